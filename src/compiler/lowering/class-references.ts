/** Classes as operands, and the names of their members. */
import { isKeyword } from '../analysis/callees.js';
import { ownLiteralConstant } from '../analysis/constants.js';
import type {
  ClassConstant,
  ClassName,
  ClassReference,
  InstanceOf,
  MemberName,
  StaticProperty,
} from '../syntax/tree.js';
import { lowerString } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { binary, call, literal, member, THIS, type Js } from './nodes.js';
import { classMark, knownClassName } from './type-tests.js';

export function isRelative(name: string): boolean {
  return name === 'self' || name === 'parent' || name === 'static';
}

/** The `PhpClass`. */
export function lowerClass(context: Context, node: ClassReference, lower = lowerExpression): Js {
  if (node.kind !== 'name') return context.call('classFrom', lower(context, node));
  const { resolved } = node;
  const own = context.class;
  if (!isRelative(resolved)) {
    if (own !== undefined && own.node.form !== 'trait' && own.name === resolved) return own.self;
    context.raises++;
    return call(context.module.classLink(resolved));
  }
  if (own !== undefined && resolved === 'self') return own.self;
  if (own?.node.parent !== undefined && resolved === 'parent') return member(own.self, 'parent');
  return context.isMethod && resolved === 'static'
    ? member(THIS, 'phpClass')
    : context.call('relativeClass', literal(resolved));
}

export function lowerClassName(context: Context, { class: reference }: ClassName): Js {
  if (reference.kind !== 'name') return context.call('classNameOf', lowerExpression(context, reference));
  if (isRelative(reference.resolved)) {
    const phpClass = lowerClass(context, reference);
    return context.isCallOf('relativeClass', phpClass)
      ? context.call('relativeClassName', literal(reference.resolved))
      : member(phpClass, 'name');
  }
  context.module.linkClass(reference.resolved);
  return literal(reference.resolved);
}

export function lowerClassConstant(context: Context, node: ClassConstant): Js {
  const known = ownLiteralConstant(node, context.scope.owner);
  if (known !== undefined) return lowerExpression(context, known);
  const { module } = context;
  const { class: owner, name } = node;
  const isForeign =
    owner.kind === 'name' && !isRelative(owner.resolved) && owner.resolved !== context.class?.name;
  if (isForeign && typeof name === 'string' && !context.where.isDeferred) {
    context.raises++;
    const link = (): Js => module.call('classConstantNamed', module.classLink(owner.resolved), literal(name));
    return call(module.memoize(`constant ${owner.resolved}::${name}`, `${owner.resolved}_${name}`, link));
  }
  const ownName = knownClassName(context, 'self');
  const isOwn = owner.kind === 'name' && (owner.resolved === 'self' || owner.resolved === ownName);
  if (isOwn && ownName !== undefined && typeof name === 'string' && !context.where.isDeferred) {
    context.raises++;
    const link = (): Js => module.call('ownConstantNamed', literal(name));
    const read = module.memoize(`own constant ${context.class!.tag}::${name}`, `${ownName}_${name}`, link);
    return call(read, [context.class!.self]);
  }
  const phpClass = lowerClass(context, node.class);
  if (typeof node.name === 'string' && context.where.isDeferred && node.class.kind === 'name')
    return context.call('constantOperand', phpClass, literal(node.name), literal(node.class.resolved));
  if (typeof node.name === 'string')
    return context.call('classConstant', phpClass, literal(node.name), ...memoOf(context, owner, '', name));
  return context.call('dynamicClassConstant', phpClass, lowerExpression(context, node.name));
}

/** The last argument of a helper that looks a member up: somewhere to keep what it finds. `sigil` tells the kinds apart. */
export function memoOf(
  { module }: Context,
  owner: ClassReference,
  sigil: '$' | '' | '()',
  name: MemberName,
): Js[] {
  if (!module.inlinesGuards || typeof name !== 'string') return [];
  const key = `memo ${owner.kind === 'name' ? owner.resolved : ''} ${sigil}${name}`;
  return [module.memoize(key, name, () => module.call('memberMemo'), '$memo')];
}

/** The storage of `self::$name` once it has been used, where the class itself declares that. */
export function ownStaticCell({ class: own }: Context, node: StaticProperty): Js | undefined {
  if (own === undefined || own.node.form === 'trait' || !isKeyword(node.class, 'self')) return undefined;
  const isDeclared = own.node.members.some(
    (each) =>
      each.kind === 'propertyDeclaration' && each.name === node.name && each.modifiers.includes('static'),
  );
  return isDeclared ? member(own.members.get(`$${node.name as string}`)!, 'cell') : undefined;
}

export function lowerInstanceOf(context: Context, node: InstanceOf): Js {
  const value = lowerExpression(context, node.value);
  if (node.class.kind !== 'name')
    return context.call('instanceOfDynamic', value, lowerExpression(context, node.class));
  const name = knownClassName(context, node.class.resolved);
  return name === undefined
    ? context.call('instanceOf', value, member(lowerClass(context, node.class), 'key'))
    : binary(classMark(value, name), '===', literal(true));
}

export function lowerMemberName(context: Context, name: MemberName): Js {
  return typeof name === 'string' ? literal(name) : lowerString(context, name);
}

/** Whether a name can be part of a key: `$o->{'a$b'}` must take the slow path. */
export function isPlainName(name: MemberName): name is string {
  return typeof name === 'string' && /^[^$\0]+$/.test(name);
}
