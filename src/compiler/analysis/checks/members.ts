/** Methods and class constants: their modifiers, bodies and names. */
import { isPublic } from '../../syntax/queries.js';
import type { ClassConstantDeclaration, EnumCase, Method, Node } from '../../syntax/tree.js';
import { lowerCase } from '../reserved-names.js';
import type { Checks, Context } from './context.js';
import { fold } from './folding.js';
import { acceptsDefault, checkType, isUnstorable, printType } from './types.js';

export function declareMember(key: string, complaint: string, node: Node, context: Context): void {
  if (context.owner.members.has(key)) context.fail(complaint, node);
  context.owner.members.add(key);
}

export function declareConstant(node: ClassConstantDeclaration | EnumCase, context: Context): void {
  if (lowerCase(node.name) === 'class')
    context.fail("A class constant must not be called 'class'; it is reserved for class name fetching", node);
  declareMember(
    node.name,
    `Cannot redefine class constant ${context.owner.name}::${node.name}`,
    node,
    context,
  );
  if (node.value) context.constantExpressions.set(node.value, { allowsObjects: false, declaration: node });
}

function checkAbstractMethodPlacement(node: Method, context: Context): void {
  const { node: owner, name } = context.owner;
  if (owner.form === 'trait' || owner.modifiers.includes('abstract')) return;
  if (owner.name === undefined)
    context.fail(`Anonymous class method ${node.name}() must not be abstract`, node);
  if (owner.form === 'class')
    context.fail(
      `Class ${name} declares abstract method ${node.name}() and must therefore be declared abstract`,
      node,
    );
  context.fail(
    `${owner.form === 'enum' ? 'Enum' : 'Interface'} method ${name}::${node.name}() must not be abstract`,
    node,
  );
}

export const memberChecks: Checks = {
  method(node, context) {
    const { form } = context.owner.node;
    const { modifiers } = node;
    const method = `${context.owner.name}::${node.name}()`;
    if (
      modifiers.includes('private') &&
      modifiers.includes('final') &&
      lowerCase(node.name) !== '__construct'
    ) {
      context.reporter.warning(
        'Private methods cannot be final as they are never overridden by other classes',
        node.span,
      );
    }
    if (modifiers.includes('abstract')) checkAbstractMethodPlacement(node, context);
    if (form === 'interface') {
      if (!isPublic(node)) context.fail(`Access type for interface method ${method} must be public`, node);
      if (modifiers.includes('final')) context.fail(`Interface method ${method} must not be final`, node);
    }
    if (form === 'interface' || modifiers.includes('abstract')) {
      const subject = `${form === 'interface' ? 'Interface' : 'Abstract'} function ${method}`;
      if (modifiers.includes('private') && form !== 'trait')
        context.fail(`${subject} cannot be declared private`, node);
      if (node.body) context.fail(`${subject} cannot contain body`, node);
    } else if (!node.body) {
      context.fail(`Non-abstract method ${method} must contain body`, node);
    }
    declareMember(`${lowerCase(node.name)}()`, `Cannot redeclare ${method}`, node, context);
  },

  classConstantDeclaration(node, context) {
    const constant = `${context.owner.name}::${node.name}`;
    const type = node.type && checkType(node.type, node, context);
    if (type && isUnstorable(type))
      context.fail(`Class constant ${constant} cannot have type ${printType(type)}`, node);
    if (node.modifiers.includes('private') && node.modifiers.includes('final')) {
      context.fail(
        `Private constant ${constant} cannot be final as it is not visible to other classes`,
        node,
      );
    }
    const value = fold(node.value, context);
    if (type && value && !acceptsDefault(type, value)) {
      context.fail(
        `Cannot use ${value.type} as value for class constant ${constant} of type ${printType(type)}`,
        node,
      );
    }
    if (context.owner.node.form === 'interface' && !isPublic(node)) {
      context.fail(`Access type for interface constant ${constant} must be public`, node);
    }
    declareConstant(node, context);
    const becomesFloat = value?.type === 'int' && type?.keywords.has('float') && !type.keywords.has('int');
    if (value) context.owner.constants.set(node.name, becomesFloat ? { type: 'float' } : value);
  },
};
