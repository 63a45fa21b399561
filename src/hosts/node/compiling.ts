/** `phlower/host/compiling` in Node. */
import { compile } from '../../compiler/index.js';
import type { Host } from '../../runtime/program/host.js';
import { withCompiler } from '../source-loader.js';
import { machineHost } from './machine-host.js';

export const host: Host = withCompiler(machineHost(), compile);
