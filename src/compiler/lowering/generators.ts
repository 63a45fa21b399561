/** `yield`, and the body of a function that has one. */
import type * as t from '@babel/types';
import type { Local } from '../analysis/scope.js';
import type { Yield, YieldFrom } from '../syntax/tree.js';
import { valueAfterKey } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import {
  assignOnce,
  functionExpression,
  literal,
  member,
  method,
  returning,
  sequence,
  statements,
  THIS,
  type Js,
  type JsStatement,
} from './nodes.js';
import { lowerReference } from './places.js';
import { asResumable, isResumable } from './resumable.js';
import { unbindings } from './returns.js';
import { nameOf, nameTable, remainingDeclarations, workingVariables } from './variables.js';

export function lowerYield(context: Context, { key, value }: Yield, isUsed: boolean): Js {
  const keys = key === undefined ? [] : [lowerExpression(context, key)];
  const setup: Js[] = [];
  let slot = literal(null);
  if (value !== undefined) {
    const byReference = context.scope.node!.returnsReference;
    slot = byReference
      ? lowerReference(context, value, 'Only variable references should be yielded by reference')
      : lowerExpression(context, value);
    slot = valueAfterKey(context, key, value, slot, setup);
  }
  context.raises++;
  const argument = key === undefined ? slot : sequence([...setup, context.call('yieldPair', ...keys, slot)]);
  return yielding(context, argument, isUsed);
}

export function lowerYieldFrom(context: Context, { operand }: YieldFrom, isUsed: boolean): Js {
  return yielding(context, context.call('yieldFrom', lowerExpression(context, operand)), isUsed);
}

function yielding(context: Context, argument: Js, isUsed: boolean): Js {
  const node: t.YieldExpression = { type: 'YieldExpression', argument, delegate: false };
  context.yields.push({ node, isUsed });
  return node;
}

/** `incoming` are the variables that the call has set before the body starts. */
export function asGenerator(
  context: Context,
  routine: Js,
  lowered: JsStatement[],
  incoming: Local[],
): JsStatement[] {
  const body = [...lowered, ...unbindings(context).flatMap(statements)];
  if (!context.lifetimes && context.module.inlinesGuards && isResumable(context, body)) {
    const { declarations, code } = asResumable(context, workingVariables(context), body);
    return [...declarations, exitWith(context, context.call('resumable', code))];
  }
  // Counting reads the variables from outside the body.
  const steps = context.lifetimes
    ? method(functionExpression([], body, true), 'call', THIS)
    : sharedSteps(context, routine, body, incoming);
  return [exitWith(context, context.call('generatorOf', steps))];
}

function exitWith(context: Context, generator: Js): JsStatement {
  const statement = returning(generator);
  context.exits.push({ statement, released: [] });
  return statement;
}

/**
 * V8 makes a prototype for each new generator function, which is slow. So the body takes the variables
 * as arguments and closes over nothing, and is made only once.
 */
function sharedSteps(context: Context, routine: Js, body: JsStatement[], incoming: Local[]): Js {
  const { scope } = context;
  const names = incoming.map((local) => nameOf(context, local));
  if (scope.usesArguments) names.push(context.named('passed'));
  if (scope.isDynamic) names.push(nameTable(context));
  const steps = functionExpression(
    names,
    [...workingVariables(context), ...remainingDeclarations(context), ...body],
    true,
  );
  for (const local of scope.locals.values()) context.declared.add(local);
  return method(assignOnce(member(routine, 'generatorBody'), steps), 'call', THIS, ...names);
}
