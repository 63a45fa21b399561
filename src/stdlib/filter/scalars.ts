/** The validation of numbers, booleans and patterns. */
import { float, int, INT_MAX, INT_MIN, toFloat, toInt, type Int, type Value } from '../../runtime/index.js';
import { preg_match } from '../pcre/match.js';
import { FILTER_FLAG_ALLOW_HEX, FILTER_FLAG_ALLOW_OCTAL, FILTER_FLAG_ALLOW_THOUSAND } from './constants.js';
import { characterOption, option, optionError, textOption, type Settings } from './filter.js';

function trimmed(text: string): string {
  return /[^ \t\r\v\n](?:.*[^ \t\r\v\n])?/s.exec(text)?.[0] ?? '';
}

function isInRange(value: Int, settings: Settings, convert: (limit: Value) => Int): boolean {
  const [lowest, highest] = [option(settings, 'min_range'), option(settings, 'max_range')];
  return (
    !(lowest !== undefined && value < convert(lowest)) && !(highest !== undefined && value > convert(highest))
  );
}

function parseInteger(text: string, flags: number): Int | undefined {
  if (/^[+-]?(?:0|[1-9]\d{0,18})$/.test(text)) {
    const value = BigInt(text);
    return value >= INT_MIN && value <= INT_MAX ? int(value) : undefined;
  }
  const isHexadecimal = flags & FILTER_FLAG_ALLOW_HEX && /^0x[\da-f]+$/i.test(text);
  if (!isHexadecimal && !(flags & FILTER_FLAG_ALLOW_OCTAL && /^0o?[0-7]+$/i.test(text))) return undefined;
  // These may use all 64 bits, and then wrap.
  const bits = BigInt(isHexadecimal ? text : text.replace(/^0o?/i, '0o'));
  return bits < 1n << 64n ? int(BigInt.asIntN(64, bits)) : undefined;
}

export function validateInt(text: string, settings: Settings): Value | undefined {
  const value = /^-?[1-9]\d{0,14}$/.test(text) ? +text : parseInteger(trimmed(text), settings.flags);
  return value !== undefined && isInRange(value, settings, toInt) ? value : undefined;
}

export function validateBool(text: string): boolean | undefined {
  const match = /^(?:(1|on|yes|true)|0|off|no|false|)$/i.exec(trimmed(text));
  return match === null ? undefined : match[1] !== undefined;
}

export function validateFloat(text: string, settings: Settings): Value | undefined {
  const point = characterOption(settings, 'decimal') ?? '.';
  const separators = textOption(settings, 'thousand') ?? "',.";
  if (separators === '') throw optionError('thousand', 'must not be empty');
  const isUsual = point === '.' && /^-?[1-9]\d{0,20}(?:\.\d*)?$/.test(text);
  const value = isUsual
    ? +text
    : parseReal(text, point, settings.flags & FILTER_FLAG_ALLOW_THOUSAND ? separators : '');
  return value !== undefined && isInRange(value, settings, toFloat) ? float(value) : undefined;
}

function parseReal(text: string, point: string, separators: string): number | undefined {
  const plain = trimmed(text).replace(/\D/g, (character) => {
    if (character === point) return '.';
    return separators.includes(character) ? '_' : /[e+-]/i.test(character) ? character : '?';
  });
  if (!/^[+-]?(?:(?:\d+|\d{1,3}(?:_\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(plain)) return undefined;
  // Digits alone are read as an int first, which has no negative zero.
  const value = /^-0+$/.test(plain) ? 0 : +plain.replaceAll('_', '');
  const underflows = value === 0 && /[1-9]/.test(plain);
  return Number.isFinite(value) && !underflows ? value : undefined;
}

export function validatePattern(text: string, settings: Settings): string | undefined {
  const source = textOption(settings, 'regexp');
  if (source === undefined) throw optionError('regexp', 'is missing');
  return preg_match(source, text) ? text : undefined;
}
