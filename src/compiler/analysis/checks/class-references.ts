/** What may stand where a class is named. */
import type { ClassReference, Name, Node } from '../../syntax/tree.js';
import { isReservedClassName, isSpecialClassName, lowerCase, unqualified } from '../reserved-names.js';
import type { Checks, Context } from './context.js';
import { fold } from './folding.js';

/** `role` is what the name would be, such as "an enum name". */
export function checkClassName(name: string, role: string, node: Node, context: Context): void {
  if (isReservedClassName(name)) context.fail(`Cannot use "${name}" as ${role} as it is reserved`, node);
  if (unqualified(name) === '_')
    context.reporter.deprecated(`Using "_" as ${role} is deprecated since 8.4`, node.span);
}

/** A parent, an interface or a trait is named outright. */
export function checkOrdinaryName(name: Name, role: string, node: Node, context: Context): void {
  if (isSpecialClassName(name.text))
    context.fail(`Cannot use "${name.text}" as ${role} name, as it is reserved`, node);
}

export function checkClassScope(name: string, node: Node, context: Context): void {
  if (!isSpecialClassName(name) || !context.knowsClass) return;
  if (!context.class) context.fail(`Cannot use "${name}" when no class scope is active`, node);
  if (name === 'parent' && !context.class.node.parent)
    context.fail('Cannot use "parent" when current class scope has no parent', node);
}

/** A constant in place of a class must be a string, which is taken as fully qualified. */
export function checkComputedClass(reference: ClassReference, context: Context): void {
  const constant = reference.kind === 'name' ? undefined : fold(reference);
  if (!constant || reference.kind === 'cast') return;
  if (constant.type !== 'string') context.fail('Illegal class name', reference);
  const name = constant.value?.replace(/^\\/, '') ?? '';
  if (isSpecialClassName(name)) context.fail(`'\\${name}' is an invalid class name`, reference);
}

function checkReference(node: Node & { class: ClassReference }, context: Context): void {
  const reference = node.class;
  if (reference.kind === 'name') checkClassScope(reference.resolved, node, context);
  else checkComputedClass(reference, context);
}

export function checkClassNameFetch(reference: ClassReference, context: Context): void {
  if (reference.kind === 'name') checkClassScope(reference.resolved, reference, context);
  if (reference.kind === 'literal' && typeof reference.value === 'string')
    checkClassScope(lowerCase(reference.value), reference, context);
  if (reference.kind === 'int' || reference.kind === 'float') context.fail('Illegal class name', reference);
}

export const classReferenceChecks: Checks = {
  staticCall: checkReference,
  staticProperty: checkReference,
  classConstant: checkReference,
  instanceof(node, context) {
    // A constant is no object, so PHP never looks at the class.
    if (!fold(node.value)) checkReference(node, context);
  },
  new(node, context) {
    if (node.class.kind !== 'class') checkReference({ ...node, class: node.class }, context);
  },
  className(node, context) {
    checkClassNameFetch(node.class, context);
    const constant = node.class.kind === 'name' ? undefined : fold(node.class);
    if (constant && constant.type !== 'string')
      context.fail(`Cannot use "::class" on ${constant.type}`, node);
  },
};
