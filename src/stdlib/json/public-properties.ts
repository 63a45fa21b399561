/** What `json_encode` shows of an object. */
import {
  Closure,
  emptyShape,
  fieldValue,
  hold,
  Modifier,
  PhpArray,
  shape,
  type Key,
  type KeyTable,
  type PhpClass,
  type PhpObject,
  type Property,
  type Value,
} from '../../runtime/index.js';

interface PublicFields {
  readonly fields: readonly Property[];
  /** Their names. */
  readonly table: KeyTable;
}

let known: WeakMap<PhpClass, PublicFields> | undefined;

function publicFieldsOf(phpClass: PhpClass): PublicFields {
  let found = (known ??= new WeakMap()).get(phpClass);
  if (found === undefined) {
    const fields = phpClass.fields.filter(({ flags }) => flags & Modifier.public);
    known.set(phpClass, (found = { fields, table: shape(fields.map(({ name }) => name)) }));
  }
  return found;
}

function isPublicName(name: Key | undefined): boolean {
  return typeof name !== 'string' || !name.startsWith('\0');
}

/** As seen from outside the class, through any `get` hooks. A `jsonSerialize` that changes them later does not show. */
export function publicProperties(object: PhpObject): PhpArray {
  // A closure is cast to a list of itself, which is not among its properties.
  const cast = object instanceof Closure ? undefined : object.castTable?.();
  if (cast !== undefined) return withPublic(new PhpArray([], emptyShape()), cast);
  const { dynamic, phpClass } = object;
  if (phpClass.fields.length === 0 && dynamic?.table?.keys.every(isPublicName)) return dynamic.copy();
  return dynamic === undefined ? declaredProperties(object) : withPublic(declaredProperties(object), dynamic);
}

function declaredProperties(object: PhpObject): PhpArray {
  const { fields, table } = publicFieldsOf(object.phpClass);
  const values: (Value | undefined)[] = [];
  for (const field of fields)
    values[values.length] = hold(field.get ? field.get.callOn(object) : fieldValue(object, field));
  if (!values.includes(undefined)) return new PhpArray(values, table);
  const initialized = new PhpArray([], emptyShape());
  values.forEach((value, position) => value !== undefined && initialized.set(fields[position].name, value));
  return initialized;
}

function withPublic(properties: PhpArray, others: PhpArray): PhpArray {
  others.forEach((value, name) => isPublicName(name) && properties.set(name, value));
  return properties;
}
