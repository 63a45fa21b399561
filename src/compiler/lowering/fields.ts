/** Assignments that go straight to a property's JS field. */
import { openFieldKey } from '../../runtime/objects/member-keys.js';
import { isThis, ownProperty } from '../analysis/callees.js';
import {
  ARRAY,
  declaredType,
  FLOAT,
  INT,
  isOnly,
  isSmallInt,
  mayBe,
  type StaticType,
} from '../analysis/static-type.js';
import type { Expression, Node, Parameter, Property, PropertyDeclaration } from '../syntax/tree.js';
import { isPlainName } from './class-references.js';
import { held } from './coercions.js';
import type { Context } from './context.js';
import { guardedField, likelyFieldKey } from './member-keys.js';
import {
  allOf,
  assign,
  binary,
  conditional,
  hasJsType,
  id,
  literal,
  logical,
  member,
  method,
  not,
  optionalMember,
  sequence,
  THIS,
  UNDEFINED,
  type Js,
} from './nodes.js';
import type { Operand } from './operators.js';
import { fieldOf } from './reads.js';
import { isAdmitted, typeTest } from './type-tests.js';

type Declaration = PropertyDeclaration | Parameter;

export const IS_REGULAR = not(member(THIS, 'irregular'));

function isReadonly({ scope }: Context, declared: Declaration): boolean {
  return declared.modifiers.includes('readonly') || scope.owner!.modifiers.includes('readonly');
}

/** For a property of `$this` that the class declares, and a value of its type. `IS_REGULAR` must hold too. */
export function directStore(
  context: Context,
  node: Property,
  declared: Declaration,
  value: Js,
  type: StaticType,
): { guards: Js[]; field: Js; stored: Js } {
  const field = fieldOf(context, THIS, node.object, declared.name);

  if (isReadonly(context, declared))
    return { guards: [binary(field, '===', UNDEFINED)], field, stored: held(context, value, type) };
  const stored = mayBe(declaredType(declared.type), ARRAY) ? context.call('replace', value, field) : value;
  return { guards: [], field, stored };
}

/** Assigns a property of `$this` that the class declares. `store` knows the rest of the rules. */
export function assignOwnField(
  context: Context,
  node: Property,
  declared: Declaration,
  { value: assigned, type }: Operand,
  isUpdate: boolean,
): Js {
  const description = context.class!.members.get(`$${declared.name}`)!;
  const general = (value: Js, field: Js): Js => context.call('store', THIS, description, value, field);
  if (declared.type === undefined) {
    const field = fieldOf(context, THIS, node.object, declared.name);
    return assign(field, general(assigned, field));
  }
  const setup: Js[] = [];
  const value = context.reusable(assigned, setup);
  const { guards, field, stored } = directStore(context, node, declared, value, type);
  if (!isAdmitted(context, undefined, type, declared.type))
    guards.push(typeTest(context, value, declared.type) ?? literal(false));
  const test = allOf([IS_REGULAR, ...guards]);
  const checked = isUpdate ? context.call('updatedValue', THIS, literal(declared.name), value) : value;
  return sequence([...setup, assign(field, conditional(test, stored, general(checked, field)))]);
}

/** Assigns the field that the property most likely is, if the object's class says that it may be. */
export function assignOpenField(
  context: Context,
  node: Property,
  name: string,
  owner: Js,
  { value: assigned, type }: Operand,
  isUpdate: boolean,
): Js {
  const setup: Js[] = [];
  const object = context.reusable(owner, setup);
  const value = context.reusable(assigned, setup);
  const hidden = guardedField(context, node.object, name);
  const key = hidden?.key ?? likelyFieldKey(context, node.object, name);
  // An update has already found its owner to be an object.
  const access = isUpdate || object.type === 'ThisExpression' || hidden ? member : optionalMember;
  const open = access(object, openFieldKey(key));
  const general = context.call('replacesField', open, value, access(object, key));
  const alike = context.writesGuardsOut && areAlike(value, type, member(object, key));
  const replaces = alike
    ? logical(allOf([binary(open, '!==', UNDEFINED), ...alike]), '||', general)
    : general;
  const isDirect = hidden ? allOf([hidden.test(object), replaces]) : replaces;
  const checked = isUpdate ? context.call('updatedValue', object, literal(name), value) : value;
  return sequence([
    ...setup,
    conditional(
      isDirect,
      assign(member(object, key), value),
      context.call('assignProperty', object, literal(name), checked),
    ),
  ]);
}

/** Tests that a field holds a number of the kind that `value` is, and so admits it. */
function areAlike(value: Js, type: StaticType, field: Js): Js[] | undefined {
  if (!isOnly(type, INT | FLOAT | ARRAY) || !mayBe(type, INT | FLOAT)) return undefined;
  const isInt = (number: Js): Js => method(id('Number'), 'isSafeInteger', number);
  if (isSmallInt(type)) return [isInt(field)];
  return [hasJsType(value, 'number'), hasJsType(field, 'number'), binary(isInt(value), '===', isInt(field))];
}

/** The declaration of `node`, if that is a property of `$this` which the class itself declares. */
export function ownField(
  { scope, hasThis }: Context,
  node: Node,
): PropertyDeclaration | Parameter | undefined {
  return node.kind === 'property' && isPlainName(node.name) && hasThis && isThis(node.object)
    ? ownProperty(scope.owner, node.name)
    : undefined;
}

/** Whether `node` is a property of `$this` that the class may change in place with no check. */
export function isFreelyChanged(context: Context, node: Expression): node is Property & { name: string } {
  if (context.lifetimes) return false;
  const declared = ownField(context, node);
  return declared !== undefined && !isReadonly(context, declared);
}
