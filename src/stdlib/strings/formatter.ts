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
import {
  firstPiece,
  LARGEST_NUMBER,
  pieceAt,
  type Directive,
  type Measure,
  type Source,
} from './directives.js';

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

/** A negative int is read as unsigned. */
export function unsignedText(value: Int, radix: number): string {
  return (value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(radix);
}

/** Deals the values to the directives of a format. */
class Formatter {
  private nextValue = 0;
  /** How many values the format wants, once it has wanted more than there are. */
  missing = 0;

  constructor(private readonly values: readonly Value[]) {}

  run(format: string): string {
    let piece = firstPiece(format);
    let result = piece.literal;
    for (let directive; (directive = piece.directive) !== null; result += piece.literal) {
      const text = this.apply(directive);
      // Without its value, PHP reads on from the specifier.
      if (text === null) piece = pieceAt(format, directive.end - directive.specifier.length);
      else {
        result += text;
        piece = piece.next ??= pieceAt(format, directive.end);
      }
    }
    return result;
  }

  private take(source: Source): Value | undefined {
    const position = source ?? this.nextValue++;
    if (position < this.values.length) return this.values[position];
    this.missing = Math.max(this.missing, position + 1);
    return undefined;
  }

  /** Null when its value is missing. */
  private measure(measure: Measure, name: string, leastValue: number): number | null {
    if (typeof measure === 'number') return measure;
    const value = this.take(measure.source);
    if (value === undefined) return null;
    if (!isInt(value)) throw valueError(`${name} must be an integer`);
    if (value >= leastValue && value <= LARGEST_NUMBER) return Number(value);
    throw valueError(`${name} must be between ${leastValue} and ${LARGEST_NUMBER}`);
  }

  /** Null when a value is missing. */
  private apply(directive: Directive): string | null {
    const width = this.measure(directive.width, 'Width', 0);
    if (width === null) return null;
    const precision =
      directive.precision === undefined ? undefined : this.measure(directive.precision, 'Precision', -1);
    if (precision === null) return null;
    const value = this.take(directive.source);
    if (value === undefined) return null;
    if (precision === -1 && !/[gh]/i.test(directive.specifier))
      throw valueError('Precision -1 is only supported for %g, %G, %h and %H');
    return convert(value, directive, width, precision);
  }
}

function convert(value: Value, directive: Directive, width: number, precision: number | undefined): string {
  const { specifier, truncates } = directive;
  switch (specifier) {
    case 's':
      return pad(truncates ? toString(value).slice(0, precision) : toString(value), directive, width);
    case 'd':
      return signed('' + toInt(value), directive, width);
    case 'u':
      return pad(unsignedText(toInt(value), 10), directive, width);
    case 'f':
    case 'F':
    case 'e':
    case 'E':
    case 'g':
    case 'G':
    case 'h':
    case 'H':
      return convertFloat(toFloat(value), directive, width, precision);
    case 'x':
    case 'X':
    case 'o':
    case 'b': {
      const digits = unsignedText(toInt(value), specifier === 'b' ? 2 : specifier === 'o' ? 8 : 16);
      // With any precision, PHP prints none of the digits.
      return pad(truncates ? '' : specifier === 'X' ? digits.toUpperCase() : digits, directive, width);
    }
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

function convertFloat(value: number, directive: Directive, width: number, precision = 6): string {
  const { specifier } = directive;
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
    return signed(sign + fixedText(Math.abs(value), precision), directive, width);
  const text =
    specifier === 'e' || specifier === 'E'
      ? sign + exponentialText(Math.abs(value), precision)
      : formatFloat(value, precision);
  return signed(specifier < 'a' ? text.toUpperCase() : text.toLowerCase(), directive, width);
}

/** Zeros go between the sign and the digits. */
function signed(text: string, directive: Directive, width: number): string {
  if (directive.showsPlus && text[0] !== '-') text = '+' + text;
  if (directive.padding !== '0' || directive.alignsLeft || isDigit(text.charCodeAt(0)))
    return pad(text, directive, width);
  return text[0] + pad(text.slice(1), directive, width - 1);
}

function pad(text: string, { alignsLeft, padding }: Directive, width: number): string {
  if (text.length >= width) return text;
  checkAllocation(width);
  const filler = padding.repeat(width - text.length);
  return alignsLeft ? text + filler : filler + text;
}

/** Formats the values of a variadic call, which had `leadingArguments` before them: the format, and any stream. */
export function formatValues(format: string, values: readonly Value[], leadingArguments = 1): string {
  const formatter = new Formatter(values);
  const result = formatter.run(format);
  if (formatter.missing === 0) return result;
  throw exception(
    ArgumentCountErrorClass,
    `${formatter.missing + leadingArguments} arguments are required, ${values.length + leadingArguments} given`,
  );
}

export function formatArray(format: string, values: PhpArray): string {
  const formatter = new Formatter(values.values());
  const result = formatter.run(format);
  if (formatter.missing === 0) return result;
  throw valueError(`The arguments array must contain ${formatter.missing} items, ${values.size} given`);
}
