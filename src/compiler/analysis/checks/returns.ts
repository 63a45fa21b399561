/** Return types, `return` and `yield`. */
import { hasOwnNode } from '../../syntax/queries.js';
import type { Expression, FunctionNode, Node } from '../../syntax/tree.js';
import { lowerCase } from '../reserved-names.js';
import { forEveryRoutine, type Checks, type Context } from './context.js';
import { allows, checkType, isIntersection, keywordType, printType, type DeclaredType } from './types.js';
import { isVariable, takeReference } from './writes.js';

function findReturnType(node: FunctionNode, context: Context): DeclaredType | undefined {
  if (node.returnType) return checkType(node.returnType, node, context);
  if (node.kind === 'hook') return node.name === 'set' ? keywordType('void') : context.owner.property?.type;
  return node.kind === 'method' && lowerCase(node.name) === '__tostring' ? keywordType('string') : undefined;
}

function containsYield(routine: FunctionNode): boolean {
  return hasOwnNode(routine, ({ kind }) => kind === 'yield' || kind === 'yieldFrom');
}

function acceptsGenerator(type: DeclaredType): boolean {
  const names = isIntersection(type)
    ? type.classes[0]
    : type.classes.filter(({ length }) => length === 1).flat();
  return allows(type, 'object') || names.some((name) => /^(?:traversable|iterator|generator)$/i.test(name));
}

export const signatureChecks = forEveryRoutine((node, context) => {
  const { routine } = context;
  const type = (routine.returnType = findReturnType(node, context));
  if (node.returnsReference && type?.keywords.has('void')) {
    context.reporter.deprecated(
      routine.notice('Returning by reference from a void function is deprecated'),
      node.span,
    );
  }
  routine.isGenerator = (type !== undefined || node.returnsReference) && containsYield(node);
  if (routine.isGenerator && type && !acceptsGenerator(type)) {
    context.fail(
      `Generator return type must be a supertype of Generator, ${printType(type)} given`,
      node.parameters.at(-1) ?? node,
    );
  }
});

function checkReturnedValue(
  value: Expression | undefined,
  type: DeclaredType,
  node: Node,
  context: Context,
): void {
  const { node: routine } = context.routine;
  const noun = context.routineNoun;
  if (type.keywords.has('void')) {
    const hint =
      value?.kind === 'literal' && value.value === null
        ? ' (did you mean "return;" instead of "return null;"?)'
        : '';
    if (value) context.fail(`A void ${noun} must not return a value${hint}`, node);
  } else if (type.keywords.has('never')) {
    // An arrow function that never returns just evaluates its body.
    if (routine?.kind !== 'closure' || !routine.arrow)
      context.fail(`A never-returning ${noun} must not return`, node);
  } else if (!value) {
    const hint = allows(type, 'null') ? ' (did you mean "return null;" instead of "return;"?)' : '';
    context.fail(`A ${noun} with return type must return a value${hint}`, node);
  }
}

function enclosingFunction(node: Node, context: Context): FunctionNode {
  return (
    context.routine.node ?? context.fail('The "yield" expression can only be used inside a function', node)
  );
}

export const returnChecks: Checks = {
  return(node, context) {
    const { node: routine, returnType, isGenerator } = context.routine;
    if (isGenerator) return;
    if (routine?.returnsReference && node.value && isVariable(node.value)) takeReference(node.value, context);
    if (returnType) checkReturnedValue(node.value, returnType, node.value ?? node, context);
  },

  yield(node, context) {
    if (enclosingFunction(node, context).returnsReference && node.value && isVariable(node.value))
      takeReference(node.value, context);
  },

  yieldFrom(node, context) {
    if (enclosingFunction(node, context).returnsReference)
      context.fail('Cannot use "yield from" inside a by-reference generator', node);
  },
};
