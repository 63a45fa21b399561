export { ArrayIteratorClass, RecursiveArrayIteratorClass } from './array-object/array-iterator.js';
export { ArrayObjectClass } from './array-object/array-object.js';
export * from './class-list.js';
export * from './exceptions.js';
export * from './files/directories.js';
export { SplFileInfoClass } from './files/file-info.js';
export * from './files/file-object.js';
export * from './interfaces.js';
export * from './iterators/append.js';
export * from './iterators/caching.js';
export {
  CallbackFilterIteratorClass,
  FilterIteratorClass,
  ParentIteratorClass,
  RecursiveCallbackFilterIteratorClass,
  RecursiveFilterIteratorClass,
} from './iterators/filters.js';
export { IteratorIteratorClass } from './iterators/iterator-iterator.js';
export * from './iterators/limit.js';
export * from './iterators/multiple.js';
export { RecursiveIteratorIteratorClass } from './iterators/recursive.js';
export * from './iterators/regex.js';
export * from './iterators/rewinding.js';
export * from './iterators/tree.js';
export * from './structures/fixed-array.js';
export * from './structures/heaps.js';
export * from './structures/lists.js';
export { SplObjectStorageClass } from './structures/object-storage.js';
