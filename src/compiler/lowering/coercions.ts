/**
 * An expression in the form that its user needs. Every lowering gives a PHP value, so a float comes
 * as `float(x)`; `unboxed` takes that call off again, and float arithmetic never makes a box.
 */
import {
  ARRAY,
  BOOL,
  FLOAT,
  INT,
  isOnly,
  isSmallInt,
  mayBe,
  NULL,
  OBJECT,
  STRING,
  type StaticType,
} from '../analysis/static-type.js';
import type { Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { guardedProduct, isSpeculated } from './guarded-arithmetic.js';
import { assign, binary, conditional, literal, sequence, template, type Js } from './nodes.js';
import { isReadLast } from './operand-order.js';
import { onOperandLine } from './operation-lines.js';
import { sameBits } from './words.js';

/** The JS number of an int or a float. */
export function unboxed(context: Context, value: Js): Js {
  if (context.isCallOf('float', value)) return value.arguments[0];
  if (context.isCallOf('multiply', value))
    return guardedProduct(context, value.arguments[0], value.arguments[1]);
  if (context.isCallOf('divide', value)) return context.call('floatQuotient', ...value.arguments);
  if (context.isCallOf('on', value))
    return context.call('on', value.arguments[0], unboxed(context, value.arguments[1]));
  if (value.type === 'NumericLiteral') return value;
  if (value.type === 'UnaryExpression' && value.argument.type !== 'BigIntLiteral') return value;
  if (value.type === 'SequenceExpression')
    return sequence([...value.expressions.slice(0, -1), unboxed(context, value.expressions.at(-1)!)]);
  // The guards are for ints, or for a result that has to be a PHP value.
  if (value.type === 'ConditionalExpression' && isSpeculated(value)) return unboxed(context, value.alternate);
  if (value.type === 'ConditionalExpression')
    return conditional(value.test, unboxed(context, value.consequent), unboxed(context, value.alternate));
  return context.call('numberOf', value);
}

export function floatLiteral(context: Context, value: number): Js {
  return Number.isSafeInteger(value) ? context.call('float', literal(value)) : literal(value);
}

/** The JS number of `(float) $value`. */
export function asFloat(context: Context, value: Js, type: StaticType): Js {
  if (isSmallInt(type)) return value;
  return isOnly(type, INT | FLOAT) ? unboxed(context, value) : context.call('toFloat', value);
}

export function asInt(context: Context, value: Js, type: StaticType): Js {
  if (type.kinds === INT) return value;
  if (type.kinds === FLOAT) return context.call('floatToInt', unboxed(context, value));
  return context.isCallOf('divide', value)
    ? context.call('intQuotient', ...value.arguments)
    : context.call('toInt', value);
}

export function asString(context: Context, value: Js, type: StaticType): Js {
  if (type.kinds === STRING) return value;
  return type.kinds === INT ? template([value]) : context.call('toString', value);
}

export function lowerString(context: Context, node: Expression): Js {
  return onOperandLine(context, node, lowerExpression(context, node), (value) =>
    asString(context, value, context.typeOf(node)),
  );
}

export function asBool(context: Context, value: Js, type: StaticType): Js {
  if (type.kinds === BOOL) return value;
  if (type.kinds === INT) return binary(value, '!==', literal(0));
  return isOnly(type, NULL | OBJECT) ? binary(value, '!==', literal(null)) : context.call('toBool', value);
}

export function lowerCondition(context: Context, node: Expression): Js {
  const lower = (): Js => asBool(context, lowerExpression(context, node), context.typeOf(node));
  return context.atLine(node.span.line, () => context.lifetimes?.condition(lower) ?? lower());
}

/** Counts a holder of the value, if it may be an array. */
export function held(context: Context, value: Js, type: StaticType): Js {
  return mayBe(type, ARRAY) ? context.call('hold', value) : value;
}

/** The expression when only its effects are wanted. */
export function discarded(context: Context, value: Js): Js {
  if (context.isCallOf('float', value)) return value.arguments[0];
  if (sameBits(value) !== value) return sameBits(value);
  return value.type === 'SequenceExpression'
    ? sequence([...value.expressions.slice(0, -1), discarded(context, value.expressions.at(-1)!)])
    : value;
}

/** PHP reads a variable as a key only after the value has run: `[$i => $i++]`. */
export function valueAfterKey(
  context: Context,
  key: Expression | undefined,
  node: Expression,
  value: Js,
  setup: Js[],
): Js {
  return key !== undefined && isReadLast(context, key, node) ? context.saved(value, setup) : value;
}

/**
 * Lowers operands in order. An array that a later operand may write to is held until that one has run, so
 * that the write copies it: `f($this->items, $this->add(1))`.
 */
export function lowerOperands(context: Context, nodes: Expression[], lower = lowerExpression): Js[] {
  const { effects } = context.facts;
  const { referencedElements } = context.scope;
  const passesElement = nodes.some((node) => referencedElements.has(node));
  const changers = nodes.flatMap((node, index) =>
    effects.hasAny(node) || (passesElement && mayCopyElements(context, node)) ? [index] : [],
  );
  const waiting: Js[] = [];
  return nodes.map((node, index) => {
    const value = lower(context, node);
    if (index === changers.at(-1))
      return waiting.reduce((result, array) => context.call('letGo', result, array), value);
    // Even what only copies must find an element that is being passed by reference to be one: f($a[0], [...$a]).
    const isReference = referencedElements.has(node);
    const atRisk =
      mayBe(context.typeOf(node), ARRAY) &&
      changers.some((later) => later > index && (isReference || effects.mayChange(nodes[later], node)));
    if (!atRisk) return value;
    waiting.push(context.temporary());
    return assign(waiting.at(-1)!, context.call('retain', value));
  });
}

function mayCopyElements(context: Context, node: Expression): boolean {
  return !['variable', 'element', 'property'].includes(node.kind) && mayBe(context.typeOf(node), ARRAY);
}
