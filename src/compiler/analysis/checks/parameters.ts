/** Parameters: their names, order, types, default values and promotion. */
import type { FunctionNode, Parameter } from '../../syntax/tree.js';
import { isPromoted } from '../callees.js';
import { isSuperglobal, lowerCase } from '../reserved-names.js';
import type { Checks, Context } from './context.js';
import { fold } from './folding.js';
import { checkProperty } from './properties.js';
import { acceptsDefault, allows, checkType, printType, type DeclaredType } from './types.js';

function checkDefault(node: Parameter, type: DeclaredType | undefined, context: Context): void {
  if (!node.default) return;
  context.constantExpressions.set(node.default, { allowsObjects: true, declaration: node });
  const deprecate = (message: string): void =>
    context.reporter.deprecated(context.routine.notice(message), node.span);
  const value = fold(node.default);
  const isOldNullable = type && value?.type === 'null' && !isPromoted(node);
  // `T $a = null` was once the only way to accept null, so it may stand before a required parameter.
  const isImplicitlyNullable = isOldNullable && !allows(type, 'null');
  const required = context.routine.lastRequiredParameter;
  if (isImplicitlyNullable) {
    deprecate(
      `Implicitly marking parameter $${node.name} as nullable is deprecated, the explicit nullable type must be used instead`,
    );
  } else if (required && required.span.start > node.span.start) {
    deprecate(
      `Optional parameter $${node.name} declared before required parameter $${required.name} is implicitly treated as a required parameter`,
    );
  }
  if (type && value && !isOldNullable && !acceptsDefault(type, value)) {
    context.fail(
      `Cannot use ${value.type} as default value for parameter $${node.name} of type ${printType(type)}`,
      node,
    );
  }
}

function checkPromotion(
  node: Parameter,
  type: DeclaredType | undefined,
  routine: FunctionNode,
  context: Context,
): void {
  if (routine.kind !== 'method' || lowerCase(routine.name) !== '__construct')
    context.fail('Cannot declare promoted property outside a constructor', node);
  if (!routine.body) context.fail('Cannot declare promoted property in an abstract constructor', node);
  if (node.variadic) context.fail('Cannot declare variadic promoted property', node);
  checkProperty(node, type, context);
}

export const parameterChecks: Checks = {
  parameter(node, context) {
    const { node: routine, parameterTypes } = context.routine;
    if (!routine) return;
    if (isSuperglobal(node.name)) context.fail(`Cannot re-assign auto-global variable ${node.name}`, node);
    if (parameterTypes.has(node.name)) context.fail(`Redefinition of parameter $${node.name}`, node);
    if (node.name === 'this') context.fail('Cannot use $this as parameter', node);
    if (routine.parameters[parameterTypes.size - 1]?.variadic)
      context.fail('Only the last parameter can be variadic', node);
    if (node.variadic && node.default) context.fail('Variadic parameter cannot have a default value', node);
    const type = node.type && checkType(node.type, node, context);
    parameterTypes.set(node.name, type);
    for (const keyword of ['void', 'never']) {
      if (type?.keywords.has(keyword)) context.fail(`${keyword} cannot be used as a parameter type`, node);
    }
    checkDefault(node, type, context);
    if (isPromoted(node)) checkPromotion(node, type, routine, context);
  },
};
