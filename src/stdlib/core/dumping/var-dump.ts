import {
  builtin,
  ClassFlag,
  dereference,
  echo,
  isInt,
  membersOf,
  numberOf,
  PhpArray,
  PhpObject,
  Ref,
  Resource,
  Type,
  type Slot,
  type Value,
} from '../../../runtime/index.js';
import { serializedFloat } from '../settings/values.js';
import { debugProperties, entriesOf, propertyHeading, type DebugEntry } from './debug-properties.js';
import { unlessRecursive } from './recursion.js';

type Scalar = Exclude<Value, PhpArray | PhpObject>;

function describeScalar(value: Scalar): string {
  if (value === null) return 'NULL';
  if (typeof value === 'string') return `string(${value.length}) "${value}"`;
  if (typeof value === 'boolean') return `bool(${value})`;
  if (value instanceof Resource) return `resource(${value.id}) of type (${value.type})`;
  return isInt(value) ? `int(${value})` : `float(${serializedFloat(numberOf(value))})`;
}

/** Output is written as it goes, so that what `__debugInfo` prints or throws lands where it does in PHP. */
function dumpContainer(
  container: PhpArray | PhpObject,
  indent: string,
  mark: string,
  note: string,
  dumpSlot: (slot: Slot, indent: string) => void,
): void {
  const isArray = container instanceof PhpArray;
  const printed = unlessRecursive(container, () => {
    const entries: DebugEntry[] = isArray ? entriesOf(container) : debugProperties(container);
    const heading = isArray
      ? `array(${entries.length})`
      : `object(${container.phpClass.displayName})#${container.objectId} (${entries.filter(([, slot]) => !(slot instanceof Type)).length})`;
    echo(`${indent}${mark}${heading} ${note}{\n`);
    const inner = indent + '  ';
    for (const [key, slot] of entries) {
      echo(
        `${inner}[${typeof key !== 'string' ? key : isArray ? `"${key}"` : propertyHeading(key, '"')}]=>\n`,
      );
      if (slot instanceof Type) echo(`${inner}uninitialized(${slot})\n`);
      else dumpSlot(slot, inner);
    }
    echo(`${indent}}\n`);
  });
  if (!printed) echo(`${indent}*RECURSION*\n`);
}

function dump(slot: Slot, indent: string): void {
  const value = dereference(slot) ?? null;
  const mark = slot instanceof Ref && slot.holders > 1 ? '&' : '';
  if (value instanceof PhpObject && value.phpClass.flags & ClassFlag.enum)
    echo(`${indent}${mark}enum(${value.phpClass.name}::${membersOf<string>(value).$name})\n`);
  else if (value instanceof PhpArray || value instanceof PhpObject)
    dumpContainer(value, indent, mark, '', dump);
  else echo(`${indent}${mark}${describeScalar(value)}\n`);
}

export const var_dump = builtin(
  'var_dump(mixed $value, mixed ...$values): void',
  (...values: Value[]): void => {
    for (const value of values) dump(value, '');
  },
);

/** Only arrays and references are counted. Strings show as interned; objects and resources, as held by one variable and the call. */
function dumpWithCounts(slot: Slot, indent: string): void {
  if (slot instanceof Ref) {
    echo(`${indent}reference refcount(${slot.holders}) {\n`);
    dumpWithCounts(slot.value, indent + '  ');
    echo(`${indent}}\n`);
  } else if (slot instanceof PhpArray) {
    const note =
      slot.size === 0
        ? 'interned '
        : `${slot.table === null ? 'packed ' : ''}refcount(${slot.holders > 1 << 28 ? 2 : slot.holders})`;
    dumpContainer(slot, indent, '', note, dumpWithCounts);
  } else if (slot instanceof PhpObject) dumpContainer(slot, indent, '', 'refcount(2)', dumpWithCounts);
  else
    echo(
      `${indent}${describeScalar(slot)}${typeof slot === 'string' ? ' interned' : slot instanceof Resource ? ' refcount(2)' : ''}\n`,
    );
}

export const debug_zval_dump = builtin(
  'debug_zval_dump(mixed $value, mixed ...$values): void',
  (...values: Value[]): void => {
    for (const value of values) dumpWithCounts(value, '');
  },
);
