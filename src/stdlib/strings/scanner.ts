/** The format language of `sscanf`. */
import {
  float,
  int,
  INT_MAX,
  INT_MIN,
  PhpArray,
  upToNullByte,
  valueError,
  type Ref,
  type Value,
} from '../../runtime/index.js';
import { byteSet, isSpace, type ByteSet } from './byte-set.js';

interface Conversion {
  /** Which result it fills; undefined when `*` suppresses it. */
  readonly target: number | undefined;
  readonly width: number;
  readonly specifier: string;
  /** For `%[...]`. */
  readonly members?: ByteSet;
}

/** A string is one character of the format. */
type Step = Conversion | string;

const CONVERSION = /%(?:(\*)|(\d+)\$)?(\d*)[lLh]?(?:\[(\^?)(?!(?<=\[)\^)(.[^\]]*)\]|(.?))/sy;

function membersOf(list: string, negated: boolean): ByteSet {
  const members = byteSet('');
  for (const [, first, last = first] of list.matchAll(/(.)(?:-(.))?/gs)) {
    const ends = [first.charCodeAt(0), last.charCodeAt(0)];
    members.fill(1, Math.min(...ends), Math.max(...ends) + 1);
  }
  return negated ? members.map((member) => 1 - member) : members;
}

function parseFormat(format: string, variables: number): { steps: Step[]; results: number } {
  const steps: Step[] = [];
  const uses: number[] = [];
  let positional: boolean | undefined;
  for (let index = 0; index < format.length;) {
    if (format[index] !== '%' || format[index + 1] === '%') {
      steps.push(format[index]);
      index += format[index] === '%' ? 2 : 1;
      continue;
    }
    CONVERSION.lastIndex = index;
    const [, suppressed, position, width, negation, list, specifier = '['] = CONVERSION.exec(format)!;
    index = CONVERSION.lastIndex;
    let target: number | undefined;
    if (!suppressed) {
      positional ??= position !== undefined;
      if (positional !== (position !== undefined))
        throw valueError('cannot mix "%" and "%n$" conversion specifiers');
      target = positional ? +position - 1 : uses.length;
      if (positional && (target < 0 || target >= (variables || 255)))
        throw valueError('"%n$" argument index out of range');
      if (variables > 0 && target >= variables)
        throw valueError('Different numbers of variable names and field specifiers');
      uses[target] = (uses[target] ?? 0) + 1;
    }
    if (specifier === '[' && list === undefined) throw valueError('Unmatched [ in format string');
    // PHP's message is a C string, which the format's terminator cuts short.
    if (!/[ndDioxXufeEgsc[]/.test(specifier))
      throw valueError(`Bad scan conversion character "${specifier && specifier + '"'}`);
    steps.push({
      target,
      width: +width,
      specifier,
      members: list === undefined ? list : membersOf(list, negation === '^'),
    });
  }
  const results = variables || uses.length;
  for (let target = 0; target < results; target++) {
    if (uses[target] > 1) throw valueError('Variable is assigned by multiple "%n$" conversion specifiers');
    if (variables > 0 && !uses[target])
      throw valueError('Variable is not assigned by any conversion specifiers');
  }
  return { steps, results };
}

function numberPattern(specifier: string): RegExp {
  if ('feEg'.includes(specifier)) return /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i;
  if (specifier === 'i') return /^(?:0x[\da-f]+|[+-]?(?:0[0-7]*|\d+))/i;
  if (specifier === 'o') return /^[+-]?[0-7]+/;
  return 'xX'.includes(specifier) ? /^(?:0x|[+-])?[\da-f]+/i : /^[+-]?\d+/;
}

/** As `strtol` and `strtoul`, which saturate. */
function numberFrom(text: string, specifier: string): Value {
  if ('feEg'.includes(specifier)) return float(+text);
  const digits = text.replace(/^[+-]?(?:0x)?/i, '');
  const hexadecimal = /x/i.test(specifier + text);
  const octal = specifier === 'o' || (specifier === 'i' && digits[0] === '0');
  const size = BigInt((hexadecimal ? '0x' : octal ? '0o' : '') + digits);
  const value = text[0] === '-' ? -size : size;
  if (specifier !== 'u') return int(value > INT_MAX ? INT_MAX : value < INT_MIN ? INT_MIN : value);
  const unsigned = BigInt.asUintN(64, size >> 64n ? -1n : value);
  return unsigned > INT_MAX ? String(unsigned) : int(unsigned);
}

/** Runs the steps, and returns how many conversions succeeded; -1 if the text ran out before the first. */
function run(steps: Step[], text: string, store: (target: number, value: Value) => void): number {
  let index = 0;
  let converted = 0;
  const skip = (accepts: (byte: number) => unknown, width = 0): string => {
    const start = index;
    const end = width > 0 ? Math.min(start + width, text.length) : text.length;
    while (index < end && accepts(text.charCodeAt(index))) index++;
    return text.slice(start, index);
  };
  for (const step of steps) {
    if (typeof step === 'string') {
      if (isSpace(step.charCodeAt(0))) skip(isSpace);
      else if (index === text.length) return converted || -1;
      else if (text[index++] !== step) break;
      continue;
    }
    const { target, width, specifier, members } = step;
    let value: Value = index;
    if (specifier !== 'n') {
      if (specifier !== 'c' && members === undefined) skip(isSpace);
      if (index === text.length) return converted || -1;
      if (members !== undefined) {
        value = skip((byte) => members[byte], width);
        if (value === '') break;
      } else if (specifier === 's' || specifier === 'c')
        value = skip((byte) => !isSpace(byte), width || +(specifier === 'c'));
      else {
        const field = text.slice(index, index + Math.min(width || 63, 63));
        const number = numberPattern(specifier).exec(field)?.[0];
        if (number === undefined) {
          const prefix = ('feEg'.includes(specifier) ? /^[+-]?\.?/ : /^[+-]?/).exec(field)![0];
          return index + prefix.length === text.length ? converted || -1 : converted;
        }
        index += number.length;
        value = numberFrom(number, specifier);
      }
    }
    if (target !== undefined) store(target, value);
    converted++;
  }
  return converted;
}

/** What `sscanf` returns: the values, or with `variables`, how many conversions succeeded. */
export function scanFormatted(
  text: string,
  format: string,
  variables: readonly Ref[],
): PhpArray | number | null {
  const { steps, results } = parseFormat(upToNullByte(format), variables.length);
  const input = upToNullByte(text);
  if (variables.length > 0) return run(steps, input, (target, value) => (variables[target].value = value));
  const values = new Array<Value>(results).fill(null);
  return run(steps, input, (target, value) => (values[target] = value)) < 0 ? null : new PhpArray(values);
}
