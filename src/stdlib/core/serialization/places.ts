/** Where unserialized values go. A back reference may later turn any of these places into a reference. */
import {
  admitToProperty,
  checkDynamicCreation,
  complain,
  constrain,
  detachField,
  dynamicTable,
  fieldSlot,
  lowerCase,
  mangledName,
  Modifier,
  notice,
  Ref,
  setField,
  share,
  temporaryReference,
  type Key,
  type PhpArray,
  type PhpObject,
  type Property,
  type Value,
} from '../../../runtime/index.js';
import { unmangle } from '../dumping/debug-properties.js';

/** On its own, the place of a whole result. */
export class Place {
  /** An array or an object is here before its contents have been read. */
  value: Value | undefined;
  shared: Ref | null = null;
  private isStored = false;

  /** Moves the finished value into its container. */
  commit(): void {
    this.store(this.shared ?? this.value!);
    this.isStored = true;
  }

  reference(): Ref {
    return (this.isStored && this.storedReference()) || (this.shared ??= temporaryReference(this.value!));
  }

  protected store(_slot: Value | Ref): void {}

  protected storedReference(): Ref | null {
    return null;
  }
}

export class ElementPlace extends Place {
  constructor(
    private readonly array: PhpArray,
    private readonly key: Key,
  ) {
    super();
  }

  protected override store(slot: Value | Ref): void {
    if (slot instanceof Ref) this.array.bind(this.key, slot);
    else this.array.copyIn(this.key, slot);
  }

  protected override storedReference(): Ref {
    return this.array.reference(this.key);
  }
}

class FieldPlace extends Place {
  constructor(
    private readonly object: PhpObject,
    private readonly property: Property,
  ) {
    super();
  }

  protected override store(slot: Value | Ref): void {
    const { object, property } = this;
    if (fieldSlot(object, property) instanceof Ref) detachField(object, property, null);
    const value = admitToProperty(property, slot instanceof Ref ? slot.value : slot, true);
    if (slot instanceof Ref) detachField(object, property, share(constrain(slot, property)));
    else setField(object, property, value);
  }

  protected override storedReference(): Ref {
    const slot = fieldSlot(this.object, this.property) ?? null;
    if (slot instanceof Ref) return slot;
    const reference = constrain(new Ref(slot), this.property);
    detachField(this.object, this.property, reference);
    return reference;
  }
}

/** The place for a mangled name, whose visibility may have changed since it was written. Null after a complaint. */
export function propertyPlace(object: PhpObject, key: string): Place | null {
  const { phpClass } = object;
  const plain = phpClass.properties.get(key);
  if (plain?.flags === Modifier.public) return new FieldPlace(object, plain);
  const { name, owner } = unmangle(key);
  if (key[0] === '\0' && owner === undefined) {
    notice(
      key.length < 3 || key[1] === '\0' ? 'Illegal member variable name' : 'Corrupt member variable name',
    );
    return null;
  }
  const isOwn = owner === undefined || owner === '*' || lowerCase(owner) === phpClass.key;
  const property =
    phpClass.fields.find((field) => field.name === name && mangledName(field) === key) ??
    (isOwn ? phpClass.properties.get(name) : undefined);
  if (property === undefined || property.flags & Modifier.static) {
    if (!object.dynamic?.has(key)) checkDynamicCreation(object, name);
    return new ElementPlace(dynamicTable(object), key);
  }
  if (!(property.flags & Modifier.virtual)) return new FieldPlace(object, property);
  complain(`Cannot unserialize value for virtual property ${property.owner.name}::$${name}`);
  return null;
}
