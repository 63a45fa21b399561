/** The ways out of a function. */
import { isThis } from '../analysis/callees.js';
import { isCall, isPlace, type Local } from '../analysis/scope.js';
import { admittedKinds, ARRAY, mayBe, MIXED } from '../analysis/static-type.js';
import type { Expression, Return, TypeNode } from '../syntax/tree.js';
import { held } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import type { Helper } from './module-context.js';
import {
  assign,
  conditional,
  jump,
  leadingUpTo,
  literal,
  returning,
  sequence,
  statements,
  UNDEFINED,
  type Js,
  type JsStatement,
} from './nodes.js';
import { endingOn, operationLine } from './operation-lines.js';
import { afterWarning, lowerReference } from './places.js';
import { gatheringVariable } from './temporary-arrays.js';
import { isAdmitted, typeTest } from './type-tests.js';
import { isReleased, nameOf, nameTable, releasedLocals } from './variables.js';

export const BODY_LABEL = 'body';

const NOT_A_VARIABLE = 'Only variable references should be returned by reference';

const RESULT_CHECKS: ReadonlyMap<string, Helper> = new Map<string, Helper>([
  ['int', 'intResult'],
  ['string', 'stringResult'],
  ['bool', 'boolResult'],
  ['array', 'arrayResult'],
]);

/** The type to check. That of a generator is met by the generator itself. */
export function checkedType({ scope }: Context): TypeNode | undefined {
  const type = scope.isGenerator ? undefined : scope.node?.returnType;
  return type?.kind === 'keywordType' && type.name === 'void' ? undefined : type;
}

/** Whether a `return` must leave the frame for later, because a `finally` block still needs it. */
export function defersReturns({ scope }: Context): boolean {
  return scope.hasFinally && scope.node !== undefined && !scope.isGenerator;
}

export function lowerReturn(context: Context, node: Return): JsStatement[] {
  for (const target of context.jumpTargets) target.isLeftEarly = true;
  let value = context.atLine(node.span.line, () =>
    node.value === undefined ? nothing(context) : lowerResult(context, node.value),
  );
  if (!returnsReference(context)) {
    value = context.lifetimes?.returned(node.value, value) ?? value;
    if (node.value !== undefined)
      value = context.scope.hasFinally
        ? held(context, value, context.typeOf(node.value))
        : survivingLoops(context, node.value, value);
  }
  if (defersReturns(context))
    return [...statements(assign(context.named('returned'), value)), jump('break', BODY_LABEL)];
  return leadingUpTo(value, (last) => exit(context, last));
}

function survivingLoops(context: Context, node: Expression, value: Js): Js {
  if (node.kind === 'array' || !mayBe(context.typeOf(node), ARRAY)) return value;
  return context.jumpTargets.reduce((inner, { survivor }) => {
    if (survivor === undefined) return inner;
    survivor.isUsed = true;
    return assign(survivor.name, inner);
  }, value);
}

function returnsReference({ scope }: Context): boolean {
  return scope.node?.returnsReference === true && !scope.isGenerator;
}

function nothing(context: Context): Js {
  return returnsReference(context)
    ? context.call('valueAsReference', literal(null), literal(NOT_A_VARIABLE))
    : literal(null);
}

/** The value, or the `Ref` of a function that returns one: a `finally` block may still change its content. */
function lowerResult(context: Context, node: Expression): Js {
  if (!returnsReference(context)) return checkedResult(context, node);
  if (isPlace(node) || isCall(node) || isThis(node)) {
    const reference = lowerReference(context, node, NOT_A_VARIABLE);
    const type = checkedType(context);
    if (type === undefined || admittedKinds(type) === MIXED.kinds) return reference;
    // The check of its type reads it, and may fail on this line.
    context.raises++;
    return afterWarning(context, node, reference);
  }
  return context.call('valueAsReference', checkedResult(context, node), literal(NOT_A_VARIABLE));
}

function checkedResult(context: Context, node: Expression): Js {
  let value = lowerExpression(context, node);
  const type = checkedType(context);
  if (type === undefined || isAdmitted(context, node, context.typeOf(node), type)) return value;
  value = endingOn(context, operationLine(context, node), value);
  const helper = type.kind === 'keywordType' ? RESULT_CHECKS.get(type.name) : undefined;
  if (helper !== undefined) return context.call(helper, value);
  const setup: Js[] = [];
  const atom = context.reusable(value, setup);
  const [test, check] = [typeTest(context, atom, type), context.call('result', atom)];
  return sequence([...setup, test ? conditional(test, atom, check) : check]);
}

export function exit(context: Context, result: Js): JsStatement {
  const { isDynamic, node } = context.scope;
  let value = result;
  if (returnsReference(context)) {
    value = context.call('returnReference', result);
    value = context.lifetimes?.returning(value) ?? value;
  }
  if (context.scope.isGenerator && !context.scope.hasFinally) value = afterUnbinding(context, value);
  const statement = returning(
    isDynamic && node !== undefined ? context.call('closeScope', value, nameTable(context)) : value,
  );
  if (!context.scope.isGenerator)
    context.exits.push({
      statement,
      released: releasedLocals(context),
      abandoned: gatheringVariable(context),
    });
  return statement;
}

/** A generator has no `leave` to end the references that its variables share. */
export function unbindings(context: Context): Js[] {
  return [...context.mentioned]
    .filter((local) => local.storage === 'boxed' && isReleased(local))
    .map((local) => context.call('release', nameOf(context, local)));
}

function afterUnbinding(context: Context, value: Js): Js {
  const steps = unbindings(context);
  if (steps.length === 0) return value;
  const [first, again] = context.twice(value);
  return sequence([first, ...steps, again]);
}

/** The value of a function that reaches its closing brace. */
export function implicitResult(context: Context): Js {
  const { node } = context.scope;
  if (checkedType(context) === undefined) return context.atLine(node!.span.endLine, () => nothing(context));
  return context.atLine(node!.span.endLine, () => context.call('result', UNDEFINED));
}

/** The parameters that may end with a copy of their array, which shares its references until it is dropped. */
function editedParameters({ scope }: Context): Local[] {
  // A generator's variables outlive its call, and so may one that is lent.
  if (!scope.survey.bindsElements || scope.isGenerator) return [];
  return [...scope.locals.values()].filter(
    (local) =>
      local.parameter?.variadic === false &&
      local.storage === 'plain' &&
      local.definitions.includes('element') &&
      !local.isLent &&
      !isReleased(local),
  );
}

/** Makes each `return` end the frame. */
export function leaveAtExits(context: Context, holdsArguments: boolean): void {
  const copies = editedParameters(context).map((local) => nameOf(context, local));
  for (const { statement, released, abandoned } of context.exits) {
    const value = copies.reduce<Js>(
      (inner, copy) => context.call('releasingCopy', inner, copy),
      statement.argument!,
    );
    const releasing = (): Js =>
      released.reduce((inner, local) => context.call('releasing', inner, local), value);
    const left =
      released.length > 2
        ? context.call('leaveReleasing', value, ...released)
        : context.call(holdsArguments ? 'leave' : 'popFrame', releasing());
    statement.argument = abandoned ? context.call('abandoning', left, abandoned) : left;
  }
}
