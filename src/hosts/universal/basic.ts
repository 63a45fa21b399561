/** The host of a built program, which learns where it runs when it starts. */
import type { Host } from '../../runtime/program/host.js';
import { processHost } from '../node/process-host.js';
import { host as consoleHost } from '../portable/basic.js';

export function currentHost(nodeHost = processHost): Host {
  return globalThis.process?.versions?.node === undefined ? consoleHost : nodeHost();
}
