/** The smallest built-ins, done in place. Each leaves the values that it does not cover to the real function. */
import { ARRAY, FLOAT, INT, isIntWithin, isOnly, isSmallInt, STRING } from '../analysis/static-type.js';
import type { Expression } from '../syntax/tree.js';
import { asFloat, asInt, lowerOperands } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import type { Helper } from './module-context.js';
import {
  allOf,
  binary,
  call,
  conditional,
  hasJsType,
  id,
  literal,
  logical,
  member,
  method,
  sequence,
  type Js,
} from './nodes.js';
import { isAtHand } from './operand-order.js';
import { isReadInPlace } from './reads.js';
import { wordGuard } from './speculation.js';
import { byteCountOf, textBoxOf } from './text-boxes.js';
import { signedWord } from './words.js';

/** Gives `undefined`, having lowered nothing, where the types do not suit it. */
type Inline = (context: Context, operands: Expression[], builtin: () => Js) => Js | undefined;

const math = (name: string, ...values: Js[]): Js => method(id('Math'), name, ...values);

function test(build: (value: Js) => Js): Inline {
  return (context, [operand]) => build(lowerExpression(context, operand));
}

function helper(name: Helper): Inline {
  return (context, operands) => context.call(name, ...lowerOperands(context, operands));
}

/** `quick` for the values that pass `suits`. */
function guarded(suits: (value: Js, again: Js, context: Context) => Js, quick: (value: Js) => Js): Inline {
  return (context, [operand], builtin) => {
    const [first, again] = context.twice(lowerExpression(context, operand));
    context.raises++;
    return conditional(suits(first, again, context), quick(again), call(builtin(), [again]));
  };
}

/** Reads `field` of a value of one kind. */
function measure(
  kind: number,
  isKind: (value: Js, again: Js, context: Context) => Js,
  field: string,
): Inline {
  const otherwise = guarded(isKind, (value) => member(value, field));
  return (context, operands, builtin) =>
    context.typeOf(operands[0]).kinds === kind
      ? member(lowerExpression(context, operands[0]), field)
      : otherwise(context, operands, builtin);
}

const anyLength = measure(STRING, (value) => hasJsType(value, 'string'), 'length');

const textLength: Inline = (context, operands, builtin) => {
  const [box, general] = [textBoxOf(context, operands[0]), anyLength(context, operands, builtin)!];
  return box ? byteCountOf(box, general) : general;
};

/** A function of floats that JS rounds as C does. */
function onFloat(name: string, kinds = INT | FLOAT): Inline {
  return (context, [operand]) => {
    const type = context.typeOf(operand);
    return isOnly(type, kinds)
      ? context.call('float', math(name, asFloat(context, lowerExpression(context, operand), type)))
      : undefined;
  };
}

function onSmallInts(build: (values: Js[]) => Js, otherwise: Inline): Inline {
  return (context, operands, builtin) =>
    operands.every((operand) => isSmallInt(context.typeOf(operand)))
      ? build(lowerOperands(context, operands))
      : otherwise(context, operands, builtin);
}

const anyByteValue = guarded(
  (value, again) =>
    logical(hasJsType(value, 'string'), '&&', binary(member(again, 'length'), '===', literal(1))),
  (value) => method(value, 'charCodeAt', literal(0)),
);

/** `ord($text[$index])` needs no string of one byte. */
const byteValue: Inline = (context, operands, builtin) => {
  const [node] = operands;
  const isByte =
    node.kind === 'element' &&
    context.typeOf(node.base).kinds === STRING &&
    isReadInPlace(context, node) &&
    node.key!.kind === 'variable' &&
    isIntWithin(context.typeOf(node.key!), 0, Number.MAX_SAFE_INTEGER);
  if (!isByte) return anyByteValue(context, operands, builtin);
  const [text, position] = [node.base, node.key!].map((variable) => lowerExpression(context, variable));
  return conditional(
    binary(position, '<', member(text, 'length')),
    method(text, 'charCodeAt', position),
    call(builtin(), [context.call('readByte', text, position)]),
  );
};

const byteOf: Inline = (context, [operand]) =>
  isIntWithin(context.typeOf(operand), 0, 255)
    ? method(id('String'), 'fromCharCode', lowerExpression(context, operand))
    : undefined;

const quotient: Inline = (context, operands, builtin) => {
  const [dividend, divisor] = operands.map((operand) => context.typeOf(operand));
  if (!isIntWithin(divisor, 1, 2 ** 52)) return undefined;
  if (isIntWithin(dividend, 0, 2 ** 52)) {
    const [left, right] = lowerOperands(context, operands);
    return math('floor', binary(left, '/', right));
  }
  if (!context.writesGuardsOut || !isAtHand(context, operands[1])) return undefined;
  const [left, right] = lowerOperands(context, operands);
  const [first, again] = context.twice(left);
  context.raises++;
  return conditional(
    wordGuard(context, [first, again], dividend),
    signedWord(binary(again, '/', right)),
    call(builtin(), [again, right]),
  );
};

/** The first of equals wins, and a NAN neither wins nor loses. */
function extremeOfThree(beats: '<' | '>'): Inline {
  return (context, operands, builtin) => {
    if (!context.writesGuardsOut) return undefined;
    const setup: Js[] = [];
    const [a, b, c] = lowerOperands(context, operands).map((value) => context.saved(value, setup));
    const [first, again] = context.twice(conditional(binary(b, beats, a), b, a));
    context.raises++;
    return sequence([
      ...setup,
      conditional(
        allOf([a, b, c].map((value) => hasJsType(value, 'number'))),
        conditional(binary(c, beats, first), c, again),
        call(builtin(), [a, b, c]),
      ),
    ]);
  };
}

/** By name and number of arguments. */
export const INLINE_BUILTINS: ReadonlyMap<string, Inline> = new Map<string, Inline>([
  ['is_null/1', test((value) => binary(value, '===', literal(null)))],
  ['is_string/1', test((value) => hasJsType(value, 'string'))],
  ['is_bool/1', test((value) => hasJsType(value, 'boolean'))],
  ['is_int/1', helper('isInt')],
  ['is_float/1', helper('isFloat')],
  ['is_array/1', helper('isArray')],
  ['is_object/1', helper('isObject')],
  [
    'intval/1',
    (context, [operand]) => asInt(context, lowerExpression(context, operand), context.typeOf(operand)),
  ],
  ['strlen/1', textLength],
  ['count/1', measure(ARRAY, (value, _, context) => context.call('isArray', value), 'size')],
  ['ord/1', byteValue],
  ['chr/1', byteOf],
  ['sqrt/1', onFloat('sqrt')],
  ['floor/1', onFloat('floor')],
  ['ceil/1', onFloat('ceil')],
  ['abs/1', onSmallInts(([value]) => math('abs', value), onFloat('abs', FLOAT))],
  ['intdiv/2', quotient],
  ['max/2', onSmallInts((values) => math('max', ...values), helper('larger'))],
  ['min/2', onSmallInts((values) => math('min', ...values), helper('smaller'))],
  ['max/3', extremeOfThree('>')],
  ['min/3', extremeOfThree('<')],
]);
