/** `phlower/bundle/compiler`, which only a bundle with `eval` imports. */
import { compile } from '../../compiler/index.js';
import type { Host } from '../../runtime/program/host.js';
import { withCompiler } from '../source-loader.js';

export function withEvaluation(host: Host): Host {
  return withCompiler(host, compile);
}
