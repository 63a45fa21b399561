/** Reading a format of `printf`. It is read only as far as it is used, so that errors come in PHP's order. */
import { memoized, valueError } from '../../runtime/index.js';

export const LARGEST_NUMBER = 2147483647;

/** Which value to take: its position from 0, or null for the next. */
export type Source = number | null;
/** A width or a precision: a number, or `*` with its source. */
export type Measure = number | { readonly source: Source };

export interface Directive {
  readonly source: Source;
  readonly padding: string;
  readonly alignsLeft: boolean;
  readonly showsPlus: boolean;
  readonly width: Measure;
  readonly precision: Measure | undefined;
  /** A precision that was spelled out cuts strings; a lone `.` does not. */
  readonly truncates: boolean;
  readonly specifier: string;
  /** The offset after the specifier. */
  readonly end: number;
}

/** Literal text, and the directive after it. */
export interface Piece {
  readonly literal: string;
  readonly directive: Directive | null;
  next: Piece | null;
}

const DIRECTIVE = /%(?:(\d+)\$)?((?:[ 0+-]|'[^]?)*)(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?l?([^]?)/y;

function sourceOf(digits: string | undefined): Source {
  if (!digits) return null;
  const number = parseInt(digits);
  if (number > 0 && number < LARGEST_NUMBER) return number - 1;
  throw valueError(`Argument number specifier must be greater than zero and less than ${LARGEST_NUMBER}`);
}

function measureOf(text: string, name: string): Measure {
  if (text[0] === '*') return { source: sourceOf(text.slice(1)) };
  if (+text < LARGEST_NUMBER) return +text;
  throw valueError(`${name} must be between 0 and ${LARGEST_NUMBER}`);
}

function directiveAt(format: string, start: number): Directive {
  DIRECTIVE.lastIndex = start;
  const [whole, position, flags, width, precision, specifier] = DIRECTIVE.exec(format)!;
  const source = sourceOf(position);
  let [padding, alignsLeft, showsPlus] = [' ', false, false];
  for (let index = 0; index < flags.length; index++) {
    const flag = flags[index];
    if (flag === '-') alignsLeft = true;
    else if (flag === '+') showsPlus = true;
    else if (flag !== "'") padding = flag;
    else if (++index < flags.length) padding = flags[index];
    else throw valueError('Missing padding character');
  }
  return {
    source,
    padding: alignsLeft && padding === '0' && (specifier === 'd' || specifier === 'u') ? ' ' : padding,
    alignsLeft,
    showsPlus,
    width: measureOf(width, 'Width'),
    precision: precision === undefined ? undefined : measureOf(precision, 'Precision'),
    truncates: Boolean(precision),
    specifier,
    end: start + whole.length,
  };
}

export function pieceAt(format: string, start: number): Piece {
  let percent = format.indexOf('%', start);
  while (percent >= 0 && format[percent + 1] === '%') percent = format.indexOf('%', percent + 2);
  return {
    literal: format.slice(start, percent < 0 ? undefined : percent).replaceAll('%%', '%'),
    directive: percent < 0 ? null : directiveAt(format, percent),
    next: null,
  };
}

export const firstPiece = memoized((format) => pieceAt(format, 0));
