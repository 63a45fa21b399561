import {
  argumentError,
  builtin,
  builtinEnum,
  fitsInt,
  wrapToInt,
  isInt,
  membersOf,
  numberOf,
  PhpObject,
  type Int,
  type Numeric,
} from '../../runtime/index.js';
import { fixedText } from '../strings/formatter.js';
import { roundDecimal, ROUNDING_MODES, type RoundingMode } from './decimal-rounding.js';

export const RoundingModeClass = builtinEnum('RoundingMode', [
  'HalfAwayFromZero',
  'HalfTowardsZero',
  'HalfEven',
  'HalfOdd',
  'TowardsZero',
  'AwayFromZero',
  'NegativeInfinity',
  'PositiveInfinity',
]);

export const round = builtin(
  'round(int|float $num, int $precision = 0, RoundingMode|int $mode = RoundingMode::HalfAwayFromZero): float',
  (number: Numeric, places: number, given: PhpObject | Int = 1): number => {
    const mode =
      given instanceof PhpObject ? membersOf<RoundingMode>(given).$name : ROUNDING_MODES[Number(given) - 1];
    if (mode === undefined) throw argumentError(2, 'must be a valid rounding mode (RoundingMode::*)');
    return isInt(number) && places >= 0 ? Number(number) : roundDecimal(numberOf(number), places, mode);
  },
  (_number: Numeric, _places: number, mode?: PhpObject | Int) => mode === undefined,
);

/** The digits of an int's magnitude, rounded exactly where `places` is negative. */
function intDigits(number: Int, places: number): string {
  if (places >= 0) return String(number < 0 ? -number : number);
  const size = BigInt(number < 0 ? -number : number);
  const unit = 10n ** BigInt(Math.min(-places, 20));
  return String(((size + unit / 2n) / unit) * unit);
}

/** `toFixed` goes no further; the rest are written as zeros. */
const MAX_DECIMALS = 99;

export const number_format = builtin(
  'number_format(int|float $num, int $decimals = 0, ?string $decimal_separator = ".", ?string $thousands_separator = ","): string',
  (given: Numeric, places: number, point: string | null, separator: string | null): string => {
    const value = numberOf(given);
    if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : 'inf';
    const decimals = Math.max(places, 0);
    const number = Math.abs(value) >= 2 ** 52 && !isInt(given) && fitsInt(value) ? wrapToInt(value) : given;
    const digits = isInt(number)
      ? intDigits(number, places)
      : fixedText(Math.abs(roundDecimal(value, places)), Math.min(decimals, MAX_DECIMALS));
    const dot = digits.indexOf('.');
    const whole = dot < 0 ? digits : digits.slice(0, dot);
    const fraction = dot < 0 ? '' : digits.slice(dot + 1);
    let text = whole.slice(0, ((whole.length - 1) % 3) + 1);
    for (let start = text.length; start < whole.length; start += 3)
      text += (separator ?? ',') + whole.slice(start, start + 3);
    if (decimals > 0) text += (point ?? '.') + fraction.padEnd(decimals, '0');
    return value < 0 && /[1-9]/.test(digits) ? '-' + text : text;
  },
);
