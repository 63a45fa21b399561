import type { CompileResult } from '../../compiler/options.js';
import type { Compiler } from '../../hosts/source-loader.js';
import type { Cache } from './cache.js';

/** One `eval` may see any number of sources, and they all have one name. They share this many slots. */
const SLOTS_PER_SNIPPET = 251;

/** `compile`, remembered by content, options and build. */
export function cachingCompiler(compile: Compiler, cache: Cache | undefined): Compiler {
  if (cache === undefined) return compile;
  return (source, options) => {
    const share = options.snippet
      ? source.reduce((sum, byte) => (sum * 31 + byte) % SLOTS_PER_SNIPPET, 0)
      : 0;
    const slot = JSON.stringify([options, share]);
    const remembered = cache.read(slot, source);
    if (remembered !== undefined) return JSON.parse(remembered.toString()) as CompileResult;
    const result = compile(source, options);
    cache.write(slot, source, Buffer.from(JSON.stringify(result)));
    return result;
  };
}
