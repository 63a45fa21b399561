import {
  builtin,
  callMethod,
  callWithArray,
  iterate,
  iteratorOf,
  PhpArray,
  toBool,
  toKey,
  type Callable,
  type PhpObject,
} from '../../runtime/index.js';

/** Steps through `traversable` without asking for its values, for as long as `visit` agrees. Returns the number of visits. */
function walk(traversable: PhpObject, visit: () => boolean): number {
  const iterator = iteratorOf(traversable);
  let count = 0;
  for (callMethod(iterator, 'rewind'); toBool(callMethod(iterator, 'valid')); callMethod(iterator, 'next')) {
    count++;
    if (!visit()) break;
  }
  return count;
}

export const iterator_count = builtin(
  'iterator_count(Traversable|array $iterator): int',
  (source: PhpObject | PhpArray): number =>
    source instanceof PhpArray ? source.size : walk(source, () => true),
);

export const iterator_apply = builtin(
  'iterator_apply(Traversable $iterator, callable $callback, ?array $args = null): int',
  (source: PhpObject, callback: Callable, values: PhpArray | null): number =>
    walk(source, () => toBool(callWithArray(callback, values ?? new PhpArray()))),
);

export const iterator_to_array = builtin(
  'iterator_to_array(Traversable|array $iterator, bool $preserve_keys = true): array',
  (source: PhpObject | PhpArray, preservesKeys: boolean): PhpArray => {
    if (source instanceof PhpArray && preservesKeys) return source;
    const array = new PhpArray();
    const cursor = iterate(source);
    while (cursor.next()) {
      const slot = cursor.currentSlot?.() ?? cursor.value;
      array.copyIn(preservesKeys ? toKey(cursor.key()) : undefined, slot);
    }
    cursor.close();
    return array;
  },
);
