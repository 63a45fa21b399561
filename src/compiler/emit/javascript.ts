import type * as t from '@babel/types';
import { decodeUtf8 } from '../../runtime/values/text.js';
import { generate } from '../babel.js';
import type { CompileOptions, SourceMap } from '../options.js';
import { withBlankLines } from './spacing.js';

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
  const spaced =
    format === 'factory' ? { code, mappings: map?.mappings ?? '' } : withBlankLines(code, map?.mappings);
  return {
    code: `${spaced.code}\n`,
    map: map && {
      version: map.version,
      sources: [...map.sources],
      sourcesContent: map.sourcesContent,
      names: map.names,
      mappings: spaced.mappings,
    },
  };
}
