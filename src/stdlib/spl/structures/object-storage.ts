import {
  argumentTypeError,
  ArrayAccessClass,
  builtinClass,
  callMethod,
  compareArrays,
  CountableClass,
  deprecatedBuiltin,
  exception,
  hold,
  listOf,
  mapOf,
  observer,
  PhpArray,
  PhpObject,
  propertyTable,
  replace,
  SerializableClass,
  typeError,
  UNCOMPARABLE,
  valueName,
  withShortcut,
  type BuiltinBody,
  type Cursor,
  type Key,
  type Value,
} from '../../../runtime/index.js';
import { objectHash } from '../../core/object-hash.js';
import { serializing } from '../../core/serialization/serializer.js';
import { RuntimeExceptionClass, UnexpectedValueExceptionClass } from '../exceptions.js';
import { SeekableIteratorClass } from '../interfaces.js';
import { seekOutOfRange } from '../refusals.js';
import { illTypedData, readPayload, restoreProperties, type PayloadReader } from '../serialization.js';
import { SteppingCursor } from '../stepping-cursor.js';
import { overrides, overridesIteration, withPrivateState } from '../subclassing.js';

/** Entries are also a linked list, so that rewinding and stepping stay O(1) however many were removed. */
interface Entry {
  readonly object: PhpObject;
  info: Value;
  previous: Entry | null;
  next: Entry | null;
}

export class ObjectStorage extends PhpObject {
  override readonly reportsExchanges = true;
  readonly entries = new Map<Key, Entry>();
  private first: Entry | null = null;
  private last: Entry | null = null;
  /** Null past the end, where the next entry to be added will be. */
  current: Entry | null = null;
  index = 0;

  keyOf(object: PhpObject): Key {
    if (!overrides(this, 'gethash')) return object.objectId;
    const hash = callMethod(this, 'gethash', object);
    if (typeof hash === 'string') return hash;
    throw typeError(
      `${this.phpClass.displayName}::getHash(): Return value must be of type string, ${valueName(hash)} returned`,
    );
  }

  /** Whether `offset` is an object whose key needs none of the program's code. */
  hasPlainKey(offset: Value): offset is PhpObject {
    return offset instanceof PhpObject && !overrides(this, 'gethash');
  }

  attach(object: PhpObject, info: Value): void {
    const key = this.keyOf(object);
    const known = this.entries.get(key);
    if (known !== undefined) {
      observer?.exchanged(this, info, known.info);
      known.info = replace(info, known.info);
      return;
    }
    const entry: Entry = { object, info: hold(info), previous: this.last, next: null };
    this.entries.set(key, entry);
    observer?.exchanged(this, [object, info], null);
    if (this.last === null) this.first = entry;
    else this.last.next = entry;
    this.last = entry;
    this.current ??= entry;
  }

  detach(object: PhpObject): void {
    const key = this.keyOf(object);
    const entry = this.entries.get(key);
    if (entry !== undefined) {
      const { previous, next } = entry;
      this.entries.delete(key);
      observer?.exchanged(this, null, [entry.object, entry.info]);
      if (previous === null) this.first = next;
      else previous.next = next;
      if (next === null) this.last = previous;
      else next.previous = previous;
    }
    this.rewind();
  }

  contains(object: PhpObject): boolean {
    return this.entries.has(this.keyOf(object));
  }

  addAll(other: ObjectStorage): number {
    for (const { object, info } of [...other.entries.values()]) this.attach(object, info);
    this.index = 0;
    return this.entries.size;
  }

  detachAll(entries: Entry[]): number {
    for (const { object } of entries) this.detach(object);
    this.rewind();
    return this.entries.size;
  }

  rewind(): void {
    this.current = this.first;
    this.index = 0;
  }

  next(): void {
    this.current &&= this.current.next;
    this.index++;
  }

  debugInfo(): PhpArray {
    const pairs = [...this.entries.values()].map(({ object, info }) =>
      mapOf([
        ['obj', object],
        ['inf', info],
      ]),
    );
    return withPrivateState(this, 'SplObjectStorage', { storage: listOf(pairs) });
  }

  key(): number {
    return this.index;
  }

  override cursor(): Cursor | undefined {
    return overridesIteration(this) ? undefined : new SteppingCursor<Value>(this, () => this.current?.object);
  }

  override cloneFrom(original: this): void {
    this.addAll(original);
  }

  override compareTo(other: PhpObject): number | undefined {
    if (!(other instanceof ObjectStorage)) return undefined;
    const infos = ({ entries }: ObjectStorage): PhpArray =>
      mapOf([...entries].map(([key, { info }]) => [key, info]));
    return compareArrays(infos(this), infos(other)) === 0 ? undefined : UNCOMPARABLE;
  }
}

function objectArgument(offset: Value): PhpObject {
  if (offset instanceof PhpObject) return offset;
  throw argumentTypeError(0, 'object', offset);
}

function replacedBy(successor: string, body: BuiltinBody): BuiltinBody {
  return deprecatedBuiltin('8.5', `use method SplObjectStorage::${successor}() instead`, body);
}

function restore(this: ObjectStorage, data: PhpArray): void {
  const [storage, members] = [data.get(0), data.get(1)];
  if (!(storage instanceof PhpArray && members instanceof PhpArray)) throw illTypedData();
  if (storage.size % 2 !== 0) throw exception(UnexpectedValueExceptionClass, 'Odd number of elements');
  const values = storage.values();
  for (let index = 0; index < values.length; index += 2) {
    const object = values[index];
    if (!(object instanceof PhpObject)) throw exception(UnexpectedValueExceptionClass, 'Non-object key');
    this.attach(object, values[index + 1]);
  }
  restoreProperties(this, members);
}

function readEntries(storage: ObjectStorage, reader: PayloadReader): void {
  reader.expect('x:');
  let count = reader.integer();
  if (count < 0) reader.fail();
  for (; count > 0; count--) {
    const object = /[OCr]/.test(reader.upcoming) ? reader.value() : reader.fail();
    const info = reader.source.skip(',') ? reader.value() : null;
    storage.attach(object instanceof PhpObject ? object : reader.fail(), info);
    reader.expect(';');
  }
  reader.members(storage);
}

export const SplObjectStorageClass = builtinClass('class SplObjectStorage', () => ({
  implements: [CountableClass, SeekableIteratorClass, SerializableClass, ArrayAccessClass],
  Instance: ObjectStorage,
  methods: {
    'attach(object $object, mixed $info = null): ~void': replacedBy(
      'offsetSet',
      ObjectStorage.prototype.attach,
    ),
    'detach(object $object): ~void': replacedBy('offsetUnset', ObjectStorage.prototype.detach),
    'contains(object $object): ~bool': replacedBy('offsetExists', ObjectStorage.prototype.contains),
    'addAll(SplObjectStorage $storage): ~int': ObjectStorage.prototype.addAll,
    'removeAll(SplObjectStorage $storage): ~int'(this: ObjectStorage, other: ObjectStorage): number {
      return this.detachAll([...other.entries.values()]);
    },
    'removeAllExcept(SplObjectStorage $storage): ~int'(this: ObjectStorage, other: ObjectStorage): number {
      return this.detachAll([...this.entries.values()].filter(({ object }) => !other.contains(object)));
    },
    'getInfo(): ~mixed'(this: ObjectStorage): Value {
      return this.current?.info ?? null;
    },
    'setInfo(mixed $info): ~void'(this: ObjectStorage, info: Value): void {
      if (this.current === null) return;
      observer?.exchanged(this, info, this.current.info);
      this.current.info = replace(info, this.current.info);
    },
    'count(int $mode = COUNT_NORMAL): ~int'(this: ObjectStorage): number {
      return this.entries.size;
    },
    'rewind(): ~void': ObjectStorage.prototype.rewind,
    'valid(): ~bool'(this: ObjectStorage): boolean {
      return this.current !== null;
    },
    'key(): ~int': ObjectStorage.prototype.key,
    'current(): ~object'(this: ObjectStorage): Value {
      if (this.current === null)
        throw exception(RuntimeExceptionClass, 'Called current() on invalid iterator');
      return this.current.object;
    },
    'next(): ~void': ObjectStorage.prototype.next,
    'seek(int $offset): void'(this: ObjectStorage, offset: number): void {
      if (offset < 0 || offset >= this.entries.size) throw seekOutOfRange(offset);
      if (offset < this.index) this.rewind();
      while (this.index < offset) this.next();
    },
    'unserialize(string $data): ~void'(this: ObjectStorage, text: string): void {
      readPayload(text, (reader) => readEntries(this, reader));
    },
    'serialize(): ~string'(this: ObjectStorage): string {
      return serializing((serializer) => {
        let text = `x:${serializer.write(this.entries.size)}`;
        for (const { object, info } of this.entries.values())
          text += `${serializer.write(object)},${serializer.write(info)};`;
        return `${text}m:${serializer.write(propertyTable(this))}`;
      });
    },
    'offsetExists($object): ~bool': withShortcut(
      function (this: ObjectStorage, offset) {
        return this.hasPlainKey(offset) ? this.entries.has(offset.objectId) : undefined;
      },
      function (this: ObjectStorage, offset: Value): boolean {
        return this.contains(objectArgument(offset));
      },
    ),
    'offsetGet($object): ~mixed': withShortcut(
      function (this: ObjectStorage, offset) {
        return this.hasPlainKey(offset) ? this.entries.get(offset.objectId)?.info : undefined;
      },
      function (this: ObjectStorage, offset: Value): Value {
        const entry = this.entries.get(this.keyOf(objectArgument(offset)));
        if (entry === undefined) throw exception(UnexpectedValueExceptionClass, 'Object not found');
        return entry.info;
      },
    ),
    'offsetSet($object, mixed $info = null): ~void': withShortcut(
      function (this: ObjectStorage, offset, info) {
        if (!this.hasPlainKey(offset)) return undefined;
        this.attach(offset, info);
        return null;
      },
      function (this: ObjectStorage, offset: Value, info: Value): void {
        this.attach(objectArgument(offset), info);
      },
    ),
    'offsetUnset($object): ~void'(this: ObjectStorage, offset: Value): void {
      this.detach(objectArgument(offset));
    },
    'getHash(object $object): ~string': objectHash,
    '__serialize(): ~array'(this: ObjectStorage): PhpArray {
      const storage = [...this.entries.values()].flatMap(({ object, info }) => [object, info]);
      return listOf([listOf(storage), propertyTable(this)]);
    },
    '__unserialize(array $data): ~void': restore,
    '__debugInfo(): ~array': ObjectStorage.prototype.debugInfo,
  },
}));
