import {
  argumentError,
  ArrayAccessClass,
  builtinClass,
  callMethod,
  coerceArgument,
  CountableClass,
  exception,
  isInt,
  IteratorClass,
  listOf,
  observer,
  PhpArray,
  propertyTable,
  replace,
  SerializableClass,
  toInt,
  Type,
  withShortcut,
  type BuiltinBody,
  type Value,
} from '../../../runtime/index.js';
import { serializing } from '../../core/serialization/serializer.js';
import { OutOfRangeExceptionClass, RuntimeExceptionClass } from '../exceptions.js';
import { illTypedData, readPayload, restoreProperties } from '../serialization.js';
import { overrides, withPrivateState } from '../subclassing.js';
import {
  IT_FROZEN,
  IT_MODE_DELETE,
  IT_MODE_LIFO,
  LinkedList,
  present,
  type ListNode,
} from './linked-list.js';

function indexArgument(offset: Value, type = 'int'): number {
  return Number(isInt(offset) ? offset : coerceArgument(offset, 0, new Type(type)));
}

function nodeArgument(list: LinkedList, index: number): ListNode {
  if (index < 0 || index >= list.size) throw argumentError(0, 'is out of range', OutOfRangeExceptionClass);
  return list.nodeAt(index);
}

function push(this: LinkedList, value: Value): null {
  this.push(value);
  return null;
}

function shiftMethod(): BuiltinBody {
  return withShortcut(function (this: LinkedList) {
    return this.head === null ? undefined : this.shift();
  }, LinkedList.prototype.shift);
}

export const SplDoublyLinkedListClass = builtinClass('class SplDoublyLinkedList', () => ({
  implements: [IteratorClass, CountableClass, ArrayAccessClass, SerializableClass],
  Instance: LinkedList,
  constants: {
    'int IT_MODE_LIFO': IT_MODE_LIFO,
    'int IT_MODE_FIFO': 0,
    'int IT_MODE_DELETE': IT_MODE_DELETE,
    'int IT_MODE_KEEP': 0,
  },
  methods: {
    'add(int $index, mixed $value): ~void'(this: LinkedList, index: number, value: Value): void {
      this.insert(value, index === this.size ? null : nodeArgument(this, index));
    },
    'pop(): ~mixed': withShortcut(function (this: LinkedList) {
      return this.tail === null ? undefined : this.pop();
    }, LinkedList.prototype.pop),
    'shift(): ~mixed': shiftMethod(),
    'push(mixed $value): ~void': withShortcut(push),
    'unshift(mixed $value): ~void'(this: LinkedList, value: Value): void {
      this.insert(value, this.head);
    },
    'top(): ~mixed': withShortcut(
      function (this: LinkedList) {
        return this.tail?.value;
      },
      function (this: LinkedList): Value {
        return present(this.tail, 'peek at').value;
      },
    ),
    'bottom(): ~mixed'(this: LinkedList): Value {
      return present(this.head, 'peek at').value;
    },
    '__debugInfo(): ~array'(this: LinkedList): PhpArray {
      return withPrivateState(this, 'SplDoublyLinkedList', {
        flags: this.flags,
        dllist: listOf(this.values()),
      });
    },
    'count(): ~int': withShortcut(function (this: LinkedList): number {
      return this.size;
    }),
    'isEmpty(): ~bool': withShortcut(
      function (this: LinkedList) {
        return overrides(this, 'count') ? undefined : this.size === 0;
      },
      function (this: LinkedList): boolean {
        return overrides(this, 'count') ? toInt(callMethod(this, 'count')) === 0 : this.size === 0;
      },
    ),
    'setIteratorMode(int $mode): ~int'(this: LinkedList, mode: number): number {
      if (this.flags & IT_FROZEN && (this.flags ^ mode) & IT_MODE_LIFO)
        throw exception(
          RuntimeExceptionClass,
          "Iterators' LIFO/FIFO modes for SplStack/SplQueue objects are frozen",
        );
      return (this.flags = (mode & (IT_MODE_LIFO | IT_MODE_DELETE)) | (this.flags & IT_FROZEN));
    },
    'getIteratorMode(): ~int'(this: LinkedList): number {
      return this.flags;
    },
    'offsetExists($index): ~bool'(this: LinkedList, offset: Value): boolean {
      const index = indexArgument(offset);
      return index >= 0 && index < this.size;
    },
    'offsetGet($index): ~mixed'(this: LinkedList, offset: Value): Value {
      return nodeArgument(this, indexArgument(offset)).value;
    },
    'offsetSet($index, mixed $value): ~void'(this: LinkedList, offset: Value, value: Value): void {
      if (offset === null) return this.push(value);
      const node = nodeArgument(this, indexArgument(offset, '?int'));
      observer?.exchanged(this, value, node.value);
      node.value = replace(value, node.value);
    },
    'offsetUnset($index): ~void'(this: LinkedList, offset: Value): void {
      const node = nodeArgument(this, indexArgument(offset));
      if (node === this.traversal.node) this.traversal.node = null;
      this.remove(node);
    },
    'rewind(): ~void'(this: LinkedList): void {
      this.traversal.rewind(this.flags);
    },
    'current(): ~mixed'(this: LinkedList): Value {
      return this.traversal.node?.value ?? null;
    },
    'key(): ~int'(this: LinkedList): number {
      return this.traversal.index;
    },
    'prev(): ~void'(this: LinkedList): void {
      this.traversal.move(this.flags ^ IT_MODE_LIFO);
    },
    'next(): ~void'(this: LinkedList): void {
      this.traversal.move(this.flags);
    },
    'valid(): ~bool'(this: LinkedList): boolean {
      return this.traversal.node !== null;
    },
    'unserialize(string $data): ~void'(this: LinkedList, text: string): void {
      readPayload(text, (reader) => {
        while (this.size > 0) this.pop();
        this.flags = reader.integer();
        while (reader.source.skip(':')) this.push(reader.value());
        if (reader.upcoming !== '') reader.fail();
      });
    },
    'serialize(): ~string'(this: LinkedList): string {
      return serializing((serializer) =>
        [this.flags, ...this.values()].map((value) => serializer.write(value)).join(':'),
      );
    },
    '__serialize(): ~array'(this: LinkedList): PhpArray {
      return listOf([this.flags, listOf(this.values()), propertyTable(this)]);
    },
    '__unserialize(array $data): ~void'(this: LinkedList, data: PhpArray): void {
      const [flags, values, members] = [0, 1, 2].map((key) => data.get(key));
      if (!isInt(flags) || !(values instanceof PhpArray && members instanceof PhpArray)) throw illTypedData();
      this.flags = Number(flags);
      values.forEach((value) => this.push(value));
      restoreProperties(this, members);
    },
  },
}));

export const SplQueueClass = builtinClass('class SplQueue', () => ({
  extends: SplDoublyLinkedListClass,
  methods: {
    'enqueue(mixed $value): ~void': withShortcut(push),
    'dequeue(): ~mixed': shiftMethod(),
  },
}));

export const SplStackClass = builtinClass('class SplStack', () => ({ extends: SplDoublyLinkedListClass }));
