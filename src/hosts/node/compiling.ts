/** `phlower/host/compiling` in Node. */
import { compile } from '../../compiler/index.js';
import type { Host } from '../../runtime/program/host.js';
import type { Script } from '../../runtime/program/script.js';
import { withBundle } from '../bundled/bundle.js';
import { withCompiler } from '../source-loader.js';
import { machineHost } from './machine-host.js';

export const host: Host = withCompiler(machineHost(), compile);

export function hostWithScripts(scripts: readonly Script[]): Host {
  return withBundle(host, { scripts });
}
