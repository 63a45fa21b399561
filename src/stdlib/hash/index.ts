export * from './digests.js';
export * from './files.js';
export * from './hashing.js';
export * from './incremental.js';
export * from './key-derivation.js';
export * from './passwords.js';
