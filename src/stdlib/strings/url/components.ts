/** PHP's lenient splitting of a URL, which follows no standard. */

export interface UrlComponents {
  scheme?: string;
  host?: string;
  port?: number;
  user?: string;
  pass?: string;
  path?: string;
  query?: string;
  fragment?: string;
}

function withPath(components: UrlComponents, rest: string): UrlComponents {
  const [, path, query, fragment] = /^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(rest)!;
  if (path !== '' || rest === '') components.path = path;
  components.query = query;
  components.fragment = fragment;
  return components;
}

function parsePort(text: string): number | undefined {
  const port = parseInt(/^[ \t-\r]*[+-]?\d+/.exec(text)?.[0] ?? '');
  return text.length <= 5 && port >= 0 && port <= 65535 ? Math.abs(port) : undefined;
}

function withAuthority(components: UrlComponents, rest: string): UrlComponents | undefined {
  const [authority] = /^[^/?#]*/.exec(rest)!;
  const at = authority.lastIndexOf('@');
  if (at >= 0) [, components.user, components.pass] = /^([^:]*)(?::(.*))?$/s.exec(authority.slice(0, at))!;
  let host = authority.slice(at + 1);
  const colon = host.startsWith('[') && host.endsWith(']') ? -1 : host.lastIndexOf(':');
  if (colon >= 0) {
    if (!components.port && colon + 1 < host.length) {
      components.port = parsePort(host.slice(colon + 1));
      if (components.port === undefined) return undefined;
    }
    host = host.slice(0, colon);
  }
  if (host === '') return undefined;
  components.host = host;
  return authority === rest ? components : withPath(components, rest.slice(authority.length));
}

function withoutScheme(url: string): UrlComponents | undefined {
  return url.startsWith('//') ? withAuthority({}, url.slice(2)) : withPath({}, url);
}

/** A URL with no scheme, whose first colon may start a port. */
function withPortAt(url: string, colon: number): UrlComponents | undefined {
  const relative = url.startsWith('//');
  const digits = /^\d{1,5}(?=\/|$)/.exec(url.slice(colon + 1))?.[0];
  if (digits === undefined) return colon + 1 === url.length ? undefined : withoutScheme(url);
  const port = parsePort(digits);
  return port === undefined ? undefined : withAuthority({ port }, relative ? url.slice(2) : url);
}

/** Undefined for a URL that is seriously malformed. */
export function splitUrl(url: string): UrlComponents | undefined {
  const colon = url.indexOf(':');
  if (colon < 0) return withoutScheme(url);
  if (colon === 0) return withPortAt(url, colon);
  const scheme = url.slice(0, colon);
  const rest = url.slice(colon + 1);
  if (/[^A-Za-z\d+.-]/.test(scheme))
    return rest !== '' && !/[?#]/.test(scheme) ? withPortAt(url, colon) : withoutScheme(url);
  if (rest === '') return { scheme };
  if (/^\d{1,5}(?:\/|$)/.test(rest)) return withPortAt(url, colon);
  if (!rest.startsWith('//')) return withPath({ scheme }, rest);
  // In `file:///c:/x` the path starts at the drive letter.
  if (scheme.toLowerCase() === 'file' && rest[2] === '/')
    return withPath({ scheme }, rest.slice(rest[4] === ':' ? 3 : 2));
  return withAuthority({ scheme }, rest.slice(2));
}
