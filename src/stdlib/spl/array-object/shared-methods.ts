/** The methods that `ArrayObject` and `ArrayIterator` both have. */
import {
  error,
  exception,
  findClass,
  isInt,
  listOf,
  offsetSet,
  PhpArray,
  PhpObject,
  propertyTable,
  toKey,
  withShortcut,
  type BuiltinBody,
  type Callable,
  type Value,
} from '../../../runtime/index.js';
import { SORT_FLAG_CASE, SORT_NATURAL, SORT_REGULAR } from '../../arrays/constants.js';
import { sortByCallback, sortByFlags, type SortTarget } from '../../arrays/sorting.js';
import { serializing } from '../../core/serialization/serializer.js';
import { InvalidArgumentExceptionClass } from '../exceptions.js';
import { illTypedData, readPayload, restoreProperties } from '../serialization.js';
import { withPrivateState } from '../subclassing.js';
import { PropertyStore } from './stores.js';
import { ARRAY_AS_PROPS, IS_SELF, PUBLIC_FLAGS, STD_PROP_LIST, type ArrayWrapper } from './wrapper.js';

export function sharedConstants(): Record<string, number> {
  return { 'int STD_PROP_LIST': STD_PROP_LIST, 'int ARRAY_AS_PROPS': ARRAY_AS_PROPS };
}

export function sharedMethods(): Record<string, BuiltinBody> {
  return {
    'offsetExists(mixed $key): ~bool'(this: ArrayWrapper, offset: Value): boolean {
      return this.store.get(this.keyFor(offset, 'isset')) !== undefined;
    },
    'offsetGet(mixed $key): ~mixed': withShortcut(
      function (this: ArrayWrapper, offset) {
        return typeof offset === 'string' || isInt(offset) ? this.store.get(toKey(offset)) : undefined;
      },
      function (this: ArrayWrapper, offset: Value): Value {
        return this.read(offset);
      },
    ),
    'offsetSet(mixed $key, mixed $value): ~void': withShortcut(
      function (this: ArrayWrapper, offset, value) {
        if (this.isSorting || !(typeof offset === 'string' || isInt(offset))) return undefined;
        this.store.set(toKey(offset), value);
        return null;
      },
      function (this: ArrayWrapper, offset: Value, value: Value): void {
        this.changeableStore().set(offset === null ? undefined : this.keyFor(offset), value);
      },
    ),
    'offsetUnset(mixed $key): ~void'(this: ArrayWrapper, offset: Value): void {
      this.changeableStore().delete(this.keyFor(offset, 'unset'));
    },
    'append(mixed $value): ~void'(this: ArrayWrapper, value: Value): void {
      if (this.store instanceof PropertyStore)
        throw error(`Cannot append properties to objects, use ${this.baseName}::offsetSet() instead`);
      offsetSet(this, undefined, value);
    },
    'getArrayCopy(): ~array'(this: ArrayWrapper): PhpArray {
      return this.store.snapshot();
    },
    'count(): ~int': withShortcut(function (this: ArrayWrapper): number {
      return this.store.entries().size;
    }),
    'getFlags(): ~int'(this: ArrayWrapper): number {
      return this.flags;
    },
    'setFlags(int $flags): ~void'(this: ArrayWrapper, flags: number): void {
      this.flags = flags & PUBLIC_FLAGS;
    },
    'asort(int $flags = SORT_REGULAR): ~true': flagSort('values', SORT_REGULAR),
    'ksort(int $flags = SORT_REGULAR): ~true': flagSort('keys', SORT_REGULAR),
    'uasort(callable $callback): ~true': callbackSort('values'),
    'uksort(callable $callback): ~true': callbackSort('keys'),
    'natsort(): ~true': flagSort('values', SORT_NATURAL),
    'natcasesort(): ~true': flagSort('values', SORT_NATURAL | SORT_FLAG_CASE),
    'unserialize(string $data): ~void'(this: ArrayWrapper, text: string): void {
      readPayload(text, (reader) => {
        this.changeableStore();
        reader.expect('x:');
        const flags = reader.integer();
        if (flags & IS_SELF) restoreStorage(this, flags, null);
        else {
          restoreStorage(this, flags, /[aOCr]/.test(reader.upcoming) ? reader.value() : reader.fail());
          reader.expect(';');
        }
        reader.members(this);
      });
    },
    'serialize(): ~string'(this: ArrayWrapper): string {
      return serializing((serializer) => {
        const flags = serializer.write(serializedFlags(this));
        const storage = this.isOwnBacking ? '' : `${serializer.write(this.storage)};`;
        return `x:${flags}${storage}m:${serializer.write(propertyTable(this))}`;
      });
    },
    '__serialize(): ~array'(this: ArrayWrapper): PhpArray {
      const storage = this.isOwnBacking ? null : this.storage;
      return listOf([serializedFlags(this), storage, propertyTable(this), this.iteratorClass?.name ?? null]);
    },
    '__unserialize(array $data): ~void'(this: ArrayWrapper, data: PhpArray): void {
      const [flags, storage, members, iteratorName = null] = [0, 1, 2, 3].map((key) => data.get(key));
      if (
        !isInt(flags) ||
        storage === undefined ||
        !(members instanceof PhpArray) ||
        typeof (iteratorName ?? '') !== 'string'
      )
        throw illTypedData();
      restoreStorage(this, Number(flags), storage);
      restoreProperties(this, members);
      if (typeof iteratorName === 'string') restoreIteratorClass(this, iteratorName);
    },
  };
}

export function debugInfo(this: ArrayWrapper): PhpArray {
  return withPrivateState(this, this.baseName, this.isOwnBacking ? {} : { storage: this.storage });
}

function flagSort(target: SortTarget, defaultFlags: number): BuiltinBody {
  return function (this: ArrayWrapper, flags: number = defaultFlags): true {
    return this.sort((array) => sortByFlags(array, target, flags));
  };
}

function callbackSort(target: SortTarget): BuiltinBody {
  return function (this: ArrayWrapper, callback: Callable): true {
    return this.sort((array) => sortByCallback(array, target, callback));
  };
}

function serializedFlags(wrapper: ArrayWrapper): number {
  return wrapper.flags | (wrapper.isOwnBacking ? IS_SELF : 0);
}

function restoreStorage(wrapper: ArrayWrapper, flags: number, storage: Value): void {
  wrapper.flags = flags & PUBLIC_FLAGS;
  if (flags & IS_SELF) wrapper.backing = new PropertyStore(wrapper);
  else if (storage instanceof PhpArray || storage instanceof PhpObject) wrapper.wrap(storage, true);
  else throw exception(InvalidArgumentExceptionClass, 'Passed variable is not an array or object');
}

function restoreIteratorClass(wrapper: ArrayWrapper, name: string): void {
  const found = findClass(name);
  if (!found?.ancestry.has('arrayiterator')) {
    const reason =
      found === undefined ? 'no such class exists' : 'this class does not implement the Iterator interface';
    throw exception(
      InvalidArgumentExceptionClass,
      `Cannot deserialize ArrayObject with iterator class '${name}'; ${reason}`,
    );
  }
  wrapper.iteratorClass = found;
}
