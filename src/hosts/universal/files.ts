/** The host of a built program that uses files. */
import type { Host } from '../../runtime/program/host.js';
import { machineHost } from '../node/machine-host.js';
import { currentHost as chooseHost } from './basic.js';

export function currentHost(): Host {
  return chooseHost(machineHost);
}
