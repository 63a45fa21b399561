import {
  builtinClass,
  compare,
  CountableClass,
  exception,
  hold,
  IteratorClass,
  mapOf,
  PhpArray,
  withShortcut,
  type BuiltinBody,
  type Value,
} from '../../../runtime/index.js';
import { RuntimeExceptionClass } from '../exceptions.js';
import { BinaryHeap } from './binary-heap.js';

const EXTR_DATA = 1;
const EXTR_PRIORITY = 2;
const EXTR_BOTH = 3;

class MaxHeap extends BinaryHeap<Value> {
  protected order(first: Value, second: Value): number {
    return compare(first, second);
  }

  protected rank(value: Value): Value {
    return value;
  }

  present(value: Value): Value {
    return value;
  }

  protected expose(value: Value): Value {
    return value;
  }

  protected revive(value: Value): Value {
    return value;
  }

  protected allowsFlags(flags: number): boolean {
    return flags === 0;
  }
}

class MinHeap extends MaxHeap {
  protected override order(first: Value, second: Value): number {
    return compare(second, first);
  }
}

interface Prioritized {
  readonly data: Value;
  readonly priority: Value;
}

class PriorityQueue extends BinaryHeap<Prioritized> {
  override flags = EXTR_DATA;

  protected order(first: Value, second: Value): number {
    return compare(first, second);
  }

  add(data: Value, priority: Value): true {
    return this.insert({ data: hold(data), priority: hold(priority) });
  }

  protected rank({ priority }: Prioritized): Value {
    return priority;
  }

  present(element: Prioritized): Value {
    return this.flags === EXTR_DATA
      ? element.data
      : this.flags === EXTR_PRIORITY
        ? element.priority
        : this.expose(element);
  }

  protected expose({ data, priority }: Prioritized): Value {
    return mapOf([
      ['data', data],
      ['priority', priority],
    ]);
  }

  protected revive(value: Value): Prioritized | undefined {
    if (!(value instanceof PhpArray) || value.size !== 2) return undefined;
    const [data, priority] = [value.get('data'), value.get('priority')];
    return data === undefined || priority === undefined ? undefined : { data, priority };
  }

  protected allowsFlags(flags: number): boolean {
    return flags >= EXTR_DATA && flags <= EXTR_BOTH;
  }
}

type AnyHeap = BinaryHeap<unknown>;

function heapMethods(className: string): Record<string, BuiltinBody> {
  return {
    'extract(): ~mixed': withShortcut(function (this: AnyHeap) {
      return this.isPlain && this.elements.length > 0 ? this.extract() : undefined;
    }, BinaryHeap.prototype.extract),
    'top(): ~mixed': BinaryHeap.prototype.top,
    'count(): ~int': withShortcut(function (this: AnyHeap): number {
      return this.elements.length;
    }),
    'isEmpty(): ~bool': withShortcut(function (this: AnyHeap): boolean {
      return this.elements.length === 0;
    }),
    'rewind(): ~void'(): void {},
    'current(): ~mixed'(this: AnyHeap): Value {
      return this.elements.length === 0 ? null : this.present(this.elements[0]);
    },
    'key(): ~int'(this: AnyHeap): number {
      return this.elements.length - 1;
    },
    'next(): ~void': BinaryHeap.prototype.next,
    'valid(): ~bool'(this: AnyHeap): boolean {
      return this.elements.length > 0;
    },
    'recoverFromCorruption(): ~true'(this: AnyHeap): boolean {
      this.isCorrupted = false;
      return true;
    },
    'isCorrupted(): ~bool'(this: AnyHeap): boolean {
      return this.isCorrupted;
    },
    '__debugInfo(): ~array'(this: AnyHeap): PhpArray {
      return this.debugInfo(className);
    },
    '__serialize(): ~array': BinaryHeap.prototype.serialize,
    '__unserialize(array $data): ~void': BinaryHeap.prototype.unserialize,
  };
}

export const SplHeapClass = builtinClass('abstract class SplHeap', () => ({
  implements: [IteratorClass, CountableClass],
  Instance: MaxHeap,
  methods: {
    'insert(mixed $value): ~true': withShortcut(
      function (this: MaxHeap, value) {
        return this.isPlain ? this.insert(hold(value)) : undefined;
      },
      function (this: MaxHeap, value: Value): boolean {
        return this.insert(hold(value));
      },
    ),
    'protected compare(mixed $value1, mixed $value2): ~int': null,
    ...heapMethods('SplHeap'),
  },
}));

export const SplMinHeapClass = builtinClass('class SplMinHeap', () => ({
  extends: SplHeapClass,
  Instance: MinHeap,
  methods: {
    'protected compare(mixed $value1, mixed $value2): ~int': (first: Value, second: Value): number =>
      compare(second, first),
  },
}));

export const SplMaxHeapClass = builtinClass('class SplMaxHeap', () => ({
  extends: SplHeapClass,
  methods: { 'protected compare(mixed $value1, mixed $value2): ~int': compare },
}));

export const SplPriorityQueueClass = builtinClass('class SplPriorityQueue', () => ({
  implements: [IteratorClass, CountableClass],
  Instance: PriorityQueue,
  constants: { 'int EXTR_BOTH': EXTR_BOTH, 'int EXTR_PRIORITY': EXTR_PRIORITY, 'int EXTR_DATA': EXTR_DATA },
  methods: {
    'compare(mixed $priority1, mixed $priority2): ~int': compare,
    'insert(mixed $value, mixed $priority): ~true': withShortcut(function (
      this: PriorityQueue,
      data,
      priority,
    ) {
      return this.isPlain ? this.add(data, priority) : undefined;
    }, PriorityQueue.prototype.add),
    'setExtractFlags(int $flags): ~int'(this: PriorityQueue, flags: number): number {
      if (!(flags & EXTR_BOTH))
        throw exception(RuntimeExceptionClass, 'Must specify at least one extract flag');
      return (this.flags = flags & EXTR_BOTH);
    },
    'getExtractFlags(): ~int'(this: PriorityQueue): number {
      return this.flags;
    },
    ...heapMethods('SplPriorityQueue'),
  },
}));
