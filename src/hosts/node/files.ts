/** `phlower/host/files` in Node. */
import type { Host } from '../../runtime/program/host.js';
import { machineHost } from './machine-host.js';

export const host: Host = machineHost();
