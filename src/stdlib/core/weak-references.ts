/** `WeakReference` and `WeakMap`. In a program that does not count lifetimes, no object ever leaves them. */
import {
  ArrayAccessClass,
  builtinClass,
  copySlot,
  CountableClass,
  error,
  instantiate,
  IteratorAggregateClass,
  listOf,
  mapOf,
  observer,
  perRealm,
  PhpObject,
  Ref,
  release,
  typeError,
  type ClassLink,
  type Cursor,
  type PhpArray,
  type Slot,
  type Value,
} from '../../runtime/index.js';
import { internalIterator } from './internal-iterator.js';

class WeakReference extends PhpObject {
  target: PhpObject | null = null;

  override strongValues(): Value[] {
    return [];
  }

  override debugTable(): PhpArray {
    return mapOf([['object', this.target]]);
  }
}

/** An object has one `WeakReference` at most. */
const weakReferences = perRealm(() => new WeakMap<PhpObject, WeakReference>());

export const WeakReferenceClass: ClassLink = builtinClass('final class WeakReference', () => ({
  Instance: WeakReference,
  refuses: { cloning: true, serialization: true, dynamicProperties: true },
  methods: {
    '__construct()'(): never {
      throw error('Direct instantiation of WeakReference is not allowed, use WeakReference::create instead');
    },
    'static create(object $object): WeakReference'(target: PhpObject): PhpObject {
      const known = weakReferences();
      if (known.has(target)) return known.get(target)!;
      const reference = Object.assign(instantiate(WeakReferenceClass()) as WeakReference, { target });
      known.set(target, reference);
      observer?.link(target, reference, () => {
        known.delete(target);
        (reference as WeakReference).target = null;
      });
      return reference;
    },
    'get(): ?object'(this: WeakReference): Value {
      return this.target;
    },
  },
}));

function keyFrom(offset: Value | undefined): PhpObject {
  if (offset instanceof PhpObject) return offset;
  throw offset === undefined ? error('Cannot append to WeakMap') : typeError('WeakMap key must be an object');
}

class ObjectMap extends PhpObject {
  override readonly reportsExchanges = true;
  readonly entries = new Map<PhpObject, Ref>();

  override strongValues(): Ref[] {
    return [...this.entries.values()];
  }

  put(key: PhpObject, entry: Ref): void {
    release(this.entries.get(key));
    observer?.exchanged(this, entry, this.entries.get(key));
    this.entries.set(key, entry);
    observer?.link(key, this, () => this.remove(key));
  }

  remove(key: PhpObject): void {
    release(this.entries.get(key));
    observer?.exchanged(this, null, this.entries.get(key));
    this.entries.delete(key);
  }

  override offsetReference(offset: Value | undefined): Ref {
    const key = keyFrom(offset);
    const entry = this.entries.get(key);
    if (entry === undefined)
      throw error(`Object ${key.phpClass.displayName}#${key.objectId} not contained in WeakMap`);
    return entry;
  }

  override cloneFrom(original: this): void {
    for (const [key, entry] of original.entries) {
      const copy = copySlot(entry);
      this.put(key, copy instanceof Ref ? copy : new Ref(copy));
    }
  }

  override debugTable(): PhpArray {
    return listOf(
      [...this.entries].map(([key, entry]) => {
        const pair = mapOf([['key', key]]);
        pair.copyIn('value', entry);
        return pair;
      }),
    );
  }

  walk<Item extends Slot>(itemOf: (entry: Ref) => Item): Cursor<Item> {
    const entries = this.entries.entries();
    let current: [PhpObject, Ref] | undefined;
    return {
      next: () => (current = entries.next().value) !== undefined,
      get value() {
        return itemOf(current![1]);
      },
      key: () => current![0],
      close(): void {},
    };
  }
}

export const WeakMapClass = builtinClass('final class WeakMap', () => ({
  implements: [ArrayAccessClass, CountableClass, IteratorAggregateClass],
  Instance: ObjectMap,
  refuses: { serialization: true, dynamicProperties: true },
  methods: {
    'offsetGet($object): mixed'(this: ObjectMap, key: Value): Value {
      return this.offsetReference(key).value;
    },
    'offsetSet($object, mixed $value): void'(this: ObjectMap, offset: Value, value: Value): void {
      // `$map[] = …` arrives with a null offset.
      this.put(keyFrom(offset ?? undefined), new Ref(value));
    },
    'offsetExists($object): bool'(this: ObjectMap, key: Value): boolean {
      return (this.entries.get(keyFrom(key))?.value ?? null) !== null;
    },
    'offsetUnset($object): void'(this: ObjectMap, offset: Value): void {
      this.remove(keyFrom(offset));
    },
    'count(): int'(this: ObjectMap): number {
      return this.entries.size;
    },
    'getIterator(): Iterator'(this: ObjectMap): PhpObject {
      return internalIterator(
        () => this.walk((entry) => entry.value),
        () => this.walk((entry) => entry),
      );
    },
  },
}));
