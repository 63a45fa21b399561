/** The state that `ArrayObject` and `ArrayIterator` share. */
import {
  argumentError,
  callMethod,
  ClassFlag,
  compareArrays,
  complain,
  E_DEPRECATED,
  error,
  exception,
  findClass,
  notice,
  offsetGet,
  offsetSet,
  offsetUnset,
  PhpArray,
  PhpObject,
  temporaryReference,
  toBool,
  toKey,
  typeError,
  TypeErrorClass,
  typeName,
  undefinedKey,
  valueName,
  type Key,
  type PhpClass,
  type Ref,
  type Value,
} from '../../../runtime/index.js';
import { InvalidArgumentExceptionClass } from '../exceptions.js';
import { overrides } from '../subclassing.js';
import { ArrayStore, PropertyStore } from './stores.js';

export const STD_PROP_LIST = 1;
export const ARRAY_AS_PROPS = 2;
export const PUBLIC_FLAGS = 0xffff;
/** In serialized flags: the object is its own backing. */
export const IS_SELF = 0x1000000;

export class ArrayWrapper extends PhpObject {
  /** Another wrapper lends its store, whichever that is at the time. */
  backing: ArrayStore | ArrayWrapper = new ArrayStore(new PhpArray());
  flags = 0;
  /** Null for `ArrayIterator`. */
  iteratorClass: PhpClass | null = null;
  isSorting = false;

  get store(): ArrayStore {
    const { backing } = this;
    return backing instanceof ArrayStore ? backing : backing.store;
  }

  get baseName(): string {
    return this.phpClass.ancestry.has('arrayobject') ? 'ArrayObject' : 'ArrayIterator';
  }

  get isOwnBacking(): boolean {
    return this.backing instanceof PropertyStore && this.backing.object === this;
  }

  /** The array or object that it wraps. */
  get storage(): Value {
    const { backing } = this;
    if (backing instanceof ArrayWrapper) return backing;
    return backing instanceof PropertyStore ? backing.object : backing.snapshot();
  }

  wrap(source: Value, inheritsFlags: boolean): void {
    if (source instanceof PhpArray) {
      this.backing = new ArrayStore(source);
      return;
    }
    if (!(source instanceof PhpObject))
      throw argumentError(0, `must be of type array, ${valueName(source)} given`, TypeErrorClass);
    complain(
      `Using an object as a backing array for ${this.baseName} is deprecated, as it allows violating class constraints and invariants`,
      E_DEPRECATED,
    );
    if (source instanceof ArrayWrapper) {
      if (inheritsFlags) this.flags |= source.flags;
      this.backing = source.drawsOn(this) ? new PropertyStore(source) : source;
      return;
    }
    const { name } = this.phpClass;
    if (source.internalNames !== undefined || source.phpClass.ancestry.has('splfixedarray'))
      throw exception(
        InvalidArgumentExceptionClass,
        `Overloaded object of type ${source.phpClass.name} is not compatible with ${name}`,
      );
    if (source.phpClass.flags & ClassFlag.enum)
      throw exception(InvalidArgumentExceptionClass, `Enums are not compatible with ${name}`);
    this.backing = new PropertyStore(source);
  }

  private drawsOn(other: ArrayWrapper): boolean {
    return this === other || (this.backing instanceof ArrayWrapper && this.backing.drawsOn(other));
  }

  keyFor(offset: Value, use: 'access' | 'isset' | 'unset' = 'access'): Key {
    if (use !== 'isset' && (offset instanceof PhpArray || offset instanceof PhpObject))
      throw typeError(`Cannot ${use} offset of type ${typeName(offset)} on ${this.baseName}`);
    return toKey(offset, offset === null ? 'access' : use);
  }

  changeableStore(): ArrayStore {
    if (this.isSorting) throw error('Modification of ArrayObject during sorting is prohibited');
    return this.store;
  }

  sort(sortInPlace: (array: PhpArray) => void): true {
    const { store } = this;
    const sorted = store.entries().copy();
    this.isSorting = true;
    try {
      sortInPlace(sorted);
    } finally {
      this.isSorting = false;
      store.reorder(sorted);
    }
    return true;
  }

  read(offset: Value): Value {
    const key = this.keyFor(offset);
    const value = this.store.get(key);
    return value === undefined ? undefinedKey(key) : value;
  }

  override offsetIsset(offset: Value): boolean {
    if (overrides(this, 'offsetexists')) return toBool(callMethod(this, 'offsetexists', offset));
    return (this.store.get(this.keyFor(offset, 'isset')) ?? null) !== null;
  }

  override offsetReference(offset: Value | undefined): Ref | undefined {
    if (overrides(this, 'offsetget')) return undefined;
    if (offset !== undefined) return this.changeableStore().reference(this.keyFor(offset));
    notice(`Indirect modification of overloaded element of ${this.phpClass.displayName} has no effect`);
    return temporaryReference(null);
  }

  override offsetBind(offset: Value, reference: Ref): boolean {
    if (overrides(this, 'offsetget')) return false;
    this.changeableStore().bind(this.keyFor(offset), reference);
    return true;
  }

  override readInternal(name: string, quiet?: boolean): Value | undefined {
    if (!(this.flags & ARRAY_AS_PROPS)) return undefined;
    return quiet && !this.offsetIsset(name) ? null : offsetGet(this, name);
  }

  override referenceInternal(name: string): Ref | undefined {
    return this.flags & ARRAY_AS_PROPS ? this.offsetReference(name) : undefined;
  }

  override writeInternal(name: string, value: Value): boolean {
    if (this.flags & ARRAY_AS_PROPS) offsetSet(this, name, value);
    return !!(this.flags & ARRAY_AS_PROPS);
  }

  override unsetInternal(name: string): boolean {
    if (this.flags & ARRAY_AS_PROPS) offsetUnset(this, name);
    return !!(this.flags & ARRAY_AS_PROPS);
  }

  override castTable(): PhpArray {
    return (this.flags & STD_PROP_LIST ? new PropertyStore(this) : this.store).snapshot();
  }

  override compareTo(other: PhpObject): number | undefined {
    if (!(other instanceof ArrayWrapper)) return undefined;
    return compareArrays(this.store.snapshot(), other.store.snapshot()) || undefined;
  }

  override cloneFrom(original: this): void {
    this.flags = original.flags;
    this.iteratorClass = original.iteratorClass;
    if (original.isOwnBacking) this.backing = new PropertyStore(this);
    else
      this.backing = this.baseName === 'ArrayObject' ? new ArrayStore(original.store.snapshot()) : original;
  }
}

export function iteratorClassArgument(name: string, position: number): PhpClass {
  const found = findClass(name);
  if (found?.ancestry.has('arrayiterator')) return found;
  throw argumentError(
    position,
    `must be a class name derived from ArrayIterator, ${name} given`,
    TypeErrorClass,
  );
}
