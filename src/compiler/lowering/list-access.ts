/** Inside a loop, a list's element is read and replaced in place, so that V8 learns what each list holds. */
import { isExpression, isOrdinaryVariable } from '../analysis/scope.js';
import {
  ARRAY,
  BOOL,
  FLOAT,
  INT,
  isOnly,
  isSmallInt,
  mayBe,
  STRING,
  type StaticType,
} from '../analysis/static-type.js';
import type { Element, Expression } from '../syntax/tree.js';
import { unboxed } from './coercions.js';
import type { Context } from './context.js';
import {
  allOf,
  assign,
  binary,
  conditional,
  hasJsType,
  index,
  literal,
  member,
  optionalMember,
  sequence,
  type Js,
} from './nodes.js';

/** Whether `node` is in a loop, and its key is a number or something that arithmetic is likely to have made one. */
export function isIndexInLoop(context: Context, { key }: Element): boolean {
  if (!context.isInLoop || key === undefined) return false;
  const type = context.typeOf(key);
  if (isOnly(type, INT | FLOAT) || isArithmetic(key)) return mayBe(type, INT | FLOAT);
  // A wrong guess costs little, but the code is longer.
  if (
    context.module.inlinesGuards &&
    mayBe(type, INT) &&
    (isOrdinaryVariable(key) || (key.kind === 'element' && isIndexInLoop(context, key)))
  )
    return true;
  const definitions = isOrdinaryVariable(key) ? context.scope.local(key.name).definitions : [];
  return definitions.some((each) => isExpression(each) && isArithmetic(each));
}

function isArithmetic(node: Expression): boolean {
  return (
    node.kind === 'int' || node.kind === 'update' || ('operator' in node && /^[-+*%]$/.test(node.operator))
  );
}

/** Only a number may index a JS array or string: a string key could name one of its members. */
export function positionOf(context: Context, node: Element, key: Js): Js {
  return isOnly(context.typeOf(node.key!), INT | FLOAT) ? key : context.call('asIndex', key);
}

/** A list takes a whole float as an index too, as in `$heap[floor($i / 2)]`. Its box would be slow to miss. */
function listPosition(context: Context, node: Element, key: Js): Js {
  const type = context.typeOf(node.key!);
  const isLikelyFloat =
    type.kinds === FLOAT || (type.kinds === (INT | FLOAT) && context.module.survey.roundsNumbers);
  return isLikelyFloat ? unboxed(context, key) : key;
}

/** `undefined` unless `base` is a plain list that has the element. Only a read can trust the type of a variable, which a write may create. */
export function listElement(context: Context, node: Element, base: Js, key: Js, isRead = false): Js {
  const isArray = isRead && context.typeOf(node.base).kinds === ARRAY;
  return index(
    (isArray ? member : optionalMember)(base, 'list'),
    positionOf(context, node, listPosition(context, node, key)),
    !isArray,
  );
}

/**
 * Replaces a scalar by another of its JS type, which changes no count, or else does the `general` write.
 * `isShared` says that the array has not been made ready for a write.
 */
export function overwriting(
  context: Context,
  node: Element,
  operands: [base: Js, key: Js, value: Js],
  { type, isShared }: { type: StaticType; isShared: boolean },
  general: (base: Js, key: Js, value: Js) => Js,
): Js {
  const jsType = type.kinds === BOOL ? 'boolean' : type.kinds === STRING ? 'string' : 'number';
  const mayFit = jsType !== 'number' || mayBe(type, INT | FLOAT);
  if (!mayFit || !isIndexInLoop(context, node) || context.typeOf(node.base).kinds === STRING)
    return general(...operands);
  const setup: Js[] = [];
  const [base, key, value] = operands.map((operand) => context.reusable(operand, setup));
  const tests = [
    ...(isSmallInt(type) || jsType !== 'number' ? [] : [hasJsType(value, 'number')]),
    hasJsType(listElement(context, node, base, key), jsType),
    ...(isShared ? [binary(member(base, 'holders'), '<=', literal(1))] : []),
  ];
  const test = allOf(tests);
  return sequence([
    ...setup,
    conditional(
      test,
      assign(index(member(base, 'list'), listPosition(context, node, key)), value),
      general(base, key, value),
    ),
  ]);
}
