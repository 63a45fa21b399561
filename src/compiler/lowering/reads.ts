/** Elements and properties as values: plain reads, `?->`, `isset`, `empty` and `??`. */
import { isThis } from '../analysis/callees.js';
import { mayRefuseOperand } from '../analysis/operator-types.js';
import { isCall, isOrdinaryVariable, isPlace } from '../analysis/scope.js';
import { ARRAY, FLOAT, INT, isOnly, mayBe, MIXED, NULL, STRING } from '../analysis/static-type.js';
import type {
  Coalesce,
  DynamicVariable,
  Element,
  Empty,
  Expression,
  Isset,
  Property,
  StaticProperty,
} from '../syntax/tree.js';
import { isPlainName, lowerClass, lowerMemberName, memoOf, ownStaticCell } from './class-references.js';
import { asBool, lowerOperands, lowerString } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression, lowerLink } from './expressions.js';
import { foundInPlace, isHotIndex, isWorthTests, positionOf, readingInPlace } from './list-access.js';
import { guardedField, likelyFieldKey } from './member-keys.js';
import type { Helper } from './module-context.js';
import { callOnElement } from './named-keys.js';
import {
  allOf,
  binary,
  certainly,
  conditional,
  hasJsType,
  index,
  literal,
  logical,
  member,
  not,
  optionalMember,
  sequence,
  THIS,
  UNDEFINED,
  type Js,
} from './nodes.js';
import { isComputed, isReadAfter, mayBeUnset } from './operand-order.js';
import { endingOn, lowerOperand, onOperationLine } from './operation-lines.js';
import { lowerPlace } from './places.js';
import { readingByte, textBoxOf } from './text-boxes.js';
import { nameTable, peekLocal } from './variables.js';

/** Lowers a whole chain of `->`, `[]` and `::`. A `?->` that meets null makes all of it `shortResult`. */
export function closeChain(context: Context, lower: () => Js, shortResult: Js = literal(null)): Js {
  const outer = context.chainGuards;
  const guards: Js[] = (context.chainGuards = []);
  const value = lower();
  context.chainGuards = outer;
  return guards.length === 0
    ? value
    : conditional(
        guards.reduce((a, b) => logical(a, '||', b)),
        shortResult,
        value,
      );
}

/** The object before `->` or `?->`. */
export function guarded(context: Context, object: Js, nullsafe: boolean): Js {
  if (!nullsafe) return object;
  const [first, again] = context.twice(object);
  context.chainGuards.push(binary(first, '==', literal(null)));
  return again;
}

export function isGlobalsElement(node: Element): boolean {
  return node.base.kind === 'variable' && node.base.name === 'GLOBALS' && node.key !== undefined;
}

function keyOf(context: Context, node: Element): Js {
  return node.key === undefined ? context.call('readOfAppend') : lowerExpression(context, node.key);
}

export function lowerElement(context: Context, node: Element): Js {
  if (isGlobalsElement(node))
    return context.call(
      'readVariable',
      context.call('globals'),
      lowerString(context, node.key!),
      literal('global '),
    );
  const setup: Js[] = [];
  const operands = elementOperands(context, node, lowerLink, setup);
  const read = onOperationLine(context, node, operands, (base, key) => readElement(context, node, base, key));
  return sequence([...setup, read]);
}

export function readElement(context: Context, node: Element, base: Js, key: Js): Js {
  const { kinds } = context.typeOf(node.base);
  const isString = kinds === STRING;
  const helper = isString ? 'readByte' : 'element';
  const box = textBoxOf(context, node.base);
  if (box) return readingByte(context, box, key, (offset) => context.call(helper, base, offset));
  if (!isReadInPlace(context, node)) return callOnElement(context, helper, base, key);
  const setup: Js[] = [];
  const [subject, offset] = [base, key].map((operand) => context.reusable(operand, setup));
  const general = context.call(helper, subject, offset);
  const byte = (): Js => index(subject, positionOf(context, node, offset));
  if (isString) return sequence([...setup, logical(byte(), '??', general)]);
  const read = isLikelyText(context, node.base)
    ? logical(conditional(hasJsType(subject, 'string'), byte(), UNDEFINED), '??', general)
    : readingInPlace(context, node, [subject, offset], kinds === ARRAY ? 'array' : 'none', general);
  return sequence([...setup, read]);
}

/** A variable of no known type that seems to hold a string, and does not change it. */
function isLikelyText(context: Context, node: Expression): boolean {
  const local = isOrdinaryVariable(node) ? context.scope.local(node.name) : undefined;
  return local?.storage === 'plain' && local.isLikelyString && !local.isEdited && mayBe(local.type, STRING);
}

export function isReadInPlace(context: Context, node: Element): boolean {
  const { base, key } = node;
  if (key === undefined || !isHotIndex(context, node) || context.facts.effects.mayChange(key, base))
    return false;
  // A string that changes is read through the runtime, which avoids flattening it.
  return (
    context.typeOf(base).kinds !== STRING ||
    (isOrdinaryVariable(base) && !context.scope.local(base.name).isEdited)
  );
}

/** Only `isset($this)` itself is quiet where there is no `$this`. */
function lowerBase(context: Context, node: Expression, lower: typeof lowerLink): Js {
  return isThis(node) ? lowerLink(context, node) : lower(context, node);
}

/** PHP walks down to an element only after all of the keys have run: `$this->rows[$i][$this->grow()]`. */
function walksAfterKey(context: Context, { base, key }: Element): boolean {
  const { effects } = context.facts;
  if (key === undefined || !isComputed(key) || !isPlace(base) || context.assumptions) return false;
  let root = base;
  let isDisturbed = effects.mayChange(key, base) || (base.kind === 'element' && !isQuietIndex(context, key));
  while (root.kind === 'element' || root.kind === 'property') {
    if (root.kind === 'element' && root.key?.kind === 'variable')
      isDisturbed ||= isReadAfter(context, root.key, key);
    root = root.kind === 'element' ? root.base : root.object;
  }
  return (isDisturbed || mayBeUnset(context, root)) && !isCall(root);
}

/** Arithmetic that cannot fail, on numbers that are at hand. */
function isQuietIndex(context: Context, key: Expression): boolean {
  if (key.kind !== 'binary') return !isComputed(key) ? !mayBeUnset(context, key) : /onstant$/.test(key.kind);
  if (mayRefuseOperand(key.operator, key.right, context.typeOf(key.right))) return false;
  const kinds = /^[-+*]$/.test(key.operator) ? INT | FLOAT : INT;
  return [key.left, key.right].every(
    (side) => isOnly(context.typeOf(side), kinds) && isQuietIndex(context, side),
  );
}

function elementOperands(
  context: Context,
  node: Element,
  lower: typeof lowerLink,
  setup: Js[],
): [base: Js, key: Js] {
  if (walksAfterKey(context, node)) {
    const base = lowerPlace(context, node.base, setup);
    const key = context.saved(keyOf(context, node), setup);
    return [lower === peek ? base.peek() : base.read(), key];
  }
  if (node.key !== undefined && !isPlace(node.base) && context.facts.effects.mayChange(node.key, node.base)) {
    const [base, key] = lowerOperands(context, [node.base, node.key], (_, operand) =>
      operand === node.base ? lower(context, operand) : lowerExpression(context, operand),
    );
    return [base, key];
  }
  const base =
    lower === lowerLink && isOrdinaryVariable(node.base)
      ? lowerOperand(context, node.base, node)
      : lowerBase(context, node.base, lower);
  return [context.isConstantExpression ? context.call('indexable', base) : base, keyOf(context, node)];
}

function accessElement(context: Context, helper: Helper, node: Element, lower: typeof lowerLink): Js {
  const setup: Js[] = [];
  const operands = elementOperands(context, node, lower, setup);
  const isInPlace =
    isWorthTests(context, node) &&
    isReadInPlace(context, node) &&
    mayBe(context.typeOf(node.base), ARRAY) &&
    isOnly(context.typeOf(node.key!), INT | FLOAT);
  if (!isInPlace) return sequence([...setup, callOnElement(context, helper, ...operands)]);
  const [base, key] = operands.map((operand) => context.reusable(operand, setup));
  const [test, value] = foundInPlace(context, node, base, key);
  const general = context.call(helper, base, key);
  return sequence([
    ...setup,
    helper === 'issetElement' ? logical(test, '||', general) : conditional(test, value, general),
  ]);
}

function accessProperty(context: Context, helper: Helper, node: Property, lowerObject: typeof lowerLink): Js {
  let object = guarded(context, lowerBase(context, node.object, lowerObject), node.nullsafe);
  if (context.isConstantExpression) {
    const setup: Js[] = [];
    const [owner, name] = [
      context.saved(object, setup),
      context.reusable(lowerMemberName(context, node.name), setup),
    ];
    return sequence([...setup, context.call(helper, context.call('enumOrScalar', owner), name)]);
  }
  // In a chain over several lines, PHP reports the line of the property's name.
  if (isPlainName(node.name) && node.span.endLine !== node.span.line)
    object = endingOn(context, node.span.endLine, object);
  if (!isPlainName(node.name)) return context.call(helper, object, lowerMemberName(context, node.name));
  const [first, again] = context.twice(object);
  const field = fieldOf(context, again, node.object, node.name);
  // As in `list-access.ts`, V8 does better without the `?.`. But a chain of these would nest too deeply to print.
  const isTested = helper === 'property' && context.writesGuardsOut && node.object.kind === 'variable';
  if (!isTested || field.type === 'ConditionalExpression')
    return context.call(helper, first, literal(node.name), field);
  const [read, value] = context.twice(certainly(field));
  const presence = first === THIS ? [] : [binary(first, '!=', literal(null))];
  const isPlain = allOf([...presence, binary(read, '!==', UNDEFINED)]);
  return conditional(isPlain, value, context.call(helper, again, literal(node.name)));
}

export function fieldOf(
  context: Context,
  object: Js,
  objectNode: Expression,
  name: string,
  keyOf = (field: string): string => field,
): Js {
  if (object.type === 'ThisExpression')
    return member(object, keyOf(likelyFieldKey(context, objectNode, name)));
  const hidden = guardedField(context, objectNode, name);
  const usual = optionalMember(object, keyOf(likelyFieldKey(context, objectNode, name)));
  return hidden ? conditional(hidden.test(object), member(object, keyOf(hidden.key)), usual) : usual;
}

export function lowerProperty(context: Context, node: Property): Js {
  const { name } = node;
  if (context.hasThis && isThis(node.object) && isPlainName(name) && !mayBe(context.typeOf(node), NULL)) {
    return logical(
      fieldOf(context, THIS, node.object, name),
      '??',
      context.call('property', THIS, literal(name)),
    );
  }
  return accessProperty(context, 'property', node, lowerLink);
}

export function lowerStaticProperty(context: Context, node: StaticProperty): Js {
  return accessStaticProperty(context, 'staticProperty', node);
}

function accessStaticProperty(context: Context, helper: Helper, node: StaticProperty): Js {
  const cell = ownStaticCell(context, node);
  const general = context.call(
    helper,
    lowerClass(context, node.class, lowerLink),
    lowerMemberName(context, node.name),
    ...(cell ? [] : memoOf(context, node.class, '$', node.name)),
  );
  return cell ? logical(optionalMember(cell, 'content'), '??', general) : general;
}

export function lowerDynamicVariable(context: Context, node: DynamicVariable): Js {
  return context.call('readVariable', nameTable(context), lowerString(context, node.name));
}

/** The value with no warning for what is missing, which gives null or `undefined`. */
function peek(context: Context, node: Expression): Js {
  switch (node.kind) {
    case 'variable':
      if (isThis(node) && !context.hasThis) return context.call('currentThis');
      return isOrdinaryVariable(node)
        ? peekLocal(context, context.scope.local(node.name))
        : lowerLink(context, node);
    case 'dynamicVariable':
      return context.call('peekVariable', nameTable(context), lowerString(context, node.name));
    case 'element':
      if (isGlobalsElement(node))
        return context.call('peekVariable', context.call('globals'), lowerString(context, node.key!));
      return accessElement(context, 'peekElement', node, peek);
    case 'property':
      return accessProperty(context, 'peekProperty', node, peek);
    case 'staticProperty':
      return accessStaticProperty(context, 'peekStaticProperty', node);
    default:
      context.peekedCall = node;
      return lowerLink(context, node);
  }
}

function isSet(context: Context, node: Expression): Js {
  if (node.kind === 'element' && !isGlobalsElement(node))
    return accessElement(context, 'issetElement', node, peek);
  if (node.kind === 'property') return accessProperty(context, 'issetProperty', node, peek);
  return binary(peek(context, node), '!=', literal(null));
}

export function lowerIsset(context: Context, { operands }: Isset): Js {
  const tests = operands.map((node) =>
    context.maybe(() => closeChain(context, () => isSet(context, node), literal(false))),
  );
  return tests.reduce((a, b) => logical(a, '&&', b));
}

export function lowerEmpty(context: Context, { operand }: Empty): Js {
  const value = closeChain(context, () => {
    if (operand.kind === 'element' && !isGlobalsElement(operand))
      return accessElement(context, 'elementIfSet', operand, peek);
    if (operand.kind === 'property') return accessProperty(context, 'propertyIfSet', operand, peek);
    return (operand.kind === 'call' ? lowerLink : peek)(context, operand);
  });
  return not(asBool(context, value, MIXED));
}

export function lowerCoalesce(context: Context, node: Coalesce): Js {
  const left = closeChain(context, () => peek(context, node.left));
  return logical(
    left,
    '??',
    context.maybe(() => lowerExpression(context, node.right)),
  );
}
