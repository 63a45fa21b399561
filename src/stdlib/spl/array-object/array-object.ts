import {
  ArrayAccessClass,
  builtinClass,
  CountableClass,
  instantiate,
  IteratorAggregateClass,
  SerializableClass,
  stack,
  type PhpArray,
  type Value,
} from '../../../runtime/index.js';
import { ArrayIteratorClass } from './array-iterator.js';
import { debugInfo, sharedConstants, sharedMethods } from './shared-methods.js';
import { ArrayWrapper, iteratorClassArgument, PUBLIC_FLAGS } from './wrapper.js';

export const ArrayObjectClass = builtinClass('class ArrayObject', () => ({
  implements: [IteratorAggregateClass, ArrayAccessClass, SerializableClass, CountableClass],
  Instance: ArrayWrapper,
  constants: sharedConstants(),
  methods: {
    '__construct(object|array $array = [], int $flags = 0, string $iteratorClass = ArrayIterator::class)'(
      this: ArrayWrapper,
      source: Value,
      flags: number,
      iteratorName?: string,
    ): void {
      if (stack.top.first === undefined && stack.top.second === undefined && iteratorName === undefined)
        return;
      if (iteratorName !== undefined) this.iteratorClass = iteratorClassArgument(iteratorName, 2);
      this.wrap(source, stack.top.second === undefined);
      this.flags |= flags & PUBLIC_FLAGS;
    },
    ...sharedMethods(),
    'getIterator(): ~Iterator'(this: ArrayWrapper): Value {
      const iterator = instantiate(this.iteratorClass ?? ArrayIteratorClass()) as ArrayWrapper;
      iterator.backing = this;
      iterator.flags = this.flags;
      return iterator;
    },
    'exchangeArray(object|array $array): ~array'(this: ArrayWrapper, source: Value): PhpArray {
      const previous = this.changeableStore().snapshot();
      this.wrap(source, true);
      return previous;
    },
    'setIteratorClass(string $iteratorClass): ~void'(this: ArrayWrapper, name: string): void {
      this.iteratorClass = iteratorClassArgument(name, 0);
    },
    'getIteratorClass(): ~string'(this: ArrayWrapper): string {
      return this.iteratorClass?.name ?? 'ArrayIterator';
    },
    '__debugInfo(): ~array': debugInfo,
  },
}));
