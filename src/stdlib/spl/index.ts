export { ArrayIteratorClass, RecursiveArrayIteratorClass } from './array-object/array-iterator.js';
export { ArrayObjectClass } from './array-object/array-object.js';
export * from './exceptions.js';
export * from './interfaces.js';
