/** `phlower/host` in Node. */
import type { Host } from '../../runtime/program/host.js';
import { processHost } from './process-host.js';

export const host: Host = processHost();
