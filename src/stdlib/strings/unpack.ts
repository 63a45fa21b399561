import {
  argumentError,
  builtin,
  complain,
  memoized,
  PhpArray,
  stringKey,
  upToNullByte,
  valueError,
} from '../../runtime/index.js';
import { layoutOf, unpackNumber } from './binary-numbers.js';
import { toHexadecimal } from './hexadecimal.js';

function unpackString(code: string, bytes: string, count: number | undefined): string {
  if (code === 'a') return bytes;
  if (code === 'Z') return upToNullByte(bytes);
  if (code === 'A') {
    let end = bytes.length;
    while (end > 0 && '\0 \t\r\n'.includes(bytes[end - 1])) end--;
    return bytes.slice(0, end);
  }
  const digits = toHexadecimal(bytes);
  return (code === 'H' ? digits : digits.replace(/(.)(.)/g, '$2$1')).slice(0, count);
}

class Unpacker {
  readonly result = new PhpArray();
  private position = 0;

  constructor(private readonly bytes: string) {}

  /** Reads one element of the format, whose `count` is undefined for `*`. False when the input is too short. */
  read(code: string, count: number | undefined, name: string): boolean {
    if (code === 'X' || code === '@') {
      if (code === 'X' && count === undefined) complain("Type X: '*' ignored");
      this.move(code, count ?? (code === 'X' ? 1 : Infinity));
      return true;
    }
    if ('aAZhH'.includes(code)) {
      const size =
        count === undefined
          ? this.bytes.length - this.position
          : /h/i.test(code)
            ? Math.ceil(count / 2)
            : count;
      if (!this.has(code, size)) return false;
      this.result.set(
        stringKey(name || '1'),
        unpackString(code, this.bytes.slice(this.position, this.position + size), count),
      );
      this.position += size;
      return true;
    }
    const layout = layoutOf(code);
    if (layout === undefined && code !== 'x') throw valueError(`Invalid format type ${code}`);
    const size = layout?.size ?? 1;
    const repetitions = count ?? Math.floor((this.bytes.length - this.position) / size);
    for (let number = 1; number <= repetitions; number++, this.position += size) {
      if (!this.has(code, size)) return false;
      if (layout === undefined) continue;
      const key = name === '' ? number : stringKey(count === 1 ? name : name + number);
      this.result.set(key, unpackNumber(this.bytes, this.position, layout));
    }
    return true;
  }

  private move(code: string, count: number): void {
    if (code === 'X') this.position = Math.max(this.position - count, 0);
    else if (count > this.bytes.length) complain('Type @: outside of string');
    else if (count > 0) this.position = count; // PHP repeats the move `count` times, so `@0` does nothing.
  }

  private has(code: string, size: number): boolean {
    const left = this.bytes.length - this.position;
    if (size > left)
      complain(
        `Type ${code}: not enough input values, need ${size} values but only ${left} ${left === 1 ? 'was' : 'were'} provided`,
      );
    return size <= left;
  }
}

const parseFormat = memoized((format) =>
  Array.from(format.matchAll(/(.)(\*|\d*)([^/]*)\/?/gs), ([, code, repeater, name]) => ({
    code,
    count: repeater === '*' ? undefined : +(repeater || 1),
    name: name.slice(0, 200),
  })),
);

export const unpack = builtin(
  'unpack(string $format, string $string, int $offset = 0): array|false',
  (format: string, bytes: string, offset: number): PhpArray | false => {
    if (offset < 0 || offset > bytes.length)
      throw argumentError(2, 'must be contained in argument #2 ($data)');
    const unpacker = new Unpacker(bytes.slice(offset));
    for (const { code, count, name } of parseFormat(format)) {
      if (count !== undefined && count >= 2 ** 31) {
        complain(`Type ${code}: integer overflow`);
        return false;
      }
      if (!unpacker.read(code, count, name)) return false;
    }
    return unpacker.result;
  },
);
