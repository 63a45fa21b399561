import type { FileSystem } from '../../runtime/program/file-system.js';
import type { Host } from '../../runtime/program/host.js';
import { encodeUtf8 } from '../../runtime/values/text.js';
import { nodeFileSystem, portablePath } from './file-system.js';
import { processHost } from './process-host.js';
import { processInformation } from './process-information.js';

/** This process, and the files of its machine. */
export function machineHost(): Host & { fileSystem: FileSystem } {
  return {
    ...processHost(),
    process: processInformation(),
    fileSystem: nodeFileSystem(),
    workingDirectory: portablePath(encodeUtf8(process.cwd())),
  };
}
