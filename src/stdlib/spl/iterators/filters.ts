import {
  builtinClass,
  callMethod,
  closureOf,
  construct,
  toBool,
  type Callable,
  type PhpObject,
  type Value,
} from '../../../runtime/index.js';
import { callInner } from './inner-calls.js';
import { RecursiveIteratorClass } from '../interfaces.js';
import { forwarder, IteratorIteratorClass, opener, OuterIterator } from './iterator-iterator.js';

function fetchAccepted(filter: OuterIterator): void {
  while (filter.fetch() && !toBool(callMethod(filter, 'accept'))) callInner(filter.inner, 'next');
}

/** An iterator of the same class over the children of the current element. */
export function filteredChildren(filter: OuterIterator, ...settings: Value[]): PhpObject {
  return construct(filter.phpClass, callInner(filter.inner, 'getchildren'), ...settings);
}

export const FilterIteratorClass = builtinClass('abstract class FilterIterator', () => ({
  extends: IteratorIteratorClass,
  methods: {
    'accept(): ~bool': null,
    '__construct(Iterator $iterator)': opener('FilterIterator'),
    'rewind(): ~void'(this: OuterIterator): void {
      this.restart();
      fetchAccepted(this);
    },
    'next(): ~void'(this: OuterIterator): void {
      this.step();
      fetchAccepted(this);
    },
  },
}));

export const RecursiveFilterIteratorClass = builtinClass('abstract class RecursiveFilterIterator', () => ({
  extends: FilterIteratorClass,
  implements: [RecursiveIteratorClass],
  methods: {
    '__construct(RecursiveIterator $iterator)': opener('RecursiveFilterIterator'),
    'hasChildren(): ~bool': forwarder('haschildren'),
    'getChildren(): ~?RecursiveFilterIterator'(this: OuterIterator): Value {
      return filteredChildren(this);
    },
  },
}));

export const ParentIteratorClass = builtinClass('class ParentIterator', () => ({
  extends: RecursiveFilterIteratorClass,
  methods: {
    '__construct(RecursiveIterator $iterator)': opener('ParentIterator'),
    'accept(): ~bool': forwarder('haschildren'),
  },
}));

class CallbackFilter extends OuterIterator {
  callback!: Callable;
}

function callbackOpener(
  className: string,
): (this: CallbackFilter, inner: PhpObject, callback: Callable) => void {
  return function (inner, callback) {
    this.open(className, inner);
    this.callback = callback;
  };
}

export const CallbackFilterIteratorClass = builtinClass('class CallbackFilterIterator', () => ({
  extends: FilterIteratorClass,
  Instance: CallbackFilter,
  methods: {
    '__construct(Iterator $iterator, callable $callback)': callbackOpener('CallbackFilterIterator'),
    'accept(): ~bool'(this: CallbackFilter): boolean {
      return this.hasElement() && toBool(this.callback.run(this.value, this.key, this.inner));
    },
  },
}));

export const RecursiveCallbackFilterIteratorClass = builtinClass(
  'class RecursiveCallbackFilterIterator',
  () => ({
    extends: CallbackFilterIteratorClass,
    implements: [RecursiveIteratorClass],
    methods: {
      '__construct(RecursiveIterator $iterator, callable $callback)': callbackOpener(
        'RecursiveCallbackFilterIterator',
      ),
      'hasChildren(): ~bool': forwarder('haschildren'),
      'getChildren(): ~RecursiveCallbackFilterIterator'(this: CallbackFilter): Value {
        return filteredChildren(this, closureOf(this.constructed().callback));
      },
    },
  }),
);
