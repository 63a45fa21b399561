/** The JS keys under which code looks for members. A wrong guess finds nothing, and takes the slow path. */
import { fieldKey, innerMethodKey, methodKey } from '../../runtime/objects/member-keys.js';
import { Modifier } from '../../runtime/objects/modifiers.js';
import { lowerCase } from '../../runtime/values/text.js';
import { declaredMethod, isKeyword, isThis, ownProperty, visibleProperty } from '../analysis/callees.js';
import { isExpression, isOrdinaryVariable } from '../analysis/scope.js';
import type { Expression, Modifier as ModifierName } from '../syntax/tree.js';
import type { ClassContext, Context } from './context.js';
import { literal, logical, THIS, type Js } from './nodes.js';
import { classMark } from './type-tests.js';

/** The tag of no class, for a member that only the running scope can decide. */
const UNDECIDED = '$scope';

/** A key that is right only for an object that passes the test. */
export interface GuardedKey {
  readonly key: string;
  readonly test: (object: Js) => Js;
}

export function visibilityFlags(modifiers: readonly ModifierName[]): number {
  return modifiers.includes('private')
    ? Modifier.private
    : modifiers.includes('protected')
      ? Modifier.protected
      : Modifier.public;
}

/** The field where `$object->name` most likely is. */
export function likelyFieldKey(context: Context, object: Expression, name: string): string {
  const own = context.where.class;
  const flags = own === undefined ? Modifier.public : likelyVisibility(context, own, object, name);
  if (context.hasThis && isThis(object)) return fieldKey(name, flags, own!.tag);
  // Another object's protected field may be that of an unrelated class.
  return flags & Modifier.private
    ? fieldKey(name, flags, certainTag(context))
    : fieldKey(name, Modifier.public, '');
}

/** A protected field of another object, `$clone->name`, and any hidden field in a closure. */
export function guardedField(context: Context, object: Expression, name: string): GuardedKey | undefined {
  const own = context.where.class;
  if (own === undefined || (context.hasThis && isThis(object))) return undefined;
  const flags = likelyVisibility(context, own, object, name);
  const isUnsure = flags & Modifier.protected || (flags & Modifier.private && context.class === undefined);
  return isUnsure ? guarded(context, fieldKey(name, flags, own.tag)) : undefined;
}

function likelyVisibility(context: Context, own: ClassContext, object: Expression, name: string): number {
  const { survey } = context.module;
  const declared = ownProperty(own.node, name);
  if (declared !== undefined) return visibilityFlags(declared.modifiers);
  for (const member of isThis(object) ? own.node.members : []) {
    for (const { resolved } of member.kind === 'traitUse' ? member.traits : []) {
      const borrowed = ownProperty(survey.classes.get(lowerCase(resolved)), name);
      if (borrowed !== undefined) return visibilityFlags(borrowed.modifiers);
    }
  }
  const inherited = visibleProperty({ owner: own.node, survey }, name);
  if (inherited !== undefined) return visibilityFlags(inherited.modifiers);
  const isOwn = isThis(object) || isSibling(context, object);
  return isOwn && own.node.form !== 'enum' ? Modifier.protected : Modifier.public;
}

/** Whether `node` is a variable that holds another instance of the class: `$copy = clone $this`, or `self $other`. */
function isSibling({ scope }: Context, node: Expression): boolean {
  if (!isOrdinaryVariable(node)) return false;
  const { parameter, definitions } = scope.local(node.name);
  if (parameter?.type?.kind === 'classType') return isKeyword(parameter.type.name, 'self');
  return definitions.some(
    (value) =>
      isExpression(value) &&
      (value.kind === 'clone'
        ? isThis(value.operand)
        : value.kind === 'new' && (isKeyword(value.class, 'static') || isKeyword(value.class, 'self'))),
  );
}

/** The key of the method that `$object->name()` most likely calls. */
export function likelyMethodKey(context: Context, object: Expression, name: string): string {
  const own = context.where.class;
  const onThis = context.hasThis && isThis(object);
  const declared = declaredMethod(own?.node, name);
  // The user of a trait may replace its methods, and gives the private ones their keys: see `traits/private-keys.ts`.
  if (declared?.modifiers.includes('private'))
    return linked(
      context,
      methodKey(declared.name, Modifier.private, onThis ? own!.tag : certainTag(context)),
    );
  const isPublic = own?.node.form !== 'trait' && declared?.modifiers.includes('protected') === false;
  return linked(context, onThis && !isPublic ? innerMethodKey(name) : methodKey(name, Modifier.public, ''));
}

/** A hidden method in a closure. */
export function guardedMethod(context: Context, object: Expression, name: string): GuardedKey | undefined {
  const own = context.where.class;
  if (own === undefined || context.class !== undefined) return undefined;
  const declared = declaredMethod(own.node, name);
  const flags = declared ? visibilityFlags(declared.modifiers) : Modifier.protected;
  if (flags & Modifier.public || (flags & Modifier.protected && !isThis(object))) return undefined;
  const hidden = guarded(context, methodKey(declared?.name ?? name, flags, own.tag));
  if (hidden !== undefined) linked(context, hidden.key);
  return hidden;
}

function linked({ module }: Context, key: string): string {
  module.methodKeys.add(key);
  return key;
}

/** A closure may be bound to any class, and several classes share a trait. */
function certainTag({ class: own }: Context): string {
  return own === undefined || own.node.form === 'trait' ? UNDECIDED : own.tag;
}

/** For an instance of the class that the code is written in, while that is its scope. */
function guarded(context: Context, key: string): GuardedKey | undefined {
  const { form, name } = context.where.class!.node;
  if (form === 'trait' || name === undefined) return undefined;
  if (context.class !== undefined) return { key, test: (object) => classMark(object, name) };
  if (context.scope.node?.kind !== 'closure' || !context.module.inlinesGuards) return undefined;
  const isAtHome = (): Js => context.module.call('hasScope', THIS, literal(lowerCase(name)));
  return { key, test: (object) => logical(isAtHome(), '&&', classMark(object, name)) };
}
