import {
  builtin,
  ClassFlag,
  dereference,
  echo,
  PhpArray,
  PhpObject,
  toString,
  Type,
  type Value,
} from '../../../runtime/index.js';
import { debugProperties, entriesOf, propertyHeading, type DebugEntry } from './debug-properties.js';
import { unlessRecursive } from './recursion.js';

function heading(container: PhpArray | PhpObject): string {
  if (container instanceof PhpArray) return 'Array';
  const { displayName, flags, backingType } = container.phpClass;
  return `${displayName} ${flags & ClassFlag.enum ? 'Enum' : 'Object'}${backingType ? `:${backingType}` : ''}`;
}

function readable(value: Value, indent: string): string {
  if (!(value instanceof PhpArray || value instanceof PhpObject)) return toString(value);
  const isArray = value instanceof PhpArray;
  let text = `${heading(value)}\n`;
  const printed = unlessRecursive(value, () => {
    const entries: DebugEntry[] = isArray ? entriesOf(value) : debugProperties(value);
    text += `${indent}(\n`;
    for (const [key, slot] of entries) {
      if (slot instanceof Type) continue;
      const label = isArray || typeof key !== 'string' ? key : propertyHeading(key, '');
      text += `${indent}    [${label}] => ${readable(dereference(slot) ?? null, indent + '        ')}\n`;
    }
    text += `${indent})\n`;
  });
  return printed ? text : `${text} *RECURSION*`;
}

export const print_r = builtin(
  'print_r(mixed $value, bool $return = false): string|true',
  (value: Value, returns: boolean): string | true => {
    const text = readable(value, '');
    if (!returns) echo(text);
    return returns ? text : true;
  },
);
