/** In hot code, a list's element is read and replaced in place, so that V8 learns what each list holds. */
import { parameterType } from '../analysis/inference.js';
import { isExpression, isOrdinaryVariable } from '../analysis/scope.js';
import {
  BOOL,
  FLOAT,
  INT,
  isIntWithin,
  isOnly,
  isSmallInt,
  mayBe,
  MIXED,
  STRING,
  type StaticType,
} from '../analysis/static-type.js';
import type { Element, Expression, Update } from '../syntax/tree.js';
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
  logical,
  member,
  optionalMember,
  sequence,
  UNDEFINED,
  type Js,
} from './nodes.js';
import { wordGuard } from './speculation.js';

/** Whether `node` is in hot code, and its key may well be a position. */
export function isHotIndex(context: Context, { key }: Element): boolean {
  if (!context.isHot || key === undefined) return false;
  if (isLikelyNumber(context, key)) return true;
  // A wrong guess costs little, but the code is longer.
  return (
    context.module.inlinesGuards &&
    mayBe(context.typeOf(key), INT) &&
    (isOrdinaryVariable(key) || (key.kind === 'element' && isHotIndex(context, key)))
  );
}

/** A number, or something that arithmetic or an `int` parameter is likely to have made one. */
function isLikelyNumber(context: Context, key: Expression): boolean {
  const type = context.typeOf(key);
  if (isOnly(type, INT | FLOAT) || isArithmetic(key)) return mayBe(type, INT | FLOAT);
  if (!isOrdinaryVariable(key)) return false;
  const { definitions, parameter, isCalculatedWith } = context.scope.local(key.name);
  return (
    isCalculatedWith ||
    definitions.some((each) => isExpression(each) && isArithmetic(each)) ||
    (parameter !== undefined && parameterType(parameter).kinds === INT)
  );
}

/** Whether to spend bytes on tests where `?.` or a helper would do. `$text[0]` is as often a string's first byte. */
export function isWorthTests(context: Context, { base, key }: Element): boolean {
  if (!context.writesGuardsOut || key === undefined) return false;
  return key.kind === 'int' ? base.kind === 'element' : isLikelyNumber(context, key);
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

/** What is known of the base of an element. A variable's type holds only for a read, since a write may create it. */
export type Certainty = 'array' | 'present' | 'none';

/**
 * The element of `base`, which is `undefined` unless that is a plain list that has it, and the tests that must pass
 * first. V8 forgets what it knew of `base` after a `?.`, but not after a test that has never failed.
 */
function listElement(context: Context, node: Element, base: Js, key: Js, certainty: Certainty): [Js[], Js] {
  const position = positionOf(context, node, listPosition(context, node, key));
  const list = member(base, 'list');
  if (certainty === 'array') return [[], index(list, position)];
  if (!isWorthTests(context, node))
    return [[], index(certainty === 'present' ? list : optionalMember(base, 'list'), position, true)];
  const presence = certainty === 'present' ? [] : [binary(base, '!=', literal(null))];
  return [[...presence, binary(list, '!==', UNDEFINED)], index(list, position)];
}

/** The element of a plain list, or else the `general` read. */
export function readingInPlace(
  context: Context,
  node: Element,
  [base, key]: [Js, Js],
  certainty: Certainty,
  general: Js,
): Js {
  const [tests, element] = listElement(context, node, base, key, certainty);
  if (tests.length === 0) return logical(element, '??', general);
  const [first, again] = context.twice(element);
  return conditional(allOf([...tests, binary(first, '!==', UNDEFINED)]), again, general);
}

/** For `isset`, `empty` and `??`, whose keys are often outside a list. V8 is slow ever after a negative or a huge one. */
export function foundInPlace(context: Context, node: Element, base: Js, key: Js): [test: Js, value: Js] {
  const [tests, element] = listElement(context, node, base, key, 'none');
  if (!isIntWithin(context.typeOf(node.key!), 0, Infinity))
    tests.push(hasJsType(key, 'number'), binary(key, '>=', literal(0)));
  tests.push(binary(key, '<', member(member(base, 'list'), 'length')));
  const [first, again] = context.twice(element);
  return [allOf([...tests, binary(first, '!=', literal(null))]), again];
}

/** `++` or `--` on a small int in a plain list, or else the `general` step. */
export function steppingInPlace(
  context: Context,
  node: Element,
  [base, key]: [Js, Js],
  step: Pick<Update, 'operator' | 'prefix'>,
  general: Js,
): Js {
  const [tests, element] = listElement(context, node, base, key, 'present');
  const isSmall = wordGuard(context, context.twice(element), MIXED);
  return conditional(
    allOf([...tests, isSmall]),
    { type: 'UpdateExpression', ...step, argument: element },
    general,
  );
}

/** Whether the way down to `node`, which is about to be written, is worth writing out. */
export function descendsInPlace(context: Context, node: Element): boolean {
  return !context.lifetimes && isWorthTests(context, node);
}

/** What is `stored`, if that is an array with no other holder, or else the `general` container. */
export function unlessShared(context: Context, stored: Js, general: Js, tests: Js[] = []): Js {
  const [first, again] = context.twice(stored);
  const isAlone = [binary(first, '!=', literal(null)), binary(member(again, 'holders'), '<=', literal(1))];
  return conditional(allOf([...tests, ...isAlone]), again, general);
}

/** The same for an element of the container `base`. */
export function containerInPlace(context: Context, node: Element, [base, key]: [Js, Js], general: Js): Js {
  const [tests, element] = listElement(context, node, base, key, 'present');
  return unlessShared(context, element, general, tests);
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
  if (!mayFit || !isHotIndex(context, node) || context.typeOf(node.base).kinds === STRING)
    return general(...operands);
  const setup: Js[] = [];
  const [base, key, value] = operands.map((operand) => context.reusable(operand, setup));
  const [listTests, element] = listElement(context, node, base, key, isShared ? 'none' : 'present');
  const tests = [
    ...(isSmallInt(type) || jsType !== 'number' ? [] : [hasJsType(value, 'number')]),
    ...listTests,
    hasJsType(element, jsType),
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
