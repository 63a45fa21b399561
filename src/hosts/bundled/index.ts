/** `phlower/bundle`: what the modules that a build generates import. */
export { withBundle, withSettings } from './bundle.js';
export { composerAutoloader } from './composer.js';
export { bundledFileSystem, withBundledFiles } from './files.js';
