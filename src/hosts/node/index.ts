export { nodeFileSystem } from './file-system.js';
export { processInformation } from './process-information.js';
