import type * as t from '@babel/types';
import { decodeUtf8 } from '../../runtime/values/text.js';
import { generate } from '../babel.js';
import type { CompileOptions, SourceMap } from '../options.js';

export function emitJavaScript(
  program: t.Program,
  source: string,
  filename: string,
  options: CompileOptions,
): { code: string; map: SourceMap | null } {
  const { sourceMap = false, format } = options;
  // Nobody reads a factory, and compact output is quicker to write.
  const { code, map } = generate(
    program,
    { sourceMaps: sourceMap, sourceFileName: filename, compact: format === 'factory' },
    sourceMap ? decodeUtf8(source) : undefined,
  );
  return {
    code: `${code}\n`,
    map: map && {
      version: map.version,
      sources: [...map.sources],
      sourcesContent: map.sourcesContent,
      names: map.names,
      mappings: map.mappings,
    },
  };
}
