/** `phlower/host/compiling` in browsers and workers: it has `eval`, and no files to include. */
import { compile } from '../../compiler/index.js';
import type { Host } from '../../runtime/program/host.js';
import type { Script } from '../../runtime/program/script.js';
import { withBundle } from '../bundled/bundle.js';
import { withCompiler } from '../source-loader.js';
import { host as consoleHost } from './basic.js';

export const host: Host = withCompiler(consoleHost, compile);

export function hostWithScripts(scripts: readonly Script[]): Host {
  return withBundle(host, { scripts });
}
