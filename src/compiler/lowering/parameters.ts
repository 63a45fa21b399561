/** A function's prologue: defaults, type checks, boxes and promoted properties. */
import { isPromoted } from '../analysis/callees.js';
import { isLiteral } from '../analysis/constants.js';
import { parameterType } from '../analysis/inference.js';
import { admittedKinds, ARRAY, BOOL, INT, mayBe, STRING } from '../analysis/static-type.js';
import type { Assign, Parameter, Property, Variable } from '../syntax/tree.js';
import { assignTo, bindTo } from './assignments.js';
import { held } from './coercions.js';
import type { Context } from './context.js';
import { requiredCount } from './descriptions.js';
import { lowerConstantExpression } from './expressions.js';
import type { Helper } from './module-context.js';
import {
  array,
  assign,
  binary,
  literal,
  not,
  spread,
  statements,
  UNDEFINED,
  when,
  type Js,
  type JsParameter,
  type JsStatement,
} from './nodes.js';
import { typeTest } from './type-tests.js';
import { adoptIncoming, boxOf, holdsBareFloat, isReleased, nameOf, peekLocal } from './variables.js';

const CHECKS: ReadonlyMap<number, Helper> = new Map([
  [INT, 'intArgument'],
  [STRING, 'stringArgument'],
  [BOOL, 'boolArgument'],
  [ARRAY, 'arrayArgument'],
]);

export function jsParameters(context: Context, parameters: Parameter[]): JsParameter[] {
  return parameters.map(({ name, variadic }) => {
    const argument = nameOf(context, context.scope.local(name));
    return variadic ? { type: 'RestElement', argument } : argument;
  });
}

/** The arguments for `enter`: three on their own, and any others in an array. */
export function frameArguments(parameters: JsParameter[]): Js[] {
  const fixed = parameters.filter((parameter) => parameter.type === 'Identifier');
  const variadic = parameters.find((parameter) => parameter.type === 'RestElement')?.argument as
    Js | undefined;
  if (fixed.length <= 3 && variadic === undefined) return fixed;
  const rest =
    fixed.length > 3 ? array([...fixed.slice(3), ...(variadic ? [spread(variadic)] : [])]) : variadic!;
  return [fixed[0] ?? UNDEFINED, fixed[1] ?? UNDEFINED, fixed[2] ?? UNDEFINED, rest];
}

export function lowerParameters(context: Context, parameters: Parameter[]): JsStatement[] {
  const required = requiredCount(parameters);
  return parameters.flatMap((parameter, position) => {
    const local = context.scope.local(parameter.name);
    const name = nameOf(context, local);
    const isMissing = binary(name, '===', UNDEFINED);
    const steps: JsStatement[] = [];
    const isOptional = position >= required && !parameter.variadic;
    if (isOptional) steps.push(when(isMissing, statements(assign(name, lowerDefault(context, parameter)))));
    const checked = checkArgument(context, parameter, position);
    if (checked !== undefined) {
      const test = context.isCallOf('argument', checked)
        ? typeTest(context, name, parameter.type!)
        : undefined;
      const check = statements(assign(name, checked));
      steps.push(...(test ? [when(not(test), check)] : check));
    }
    // A typed parameter notices a missing argument by itself, and so covers the ones before it.
    else if (position === required - 1)
      steps.push(when(isMissing, statements(context.call('tooFewArguments'))));
    if (isReleased(local) && local.storage === 'plain' && !parameter.variadic)
      steps.push(...statements(context.call('hold', name)));
    const adoption = adoptIncoming(context, local, parameter.byReference && !parameter.variadic);
    return adoption === undefined ? steps : [...steps, ...statements(adoption)];
  });
}

function lowerDefault(context: Context, { default: node, byReference }: Parameter): Js {
  const value = context.maybe(() => lowerConstantExpression(context, node!));
  if (byReference) return context.call('valueAsReference', value);
  return isLiteral(node!) && !(node!.kind === 'array' && node!.items.length === 0)
    ? value
    : held(context, value, context.typeOf(node!));
}

function checkArgument(context: Context, parameter: Parameter, position: number): Js | undefined {
  const local = context.scope.local(parameter.name);
  const operands = [nameOf(context, local), literal(position)];
  if (parameter.variadic) return context.call('variadicArgument', ...operands);
  if (parameter.byReference) {
    const isFixed = local.storage === 'boxed' && !local.isRebound && !local.isUnset && !context.lifetimes;
    return context.call(isFixed ? 'fixedReferenceArgument' : 'referenceArgument', ...operands);
  }
  if (
    parameter.type === undefined ||
    (parameter.type.kind === 'keywordType' && parameter.type.name === 'mixed')
  )
    return undefined;
  if (holdsBareFloat(local)) return context.call('floatArgument', ...operands);
  const { kinds } = parameterType(parameter);
  return context.call(
    (admittedKinds(parameter.type) === kinds && CHECKS.get(kinds)) || 'argument',
    ...operands,
  );
}

/** The assignment that a promoted parameter stands for. */
export function promotion({ name, span }: Parameter): Assign {
  const self: Variable = { kind: 'variable', name: 'this', span };
  const target: Property = { kind: 'property', object: self, name, nullsafe: false, span };
  return { kind: 'assign', target, value: { kind: 'variable', name, span }, span };
}

export function promoteParameters(context: Context, parameters: Parameter[]): JsStatement[] {
  return parameters.filter(isPromoted).flatMap((parameter) => {
    const local = context.scope.local(parameter.name);
    const { target } = promotion(parameter);
    return statements(
      parameter.byReference
        ? bindTo(context, target, boxOf(context, local))
        : assignTo(context, target, peekLocal(context, local), local.type),
    );
  });
}

/** Whether the frame must count an argument as a holder. A box counts what it is given. */
export function mayHoldArray(context: Context, parameter: Parameter): boolean {
  const { storage } = context.scope.local(parameter.name);
  return !parameter.variadic && storage === 'plain' && mayBe(parameterType(parameter), ARRAY);
}
