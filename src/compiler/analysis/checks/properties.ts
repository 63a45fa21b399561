/** Properties, declared or promoted: their modifiers, types and default values. */
import { isPublic } from '../../syntax/queries.js';
import type { Modifier, Parameter, PropertyDeclaration } from '../../syntax/tree.js';
import type { Checks, Context } from './context.js';
import { fold } from './folding.js';
import { checkHookList } from './hooks.js';
import { declareMember } from './members.js';
import {
  acceptsDefault,
  checkType,
  isIntersection,
  isUnstorable,
  printType,
  withNull,
  type DeclaredType,
} from './types.js';

const VISIBILITIES = ['public', 'protected', 'private'] as const;

/** The rules that a promoted parameter shares with a declared property. */
export function checkProperty(
  node: PropertyDeclaration | Parameter,
  type: DeclaredType | undefined,
  context: Context,
): void {
  const { owner } = context;
  const property = `${owner.name}::$${node.name}`;
  const has = (modifier: Modifier): boolean => node.modifiers.includes(modifier);
  if (type && isUnstorable(type))
    context.fail(`Property ${property} cannot have type ${printType(type)}`, node);
  declareMember(`$${node.name}`, `Cannot redeclare ${property}`, node, context);
  if (node.kind === 'propertyDeclaration') checkDefault(node, type, property, context);
  if (has('readonly') || owner.node.modifiers.includes('readonly')) {
    if (!type) context.fail(`Readonly property ${property} must have type`, node);
    if (node.kind === 'propertyDeclaration' && node.default)
      context.fail(`Readonly property ${property} cannot have default value`, node);
    if (has('static')) context.fail(`Static property ${property} cannot be readonly`, node);
    if (node.hooks.length > 0) context.fail('Hooked properties cannot be readonly', node);
  }
  const setVisibility = VISIBILITIES.findIndex((visibility) => has(`${visibility}(set)`));
  if (setVisibility >= 0) {
    if (!type) context.fail(`Property with asymmetric visibility ${property} must have type`, node);
    if (VISIBILITIES.findIndex(has) > setVisibility)
      context.fail(`Visibility of property ${property} must not be weaker than set visibility`, node);
  }
  owner.property = { name: node.name, type };
  if (node.hooks.length > 0) checkHookList(node, context);
}

function checkDefault(
  node: PropertyDeclaration,
  type: DeclaredType | undefined,
  property: string,
  context: Context,
): void {
  if (!node.default) return;
  context.constantExpressions.set(node.default, { allowsObjects: false, declaration: node });
  const value = type && fold(node.default, context);
  if (!type || !value || acceptsDefault(type, value)) return;
  if (value.type === 'null' && !isIntersection(type)) {
    context.fail(
      `Default value for property of type ${printType(type)} may not be null. Use the nullable type ${printType(withNull(type))} to allow null default value`,
      node,
    );
  }
  context.fail(
    `Cannot use ${value.type} as default value for property ${property} of type ${printType(type)}`,
    node,
  );
}

export const propertyChecks: Checks = {
  propertyDeclaration(node, context) {
    const { form } = context.owner.node;
    const { modifiers } = node;
    if (form === 'enum') context.fail(`Enum ${context.owner.name} cannot include properties`, node);
    if (modifiers.includes('final') && modifiers.includes('private'))
      context.fail('Property cannot be both final and private', node);
    if (form === 'interface') {
      if (modifiers.includes('final')) context.fail('Property in interface cannot be final', node);
      if (!isPublic(node)) context.fail('Property in interface cannot be protected or private', node);
      if (modifiers.includes('abstract')) {
        context.fail(
          'Property in interface cannot be explicitly abstract. All interface members are implicitly abstract',
          node,
        );
      }
      if (node.hooks.length === 0) context.fail('Interfaces may only include hooked properties', node);
    }
    if (modifiers.includes('abstract') && node.hooks.length === 0)
      context.fail('Only hooked properties may be declared abstract', node);
    checkProperty(node, node.type && checkType(node.type, node, context), context);
  },
};
