import type { SourceMap } from '../compiler/options.js';

export function withMapComment(code: string, url: string | null): string {
  return `${code.trimEnd()}\n${url === null ? '' : `//# sourceMappingURL=${url}\n`}`;
}

export function withInlineMap(code: string, map: SourceMap | null): string {
  const encoded = map && Buffer.from(JSON.stringify(map)).toString('base64');
  return withMapComment(code, encoded && `data:application/json;base64,${encoded}`);
}
