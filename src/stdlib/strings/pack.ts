import { builtin, complain, memoized, toString, valueError, type Value } from '../../runtime/index.js';
import { layoutOf, packNumber } from './binary-numbers.js';
import { checkAllocation } from './bounds.js';
import { byteFromDigits } from './hexadecimal.js';

interface Field {
  readonly code: string;
  /** Undefined for a string's `*`. */
  readonly count: number | undefined;
  readonly values: Value[];
}

const parseFormat = memoized((format) =>
  Array.from(format.matchAll(/(.)(\*|\d*)/gs), ([, code, repeater]) => ({
    code,
    repeats: repeater === '*' ? undefined : +(repeater || 1),
  })),
);

/** Deals the values to the codes. PHP does so before it converts any of them. */
function fieldsOf(format: string, values: Value[]): Field[] {
  const fields: Field[] = [];
  let used = 0;
  for (const { code, repeats } of parseFormat(format)) {
    let count = repeats;
    const first = used;
    if ('xX@'.includes(code)) {
      if (count === undefined) complain(`Type ${code}: '*' ignored`);
      count ??= 1;
    } else if ('aAZhH'.includes(code)) {
      if (++used > values.length) throw valueError(`Type ${code}: not enough arguments`);
    } else if (layoutOf(code) === undefined) throw valueError(`Type ${code}: unknown format code`);
    else if ((used += count ?? values.length - used) > values.length)
      throw valueError(`Type ${code}: too few arguments`);
    checkAllocation(count ?? 0);
    fields.push({ code, count, values: values.slice(first, used) });
  }
  if (used < values.length) complain(`${values.length - used} arguments unused`);
  return fields;
}

function packNibbles(code: string, text: string, count: number = text.length): string {
  if (count > text.length) complain(`Type ${code}: not enough characters in string`);
  const digits = text.slice(0, count).replace(/[^\da-f]/gi, (illegal) => {
    complain(`Type ${code}: illegal hex digit ${illegal}`);
    return '0';
  });
  return digits.replace(/(.)(.?)/g, (_, first: string, second: string) =>
    byteFromDigits(code === 'H' ? first + (second || '0') : second + first),
  );
}

function append(packed: string, { code, count, values }: Field): string {
  switch (code) {
    case 'a':
    case 'A':
      return (
        packed +
        toString(values[0])
          .slice(0, count)
          .padEnd(count ?? 0, code === 'A' ? ' ' : '\0')
      );
    case 'Z': {
      const text = toString(values[0]);
      return (
        packed +
        (count === undefined ? text + '\0' : text.slice(0, Math.max(count - 1, 0)).padEnd(count, '\0'))
      );
    }
    case 'h':
    case 'H':
      return packed + packNibbles(code, toString(values[0]), count);
    case 'x':
      return packed + '\0'.repeat(count!);
    case 'X':
      if (count! > packed.length) complain('Type X: outside of string');
      return packed.substring(0, packed.length - count!);
    case '@':
      return packed.slice(0, count).padEnd(count!, '\0');
    default: {
      const layout = layoutOf(code)!;
      for (const value of values) packed += packNumber(value, layout);
      return packed;
    }
  }
}

export const pack = builtin(
  'pack(string $format, mixed ...$values): string',
  (format: string, ...values: Value[]): string => fieldsOf(format, values).reduce(append, ''),
);
