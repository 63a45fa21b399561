/** The format language of `printf`. */
import {
  ArgumentCountErrorClass,
  complain,
  E_NOTICE,
  exception,
  exponentialText,
  formatFloat,
  isInt,
  toFloat,
  toInt,
  toString,
  valueError,
  type Int,
  type PhpArray,
  type Value,
} from '../../runtime/index.js';
import { checkAllocation } from './bounds.js';
import { isDigit } from './byte-set.js';

const LARGEST_NUMBER = 2147483647;
const LARGEST_PRECISION = 53;
const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** `toFixed` at any size, and with an exact half going to the even digit. */
export function fixedText(size: number, decimals: number): string {
  // Well away from a half, the rounding of a small product cannot have changed the digits.
  const scale = SCALES[decimals];
  const rounded = Math.round(size * scale);
  if (rounded < 2 ** 31 && Math.abs(size * scale - rounded) < 0.499) {
    const fraction = (rounded | 0) % (scale | 0);
    return decimals === 0
      ? String(rounded)
      : `${(rounded - fraction) / scale}.${String(scale + fraction).slice(1)}`;
  }
  if (size >= 1e21) return BigInt(size) + (0).toFixed(decimals).slice(1);
  if ((size * 2 ** (decimals + 1)) % 2 === 1) {
    const truncated = size.toFixed(decimals + 1).slice(0, decimals > 0 ? -1 : -2);
    if (/[02468]$/.test(truncated)) return truncated;
  }
  return size.toFixed(decimals);
}

function lowByte(value: Int): number {
  return typeof value === 'number' ? value & 255 : Number(value & 255n);
}

function unsignedText(value: Int, radix: number): string {
  return (value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(radix);
}

/** One pass over a format. The fields after `missing` describe the directive that is being read. */
class Formatter {
  private index = 0;
  private nextValue = 0;
  /** How many values the format wants, once it has wanted more than there are. */
  missing = 0;
  private padding = ' ';
  private alignsLeft = false;
  private showsPlus = false;
  private width = 0;
  private precision: number | undefined = undefined;
  /** A precision that was spelled out cuts strings; a lone `.` does not. */
  private truncates = false;

  constructor(
    private readonly format: string,
    private readonly values: readonly Value[],
  ) {}

  run(): string {
    const { format } = this;
    let result = '';
    for (let percent; (percent = format.indexOf('%', this.index)) >= 0;) {
      if (percent > this.index) result += format.slice(this.index, percent);
      this.index = percent + 1;
      result += this.accept('%') ? '%' : this.directive();
    }
    return this.index < format.length ? result + format.slice(this.index) : result;
  }

  private accept(character: string): boolean {
    if (this.index >= this.format.length || this.format.charCodeAt(this.index) !== character.charCodeAt(0))
      return false;
    this.index++;
    return true;
  }

  private digits(): number | undefined {
    const { format } = this;
    let number: number | undefined;
    while (this.index < format.length && isDigit(format.charCodeAt(this.index)))
      number = (number ?? 0) * 10 + format.charCodeAt(this.index++) - 48;
    return number;
  }

  /** Reads `2$`. */
  private position(): number | undefined {
    const start = this.index;
    const number = this.digits();
    if (number === undefined || !this.accept('$')) {
      this.index = start;
      return undefined;
    }
    if (number > 0 && number < LARGEST_NUMBER) return number - 1;
    throw valueError(`Argument number specifier must be greater than zero and less than ${LARGEST_NUMBER}`);
  }

  private take(position: number = this.nextValue++): Value | undefined {
    if (position < this.values.length) return this.values[position];
    this.missing = Math.max(this.missing, position + 1);
    return undefined;
  }

  private flags(): void {
    this.padding = ' ';
    this.alignsLeft = this.showsPlus = false;
    for (const { format } = this; this.index < format.length; this.index++) {
      const flag = format[this.index];
      if (flag === ' ' || flag === '0') this.padding = flag;
      else if (flag === '-') this.alignsLeft = true;
      else if (flag === '+') this.showsPlus = true;
      else if (flag !== "'") return;
      else if (++this.index < format.length) this.padding = format[this.index];
      else throw valueError('Missing padding character');
    }
  }

  /** A width or a precision: digits, or `*` for a value. Null when that value is missing. */
  private measure(name: string, leastValue: number): number | undefined | null {
    if (!this.accept('*')) {
      const number = this.digits();
      if (number === undefined || number < LARGEST_NUMBER) return number;
      throw valueError(`${name} must be between 0 and ${LARGEST_NUMBER}`);
    }
    const value = this.take(this.position());
    if (value === undefined) return null;
    if (!isInt(value)) throw valueError(`${name} must be an integer`);
    if (value >= leastValue && value <= LARGEST_NUMBER) return Number(value);
    throw valueError(`${name} must be between ${leastValue} and ${LARGEST_NUMBER}`);
  }

  private directive(): string {
    const first = this.format[this.index];
    if ((first === 's' || first === 'd') && this.nextValue < this.values.length) {
      this.index++;
      const value = this.values[this.nextValue++];
      return toString(first === 'd' ? toInt(value) : value);
    }
    const position = this.position();
    this.flags();
    const width = this.measure('Width', 0);
    if (width === null) return '';
    const hasPoint = this.accept('.');
    const precision = hasPoint ? this.measure('Precision', -1) : undefined;
    if (precision === null) return '';
    this.width = width ?? 0;
    this.truncates = precision !== undefined;
    this.precision = hasPoint ? (precision ?? 0) : undefined;
    this.accept('l');
    const value = this.take(position);
    if (value === undefined) return '';
    const specifier = this.format.charAt(this.index++);
    if (precision === -1 && !/[gh]/i.test(specifier))
      throw valueError('Precision -1 is only supported for %g, %G, %h and %H');
    return this.convert(specifier, value);
  }

  private convert(specifier: string, value: Value): string {
    switch (specifier) {
      case 's':
        return this.pad(this.truncates ? toString(value).slice(0, this.precision) : toString(value));
      case 'd':
      case 'u':
        if (this.alignsLeft && this.padding === '0') this.padding = ' ';
        return specifier === 'd'
          ? this.signed(String(toInt(value)))
          : this.pad(unsignedText(toInt(value), 10));
      case 'f':
      case 'F':
      case 'e':
      case 'E':
      case 'g':
      case 'G':
      case 'h':
      case 'H':
        return this.float(specifier, toFloat(value));
      case 'x':
        return this.pad(this.inRadix(value, 16));
      case 'X':
        return this.pad(this.inRadix(value, 16).toUpperCase());
      case 'o':
        return this.pad(this.inRadix(value, 8));
      case 'b':
        return this.pad(this.inRadix(value, 2));
      case 'c':
        return String.fromCharCode(lowByte(toInt(value)));
      case '%':
        return '%';
      case '':
        throw valueError('Missing format specifier at end of string');
      default:
        throw valueError(`Unknown format specifier "${specifier}"`);
    }
  }

  /** With any precision, PHP prints none of the digits. */
  private inRadix(value: Value, radix: number): string {
    const text = unsignedText(toInt(value), radix);
    return this.truncates ? '' : text;
  }

  private float(specifier: string, value: number): string {
    let precision = this.precision ?? 6;
    if (precision > LARGEST_PRECISION) {
      complain(
        `Requested precision of ${precision} digits was truncated to PHP maximum of ${LARGEST_PRECISION} digits`,
        E_NOTICE,
      );
      precision = LARGEST_PRECISION;
    }
    if (!Number.isFinite(value)) return value > 0 ? 'INF' : value < 0 ? '-INF' : 'NaN';
    const sign = value < 0 ? '-' : '';
    if (specifier === 'f' || specifier === 'F')
      return this.signed(sign + fixedText(Math.abs(value), precision));
    const text =
      specifier === 'e' || specifier === 'E'
        ? sign + exponentialText(Math.abs(value), precision)
        : formatFloat(value, precision);
    return this.signed(specifier < 'a' ? text.toUpperCase() : text.toLowerCase());
  }

  /** Zeros go between the sign and the digits. */
  private signed(text: string): string {
    if (this.showsPlus && text[0] !== '-') text = '+' + text;
    if (this.padding !== '0' || this.alignsLeft || isDigit(text.charCodeAt(0))) return this.pad(text);
    this.width--;
    return text[0] + this.pad(text.slice(1));
  }

  private pad(text: string): string {
    if (text.length >= this.width) return text;
    checkAllocation(this.width);
    return this.alignsLeft ? text.padEnd(this.width, this.padding) : text.padStart(this.width, this.padding);
  }
}

/** Formats the values of a variadic call, which had `leadingArguments` before them: the format, and any stream. */
export function formatValues(format: string, values: readonly Value[], leadingArguments = 1): string {
  const formatter = new Formatter(format, values);
  const result = formatter.run();
  if (formatter.missing === 0) return result;
  throw exception(
    ArgumentCountErrorClass,
    `${formatter.missing + leadingArguments} arguments are required, ${values.length + leadingArguments} given`,
  );
}

export function formatArray(format: string, values: PhpArray): string {
  const formatter = new Formatter(format, values.values());
  const result = formatter.run();
  if (formatter.missing === 0) return result;
  throw valueError(`The arguments array must contain ${formatter.missing} items, ${values.size} given`);
}
