import {
  builtin,
  ClassFlag,
  Closure,
  dereference,
  echo,
  fieldSlot,
  INT_MIN,
  isInt,
  isNumber,
  membersOf,
  numberOf,
  PhpArray,
  PhpObject,
  warn,
  type Key,
  type Slot,
  type Value,
} from '../../../runtime/index.js';
import { serializedFloat } from '../settings/values.js';
import { entriesOf, unmangle } from './debug-properties.js';
import { unlessRecursive } from './recursion.js';

/** An object that is being dumped may still be exported, by its `__debugInfo` for one. */
const exporting = new Set<object>();

function quote(text: string): string {
  return `'${/['\\]/.test(text) ? text.replace(/['\\]/g, '\\$&') : text}'`;
}

function exportString(text: string): string {
  return text.includes('\0') ? quote(text).replaceAll('\0', `' . "\\0" . '`) : quote(text);
}

function exportFloat(value: number): string {
  const text = serializedFloat(value);
  return Number.isFinite(value) && !text.includes('.') ? text + '.0' : text;
}

/** The PHP code that makes `value`. */
export function exportValue(value: Value, indent = ''): string {
  if (typeof value === 'string') return exportString(value);
  if (typeof value === 'boolean') return String(value);
  // As a literal, the smallest int would be the negation of a float.
  if (isInt(value)) return value === INT_MIN ? '-9223372036854775807-1' : String(value);
  if (isNumber(value)) return exportFloat(numberOf(value));
  if (!(value instanceof PhpArray || value instanceof PhpObject)) return 'NULL';
  let text = indent && `\n${indent}`;
  if (
    unlessRecursive(
      value,
      () => (text += value instanceof PhpArray ? exportArray(value, indent) : exportObject(value, indent)),
      value instanceof PhpObject ? exporting : undefined,
    )
  )
    return text;
  warn('var_export does not handle circular references');
  return 'NULL';
}

function exportArray(array: PhpArray, indent: string): string {
  const inner = indent + '  ';
  let text = 'array (\n';
  array.forEach((value, key) => {
    text += `${inner}${typeof key === 'string' ? exportString(key) : key} => ${exportValue(value, inner)},\n`;
  });
  return `${text}${indent})`;
}

function exportObject(object: PhpObject, indent: string): string {
  const { name, flags } = object.phpClass;
  if (flags & ClassFlag.enum) return `\\${name}::${membersOf<string>(object).$name}`;
  let members = '';
  for (const [key, slot] of exportedProperties(object)) {
    members += `${indent}   ${typeof key === 'string' ? quote(unmangle(key).name) : key} => ${exportValue(dereference(slot), indent + '  ')},\n`;
  }
  return name === 'stdClass'
    ? `(object) array(\n${members}${indent})`
    : `\\${name}::__set_state(array(\n${members}${indent}))`;
}

/** Unlike a dump, an export reads through hooks. */
function* exportedProperties(object: PhpObject): Generator<[Key, Slot]> {
  if (object instanceof Closure) return;
  if (object.castTable) return yield* entriesOf(object.castTable());
  for (const property of object.phpClass.fields) {
    const slot = property.get ? property.get.callOn(object) : fieldSlot(object, property);
    if (slot !== undefined) yield [property.name, slot];
  }
  if (object.dynamic) yield* entriesOf(object.dynamic);
}

export const var_export = builtin(
  'var_export(mixed $value, bool $return = false): ?string',
  (value: Value, returns: boolean): string | null => {
    const text = exportValue(value);
    if (!returns) echo(text);
    return returns ? text : null;
  },
);
