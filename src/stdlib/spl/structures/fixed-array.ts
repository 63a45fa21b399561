import {
  argumentError,
  ArrayAccessClass,
  builtinClass,
  CountableClass,
  deprecatedBuiltin,
  error,
  exception,
  fatal,
  hold,
  instantiate,
  INT_MAX,
  isInt,
  IteratorAggregateClass,
  listOf,
  observer,
  parseNumeric,
  PhpArray,
  PhpObject,
  propertyTable,
  repeatedSlots,
  replace,
  toKey,
  typeError,
  typeName,
  withShortcut,
  type ClassLink,
  type Cursor,
  type Value,
} from '../../../runtime/index.js';
import { internalIterator } from '../../core/internal-iterator.js';
import { JsonSerializableClass } from '../../json/classes.js';
import { InvalidArgumentExceptionClass, OutOfBoundsExceptionClass } from '../exceptions.js';
import { restoreProperties } from '../serialization.js';
import { overrides } from '../subclassing.js';

/** Beyond this many elements, JS engines refuse a dense array. */
const MAX_SIZE = 2 ** 27;

class FixedArray extends PhpObject {
  override readonly reportsExchanges = true;
  elements: Value[] = [];

  resize(size: number): true {
    if (size < 0) throw argumentError(0, 'must be greater than or equal to 0');
    if (size >= MAX_SIZE) fatal(`Phlower does not support an SplFixedArray of ${size} elements`);
    const { elements } = this;
    observer?.exchanged(this, null, elements.slice(size));
    if (size < elements.length) elements.length = size;
    else if (elements.length === 0) this.elements = repeatedSlots(null, size);
    while (this.elements.length < size) this.elements.push(null);
    return true;
  }

  /** The position that `offset` stands for, which must exist. */
  positionOf(offset: Value): number {
    const index = toIndex(offset);
    if (index < 0 || index >= this.elements.length)
      throw exception(OutOfBoundsExceptionClass, 'Index invalid or out of range');
    return index;
  }

  write(offset: Value, value: Value): void {
    if (offset === null) throw appendRefused();
    const position = this.positionOf(offset);
    observer?.exchanged(this, value, this.elements[position]);
    this.elements[position] = replace(value, this.elements[position]);
  }

  toArray(): PhpArray {
    return listOf(this.elements.slice());
  }

  override offsetReference(offset: Value | undefined): undefined {
    if (offset === undefined && !overrides(this, 'offsetget')) throw appendRefused();
  }

  override castTable(): PhpArray {
    const table = this.toArray();
    propertyTable(this).forEachSlot((slot, key) => table.copyIn(key, slot));
    return table;
  }

  override debugTable(): PhpArray {
    return this.castTable();
  }

  override cloneFrom(original: this): void {
    this.elements = original.elements.map(hold);
  }
}

class FixedArrayCursor implements Cursor {
  private position = -1;

  constructor(private readonly array: FixedArray) {}

  get value(): Value {
    return this.array.elements[this.array.positionOf(this.position)];
  }

  next(): boolean {
    return ++this.position < this.array.elements.length;
  }

  key(): Value {
    return this.position;
  }

  close(): void {}
}

function appendRefused(): PhpObject {
  return error('[] operator not supported for SplFixedArray');
}

function toIndex(offset: Value): number {
  if (isInt(offset)) return Number(offset);
  const index =
    typeof offset === 'string'
      ? parseNumeric(offset)
      : offset === null || offset instanceof PhpArray || offset instanceof PhpObject
        ? undefined
        : toKey(offset);
  if (isInt(index)) return Number(index);
  throw typeError(`Cannot access offset of type ${typeName(offset)} on SplFixedArray`);
}

function fromArray(source: PhpArray, preservesKeys: boolean): FixedArray {
  const array = instantiate(SplFixedArrayClass()) as FixedArray;
  if (!preservesKeys || source.table === null) {
    array.elements = source.values().map(hold);
    return array;
  }
  let size = 0;
  for (const key of source.keys()) {
    if (typeof key === 'string' || key < 0)
      throw exception(InvalidArgumentExceptionClass, 'array must contain only positive integer keys');
    if (key === INT_MAX) throw exception(InvalidArgumentExceptionClass, 'integer overflow detected');
    size = Math.max(size, Number(key) + 1);
  }
  array.resize(size);
  source.forEach((value, key) => array.write(key, value));
  return array;
}

export const SplFixedArrayClass: ClassLink = builtinClass('class SplFixedArray', () => ({
  implements: [IteratorAggregateClass, ArrayAccessClass, CountableClass, JsonSerializableClass],
  Instance: FixedArray,
  methods: {
    '__construct(int $size = 0)'(this: FixedArray, size: number): void {
      if (size < 0 || this.elements.length === 0) this.resize(size);
    },
    '__wakeup(): ~void': deprecatedBuiltin(
      '8.4',
      'this method is obsolete, as serialization hooks are provided by __unserialize() and __serialize()',
      function (this: FixedArray): void {
        if (this.elements.length > 0) return;
        this.elements = propertyTable(this).values().map(hold);
        this.dynamic = undefined;
      },
    ),
    '__serialize(): array': FixedArray.prototype.castTable,
    '__unserialize(array $data): void'(this: FixedArray, data: PhpArray): void {
      if (this.elements.length > 0) return;
      const members = new PhpArray();
      data.forEach((value, key) =>
        typeof key === 'string' ? members.set(key, value) : this.elements.push(hold(value)),
      );
      restoreProperties(this, members);
    },
    'count(): ~int': withShortcut(function (this: FixedArray): number {
      return this.elements.length;
    }),
    'toArray(): ~array': FixedArray.prototype.toArray,
    'static fromArray(array $array, bool $preserveKeys = true): ~SplFixedArray': fromArray,
    'getSize(): ~int': withShortcut(function (this: FixedArray): number {
      return this.elements.length;
    }),
    'setSize(int $size): ~true': FixedArray.prototype.resize,
    'offsetExists($index): ~bool'(this: FixedArray, offset: Value): boolean {
      return (this.elements[toIndex(offset)] ?? null) !== null;
    },
    'offsetGet($index): ~mixed': withShortcut(
      function (this: FixedArray, offset) {
        return typeof offset === 'number' ? this.elements[offset] : undefined;
      },
      function (this: FixedArray, offset: Value): Value {
        return this.elements[this.positionOf(offset)];
      },
    ),
    'offsetSet($index, mixed $value): ~void': withShortcut(function (this: FixedArray, offset, value) {
      if (typeof offset !== 'number' || this.elements[offset] === undefined) return undefined;
      this.elements[offset] = replace(value, this.elements[offset]);
      return null;
    }, FixedArray.prototype.write),
    'offsetUnset($index): ~void'(this: FixedArray, offset: Value): void {
      this.write(this.positionOf(offset), null);
    },
    'getIterator(): Iterator'(this: FixedArray): Value {
      return internalIterator(() => new FixedArrayCursor(this));
    },
    'jsonSerialize(): array': FixedArray.prototype.toArray,
  },
}));
