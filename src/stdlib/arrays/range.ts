import {
  argumentError,
  builtin,
  complain,
  fitsInt,
  float,
  int,
  INT_MIN,
  isInt,
  numberOf,
  parseNumeric,
  PhpArray,
  repeatedSlots,
  valueError,
  wrapToInt,
  type Int,
  type Numeric,
  type Value,
} from '../../runtime/index.js';
import { fixedText } from '../strings/formatter.js';
import { checkAllocation, MAX_SIZE } from './entries.js';

/** One end of a range. A digit is both a number and a byte; any other byte counts as the number 0. */
interface Bound {
  readonly number: Numeric;
  readonly byte?: number;
  readonly isLetter?: boolean;
}

const LABELS = ['#1 ($start)', '#2 ($end)'];

function finite(number: Numeric, position: number): Numeric {
  const value = numberOf(number);
  if (Number.isFinite(value)) return number;
  throw argumentError(position, `must be a finite number, ${Number.isNaN(value) ? 'NAN' : 'INF'} provided`);
}

function readBound(given: Numeric | string, position: number): Bound {
  if (typeof given !== 'string') return { number: finite(given, position) };
  if (given === '') {
    complain(`Argument ${LABELS[position]} must not be empty, casted to 0`);
    return { number: 0 };
  }
  const byte = given.charCodeAt(0);
  const number = parseNumeric(given);
  if (number !== undefined)
    return given.length === 1 ? { number, byte } : { number: finite(number, position) };
  if (given.length > 1)
    complain(`Argument ${LABELS[position]} must be a single byte, subsequent bytes are ignored`);
  return { number: 0, byte, isLetter: true };
}

/** A whole float steps as an int. */
function readStep(given: Numeric): Numeric {
  const value = numberOf(finite(given, 2));
  if (given === INT_MIN) throw argumentError(2, `must be greater than ${INT_MIN}`);
  if (value === 0) throw argumentError(2, 'cannot be 0');
  return !isInt(given) && Number.isInteger(value) && fitsInt(Math.abs(value)) ? wrapToInt(value) : given;
}

/** The step, with the sign that leads from the start to the end. */
function directed<Step extends Int>(span: Step, step: Step): Step {
  if (span > 0 && step < 0) throw argumentError(2, 'must be greater than 0 for increasing ranges');
  const result = (span < 0 === step < 0 ? step : -step) as Step;
  if (span < 0 ? span > result : span < result)
    throw argumentError(
      2,
      `must be less than the range spanned by argument ${LABELS[0]} and argument ${LABELS[1]}`,
    );
  return result;
}

function intRange(start: Int, end: Int, step: Int): Int[] {
  if (start === end) return [start];
  if (typeof start === 'number' && typeof end === 'number' && step === 1 && Math.abs(end - start) < 2 ** 20)
    return progression(start, start < end ? 1 : -1, Math.abs(end - start) + 1);
  const span = BigInt(end) - BigInt(start);
  const stride = directed(span, BigInt(step));
  const steps = span / stride;
  if (steps >= MAX_SIZE - 1) {
    const [low, high] = span < 0 ? [end, start] : [start, end];
    throw valueError(
      `The supplied range exceeds the maximum array size by ${steps - BigInt(MAX_SIZE - 1)} elements: start=${low}, end=${high}, step=${stride < 0 ? -stride : stride}. Calculated size: ${steps}. Maximum size: ${MAX_SIZE}.`,
    );
  }
  const count = Number(steps) + 1;
  checkAllocation(count);
  if (typeof start === 'number' && typeof end === 'number' && typeof step === 'number')
    return progression(start, Number(stride), count);
  return Array.from({ length: count }, (_, index) => int(BigInt(start) + BigInt(index) * stride));
}

function progression(start: number, stride: number, count: number): number[] {
  const values = repeatedSlots(start, count);
  for (let index = 0, value = start; index < count; index++, value += stride) values[index] = value;
  return values;
}

function floatRange(start: number, end: number, step: number): Value[] {
  if (start === end) return [float(start)];
  const stride = directed(end - start, step);
  const size = (end - start) / stride + 1;
  if (size >= MAX_SIZE) {
    const [excess, low, high, increment] = [
      size - MAX_SIZE,
      Math.min(start, end),
      Math.max(start, end),
      Math.abs(step),
    ].map((number) =>
      number === Infinity ? 'inf' : (number < 0 ? '-' : '') + fixedText(Math.abs(number), 1),
    );
    throw valueError(
      `The supplied range exceeds the maximum array size by ${excess} elements: start=${low}, end=${high}, step=${increment}. Max size: ${MAX_SIZE}`,
    );
  }
  checkAllocation(size);
  const values: Value[] = [];
  for (
    let value = start;
    values.length < Math.round(size) && (stride > 0 ? value <= end : value >= end);
    value = start + values.length * stride
  )
    values.push(float(value));
  return values;
}

function rangeValues(start: Bound, end: Bound, step: Numeric): Value[] {
  if (start.byte !== undefined && end.byte !== undefined) {
    if (isInt(step))
      return intRange(start.byte, end.byte, step).map((byte) => String.fromCharCode(byte as number));
    if (start.isLetter || end.isLetter)
      complain(
        'Argument #3 ($step) must be of type int when generating an array of characters, inputs converted to 0',
      );
  } else if (start.isLetter || end.isLetter) {
    const [letter, other] = start.isLetter ? LABELS : [LABELS[1], LABELS[0]];
    complain(
      `Argument ${other} must be a single byte string if argument ${letter} is a single byte string, argument ${letter} converted to 0`,
    );
  }
  return isInt(start.number) && isInt(end.number) && isInt(step)
    ? intRange(start.number, end.number, step)
    : floatRange(numberOf(start.number), numberOf(end.number), numberOf(step));
}

export const range = builtin(
  'range(string|int|float $start, string|int|float $end, int|float $step = 1): array',
  (start: Numeric | string, end: Numeric | string, givenStep: Numeric): PhpArray => {
    const step = readStep(givenStep);
    return new PhpArray(rangeValues(readBound(start, 0), readBound(end, 1), step));
  },
);
