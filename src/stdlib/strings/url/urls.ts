import { argumentError, builtin, PhpArray, type Value } from '../../../runtime/index.js';
import { splitUrl } from './components.js';
import { decodeForm, decodeRaw, encodeForm, encodeRaw } from './percent-encoding.js';

export const PHP_URL_SCHEME = 0;
export const PHP_URL_HOST = 1;
export const PHP_URL_PORT = 2;
export const PHP_URL_USER = 3;
export const PHP_URL_PASS = 4;
export const PHP_URL_PATH = 5;
export const PHP_URL_QUERY = 6;
export const PHP_URL_FRAGMENT = 7;

const COMPONENTS = ['scheme', 'host', 'port', 'user', 'pass', 'path', 'query', 'fragment'] as const;

function printable(component: string | number | null): Value {
  return typeof component === 'string' && /[^ -~\x80-\xff]/.test(component)
    ? component.replace(/[^ -~\x80-\xff]/g, '_')
    : component;
}

export const parse_url = builtin(
  'parse_url(string $url, int $component = -1): array|string|int|false|null',
  (url: string, wanted: number): Value => {
    const components = splitUrl(url);
    if (components === undefined) return false;
    if (wanted >= COMPONENTS.length)
      throw argumentError(1, `must be a valid URL component identifier, ${wanted} given`);
    if (wanted >= 0) return printable(components[COMPONENTS[wanted]] ?? null);
    const result = new PhpArray();
    for (const name of COMPONENTS) {
      const value = components[name];
      if (value !== undefined) result.set(name, printable(value));
    }
    return result;
  },
);

export const urlencode = builtin('urlencode(string $string): string', encodeForm);

export const urldecode = builtin('urldecode(string $string): string', decodeForm);

export const rawurlencode = builtin('rawurlencode(string $string): string', encodeRaw);

export const rawurldecode = builtin('rawurldecode(string $string): string', decodeRaw);
