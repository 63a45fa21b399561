/** The arguments of attributes, and where the built-in ones may stand. */
import type { Attribute, ClassDeclaration, FunctionNode, Node } from '../../syntax/tree.js';
import { isPromoted } from '../callees.js';
import { lowerCase } from '../reserved-names.js';
import { forEveryRoutine, type Checks, type Context } from './context.js';

type Target = 'class' | 'function' | 'method' | 'property' | 'class constant' | 'parameter' | 'constant';
type Annotated = Node & { attributes: Attribute[] };

const DELAYED = 'delayedtargetvalidation';
const BUILT_IN_TARGETS = new Map<string, Target[]>([
  ['attribute', ['class']],
  ['allowdynamicproperties', ['class']],
  ['returntypewillchange', ['method']],
  ['sensitiveparameter', ['parameter']],
  ['override', ['method', 'property']],
  ['deprecated', ['class', 'function', 'method', 'class constant', 'constant']],
  ['nodiscard', ['function', 'method']],
  [DELAYED, ['class', 'function', 'method', 'property', 'class constant', 'parameter', 'constant']],
]);

function checkArguments(attribute: Attribute, node: Node, context: Context): void {
  const names = new Set<string>();
  for (const { name, spread, value } of attribute.arguments) {
    if (spread) context.fail('Cannot use unpacking in attribute argument list', node);
    if (name === undefined && names.size > 0)
      context.fail('Cannot use positional argument after named argument', node);
    if (name !== undefined && names.has(name)) context.fail(`Duplicate named parameter $${name}`, node);
    if (name !== undefined) names.add(name);
    context.constantExpressions.set(value, { allowsObjects: true, declaration: node });
  }
}

/** Returns the built-in attributes by lower-case name. A promoted parameter has two targets. */
function checkAttributes(node: Annotated, targets: Target[], context: Context): string[] {
  const names = node.attributes.map(({ name }) => lowerCase(name.resolved));
  for (const attribute of node.attributes) checkArguments(attribute, node, context);
  names.forEach((name, index) => {
    const allowed = BUILT_IN_TARGETS.get(name);
    if (!allowed) return;
    const subject = `Attribute "${node.attributes[index].name.resolved}"`;
    if (!targets.some((target) => allowed.includes(target)) && !names.includes(DELAYED)) {
      context.fail(`${subject} cannot target ${targets[0]} (allowed targets: ${allowed.join(', ')})`, node);
    }
    if (names.lastIndexOf(name) !== index) context.fail(`${subject} must not be repeated`, node);
  });
  return names;
}

function checkClassAttributes(node: ClassDeclaration, context: Context): void {
  const names = checkAttributes(node, ['class'], context);
  if (names.includes(DELAYED)) return;
  const refuse = (attribute: string, kind: string | false): void => {
    if (kind && names.includes(attribute.toLowerCase()))
      context.fail(`Cannot apply #[\\${attribute}] to ${kind} ${context.owner.name}`, node);
  };
  const unlessPlainClass = (modifier: 'abstract' | 'readonly'): string | false =>
    node.form !== 'class' ? node.form : node.modifiers.includes(modifier) && `${modifier} class`;
  refuse('Attribute', unlessPlainClass('abstract'));
  refuse('AllowDynamicProperties', unlessPlainClass('readonly'));
  refuse('Deprecated', node.form !== 'trait' && node.form);
}

function checkRoutineAttributes(node: FunctionNode, context: Context): void {
  const names = checkAttributes(
    node,
    [node.kind === 'method' || node.kind === 'hook' ? 'method' : 'function'],
    context,
  );
  if (!names.includes('nodiscard')) return;
  if (node.kind === 'hook') {
    if (!names.includes(DELAYED)) context.fail('#[\\NoDiscard] is not supported for property hooks', node);
    return;
  }
  const returned = context.routine.returnType?.keywords;
  const kind = returned?.has('void') ? 'void' : returned?.has('never') && 'never returning';
  if (kind)
    context.fail(
      `A ${kind} ${context.routineNoun} does not return a value, but #[\\NoDiscard] requires a return value`,
      node,
    );
  if (node.kind === 'method' && /^__(?:construct|destruct|clone)$/i.test(node.name)) {
    context.fail(`Method ${context.owner.name}::${node.name} cannot be #[\\NoDiscard]`, node);
  }
}

export const attributeChecks: Checks = {
  ...forEveryRoutine(checkRoutineAttributes),
  class: checkClassAttributes,
  parameter: (node, context) =>
    checkAttributes(node, isPromoted(node) ? ['parameter', 'property'] : ['parameter'], context),
  propertyDeclaration: (node, context) => checkAttributes(node, ['property'], context),
  classConstantDeclaration: (node, context) => checkAttributes(node, ['class constant'], context),
  enumCase: (node, context) => checkAttributes(node, ['class constant'], context),
  const: (node, context) => checkAttributes(node, ['constant'], context),
};
