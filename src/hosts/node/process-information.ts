import os from 'node:os';
import type { ProcessInformation } from '../../runtime/program/host.js';

export function processInformation(): ProcessInformation {
  return {
    id: process.pid,
    memoryUsage: () => process.memoryUsage().heapUsed,
    processorTime: () => process.cpuUsage(),
    loadAverage: () => os.loadavg(),
  };
}
