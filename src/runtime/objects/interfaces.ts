/** The classes and interfaces that the language itself knows. `: ~type` is a tentative return type. */
import { builtinClass } from './builtin-class.js';
import { traverseWith } from './iteration.js';
import { iteratorCursor, iteratorReferenceCursor } from './iterators.js';
import { methodKeys } from './methods.js';

export const TraversableClass = builtinClass('interface Traversable', () => ({
  complete: () => traverseWith(iteratorCursor, iteratorReferenceCursor),
}));

export const IteratorClass = builtinClass('interface Iterator', () => ({
  implements: [TraversableClass],
  methods: {
    'current(): ~mixed': null,
    'next(): ~void': null,
    'key(): ~mixed': null,
    'valid(): ~bool': null,
    'rewind(): ~void': null,
  },
}));

export const IteratorAggregateClass = builtinClass('interface IteratorAggregate', () => ({
  implements: [TraversableClass],
  methods: { 'getIterator(): ~Traversable': null },
}));

export const ArrayAccessClass = builtinClass('interface ArrayAccess', () => ({
  methods: {
    'offsetExists(mixed $offset): ~bool': null,
    'offsetGet(mixed $offset): ~mixed': null,
    'offsetSet(mixed $offset, mixed $value): ~void': null,
    'offsetUnset(mixed $offset): ~void': null,
  },
  complete: () => methodKeys('offsetExists$', 'offsetGet$', 'offsetSet$', 'offsetUnset$'),
}));

export const CountableClass = builtinClass('interface Countable', () => ({
  methods: { 'count(): ~int': null },
}));

export const StringableClass = builtinClass('interface Stringable', () => ({
  methods: { '__toString(): string': null },
}));

export const SerializableClass = builtinClass('interface Serializable', () => ({
  methods: { 'serialize()': null, 'unserialize(string $data)': null },
}));

export const UnitEnumClass = builtinClass('interface UnitEnum', () => ({
  methods: { 'static cases(): array': null },
}));

export const BackedEnumClass = builtinClass('interface BackedEnum', () => ({
  implements: [UnitEnumClass],
  methods: {
    'static from(int|string $value): static': null,
    'static tryFrom(int|string $value): ?static': null,
  },
}));
