/** The arguments of a call. */
import type * as t from '@babel/types';
import { argumentPositions, passingOf, type Invocation, type Passing } from '../analysis/callees.js';
import { isCall, isNullsafeChain, isOrdinaryVariable, isPlace } from '../analysis/scope.js';
import type { Argument, Expression } from '../syntax/tree.js';
import { lowerOperands } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { isFreelyChanged } from './fields.js';
import { likelyFieldKey } from './member-keys.js';
import { call, conditional, literal, sequence, spread, THIS, UNDEFINED, type Js } from './nodes.js';
import { endingOn } from './operation-lines.js';
import { afterWarning, lowerPlace, lowerReference } from './places.js';
import { creating } from './variables.js';

export type JsArguments = (Js | t.SpreadElement)[];

/** Whether lowering the arguments will ask for the callee. */
export function inspectsCallee(context: Context, node: Invocation): boolean {
  if (context.discardedCall === node) return true;
  const passing = passingOf(node, context.scope);
  return node.arguments.some(
    ({ name, spread, value }, index) =>
      spread ||
      (name !== undefined && argumentPositions(node, context.scope) === undefined) ||
      (passing[index] !== 'value' && asksCallee(context, value, passing[index])),
  );
}

function asksCallee(context: Context, value: Expression, passing: Passing): boolean {
  // Where any callee at all may take references, a value is just passed, and the callee complains.
  return passing === 'unknown'
    ? isPlace(value) || context.module.survey.knowsReferenceTakers
    : !isPlace(value);
}

/** `callee` gives something with a `routine`, and may be evaluated more than once. */
export function lowerArguments(context: Context, node: Invocation, callee: () => Js): JsArguments {
  const isDiscarded = context.discardedCall === node;
  const values = argumentValues(context, node, callee);
  if (!isDiscarded) return values;
  context.module.linkClass('NoDiscard');
  return [spread(call(context.module.helper('discarding'), [callee(), ...values]))];
}

function argumentValues(context: Context, node: Invocation, callee: () => Js): JsArguments {
  const passing = passingOf(node, context.scope);
  let position = 0;
  const values = lowerOperands(
    context,
    node.arguments.map(({ value }) => value),
    () => {
      const index = position++;
      const value = lowerArgument(
        context,
        node.arguments[index],
        literal(node.arguments[index].name ?? index),
        passing[index],
        callee,
      );
      return context.lifetimes?.argument(node.arguments[index].value, value) ?? value;
    },
  );
  const isListed = node.arguments.every(({ name, spread }) => !spread && name === undefined);
  // The arguments may have moved the line, and a trace shows the line of the call.
  if (values.length > 0) values.push(endingOn(context, callLine(node), values.pop()!));
  if (isListed) return values;
  const positions = argumentPositions(node, context.scope);
  if (positions !== undefined)
    return Array.from(
      { length: positions.at(-1)! + 1 },
      (_, position) => values[positions.indexOf(position)] ?? UNDEFINED,
    );

  const last = values.length - 1;
  if (node.arguments.every(({ name, spread }, index) => name === undefined && spread === (index === last))) {
    return [
      ...values.slice(0, last),
      spread(context.call('spreadLast', callee(), literal(last), values[last])),
    ];
  }
  const parts = node.arguments.map(({ name, spread }, index) =>
    spread
      ? context.call('spread', values[index])
      : name === undefined
        ? values[index]
        : context.call('named', literal(name), values[index]),
  );
  return [spread(context.call('arrange', callee(), ...parts))];
}

/** The line that a trace shows for a call: that of the callee's name, or of the end of a computed callee. */
export function callLine(node: Invocation): number {
  if (node.nameLine !== undefined) return node.nameLine;
  return node.kind === 'new' ? node.class.span.line : node.span.line;
}

function lowerArgument(
  context: Context,
  { value, spread }: Argument,
  label: Js,
  passing: Passing,
  callee: () => Js,
): Js {
  if (passing === 'value') return lowerExpression(context, value);
  if (spread) {
    if (!isOrdinaryVariable(value)) return lowerExpression(context, value);
    const reference = afterWarning(context, value, lowerReference(context, value));
    if (passing !== 'unknown') return reference;
    const wantsReferences = context.call('takesAnyReference', callee());
    return conditional(wantsReferences, reference, lowerExpression(context, value));
  }
  if (passing !== 'unknown') {
    if (passing === 'inPlace' && isFreelyChanged(context, value)) {
      return context.call(
        'borrowProperty',
        THIS,
        literal(value.name),
        literal(likelyFieldKey(context, value.object, value.name)),
      );
    }
    if (isPlace(value)) return creating(context, value, lowerReference(context, value));
    return passing === 'preferReference'
      ? lowerExpression(context, value)
      : valueForReference(context, value, lowerExpression(context, value), label, callee);
  }
  if (!asksCallee(context, value, passing)) return lowerExpression(context, value);
  const setup: Js[] = [];
  const wantsReference = context.call('takesReference', callee(), label);
  if (isPlace(value)) {
    const place = lowerPlace(context, value, setup);
    return sequence([
      ...setup,
      conditional(wantsReference, creating(context, value, place.reference()), place.read()),
    ]);
  }
  const lowered = context.reusable(lowerExpression(context, value), setup);
  return sequence([
    ...setup,
    conditional(wantsReference, valueForReference(context, value, lowered, label, callee), lowered),
  ]);
}

function valueForReference(context: Context, node: Expression, value: Js, label: Js, callee: () => Js): Js {
  if (node.kind === 'variable' && node.name === 'this') return context.call('valueAsReference', value);
  if (isCall(node) || node.kind === 'new' || node.kind === 'assignReference') {
    return context.call('callForReference', value, literal('Only variables should be passed by reference'));
  }
  if (node.kind === 'element' && !isNullsafeChain(node)) return context.call('writeToTemporary');
  return context.call('notPassableByReference', callee(), label, value);
}
