/** A class is a declaration in the module, with a function that describes its members and gives its JS class. */
import { lowerCase, upToNullByte } from '../../runtime/values/text.js';
import type { ClassDeclaration, TraitAlias, TraitPrecedence } from '../syntax/tree.js';
import { declaredMembers, lowerMembers } from './class-members.js';
import type { Context } from './context.js';
import { annotations, typeText } from './descriptions.js';
import { locate, withComments } from './locations.js';
import type { ModuleContext } from './module-context.js';
import {
  array,
  arrow,
  declare,
  id,
  literal,
  object,
  statements,
  type Js,
  type JsStatement,
} from './nodes.js';

export function lowerClassStatement(context: Context, node: ClassDeclaration): JsStatement[] {
  const { module } = context;
  const declaration = declareInModule(module, node, node.name!);
  // Declaring it must fail if a built-in has the name.
  module.linkClass(node.name!);
  if (module.survey.topLevel.has(node) && canBeHoisted(node)) {
    // Before a program starts, only a built-in can have taken the name.
    const isCertain =
      node.parent === undefined && module.options.kind !== 'unit' && isFirstOfItsName(module, node);
    module.hoisted.push(...statements(context.call(isCertain ? 'declareClass' : 'hoistClass', declaration)));
    if (isCertain) return [];
  }
  context.line = 0;
  return statements(context.call('declareClass', declaration));
}

function isFirstOfItsName({ survey }: ModuleContext, node: ClassDeclaration): boolean {
  return survey.classes.get(lowerCase(node.name!)) === node;
}

/** PHP declares a class ahead of its statement only if it has no interface, not even an implied one, and no trait. */
function canBeHoisted(node: ClassDeclaration): boolean {
  return interfaceNames(node).length === 0 && !node.members.some(({ kind }) => kind === 'traitUse');
}

/** The declared interfaces, then the implied ones. */
function interfaceNames({ form, interfaces, members, backingType }: ClassDeclaration): string[] {
  const names = interfaces.map(({ resolved }) => resolved);
  if (form === 'enum') names.push('UnitEnum', ...(backingType ? ['BackedEnum'] : []));
  const converts = members.some(
    (member) => member.kind === 'method' && lowerCase(member.name) === '__tostring',
  );
  if (converts && form !== 'trait' && !names.some((name) => lowerCase(name) === 'stringable'))
    names.push('Stringable');
  return names;
}

/** Whether anything about the class is left to check once the compiler has seen it. */
function needsLinker(node: ClassDeclaration): boolean {
  if (node.parent !== undefined || node.interfaces.length > 0) return true;
  return declaredMembers(node).some((member) => {
    if (member.kind === 'traitUse') return true;
    const hooks = 'hooks' in member ? member.hooks : [];
    return (
      hooks.some((hook) => hook.hasParameterList || (hook.body === undefined && node.form !== 'interface')) ||
      [member, ...hooks].some(({ attributes }) =>
        attributes.some(({ name }) => lowerCase(name.resolved) === 'override'),
      )
    );
  });
}

/**
 * A variance check must know the narrower type's class, even a built-in one that nothing else names:
 * that of a parent's parameter, or of a child's result, property or constant.
 */
function linkComparedTypes(module: ModuleContext, node: ClassDeclaration, isChild: boolean): void {
  const types = node.members.flatMap((member) => {
    if (member.kind === 'traitUse' || member.kind === 'enumCase') return [];
    if (member.modifiers.includes('private') && !member.modifiers.includes('abstract')) return [];
    if (member.kind !== 'method')
      return isChild || ('hooks' in member && member.hooks.length > 0) ? [member.type] : [];
    const isFree = member.body !== undefined && lowerCase(member.name) === '__construct';
    const parameters = isFree || node.modifiers.includes('final') ? [] : member.parameters;
    return [isChild ? member.returnType : undefined, ...parameters.map(({ type }) => type)];
  });
  for (const type of types)
    for (const name of type === undefined ? [] : typeText(type).split(/[?|&()]/)) module.linkClass(name);
}

export function lowerAnonymousClass(context: Context, node: ClassDeclaration): Js {
  const { module } = context;
  const prefix = (node.parent ?? node.interfaces[0])?.resolved ?? 'class';
  const name = `${prefix}@anonymous\0${module.reporter.file}:${node.span.line}$${(module.anonymousClasses++).toString(16)}`;
  return context.call('anonymousClass', declareInModule(module, node, name));
}

/** The short name, which a hash of the full one makes unique among a class's ancestors. */
function tagFor(name: string): string {
  if (/^\w+$/.test(name)) return name;
  let hash = 0;
  for (let index = 0; index < name.length; index++)
    hash = (Math.imul(hash, 31) + name.charCodeAt(index)) >>> 0;
  return `${/\w*$/.exec(upToNullByte(name))![0]}$${hash.toString(36)}`;
}

function declareInModule(module: ModuleContext, node: ClassDeclaration, name: string): Js {
  const tag = tagFor(name);
  const [members, self] = [id(module.names.local('members')), id(module.names.local('self'))];
  const isLinked = needsLinker(node);
  const interfaces = isLinked ? interfaceNames(node) : [];
  for (const ancestor of [node.parent?.resolved, ...interfaces])
    if (ancestor !== undefined) module.linkClass(ancestor);
  linkComparedTypes(module, node, isLinked || node.form === 'trait');
  const options = object({
    tag: literal(tag),
    extends: node.parent && literal(node.parent.resolved),
    implements: interfaces.length === 0 ? undefined : array(interfaces.map(literal)),
    traits: traitUse(module, node),
    enum:
      node.form === 'enum'
        ? module.call('enumeration', ...(node.backingType ? [literal(typeText(node.backingType))] : []))
        : undefined,
    linker: isLinked ? module.helper('inheritance') : undefined,
    ...annotations(module, node, {}, true),
  });
  const body = lowerMembers(module, { node, name, tag, self, members: new Map() }, members);
  const header = literal([...node.modifiers, node.form, name].join(' '));
  const identifier = id(module.names.fresh(node.name ?? 'Anonymous', '$class'));
  const declaration = declare('const', [
    identifier,
    module.call(
      'classDeclaration',
      module.file,
      literal(node.span.line),
      header,
      options,
      arrow([members, self], body),
    ),
  ]);
  module.declarations.push(
    withComments(module, locate(module, declaration, node.span), (node as { comments?: string[] }).comments),
  );
  return identifier;
}

function traitUse(module: ModuleContext, node: ClassDeclaration): Js | undefined {
  const uses = node.members.filter((member) => member.kind === 'traitUse');
  if (uses.length === 0) return undefined;
  const traits = uses.flatMap((use) => use.traits.map(({ resolved }) => literal(resolved)));
  const rules = uses.flatMap((use) => use.adaptations.map(traitRule));
  return module.call('useTraits', array(traits), ...(rules.length === 0 ? [] : [array(rules)]));
}

function traitRule(rule: TraitAlias | TraitPrecedence): Js {
  const text = (value: string | undefined): Js | undefined =>
    value === undefined ? undefined : literal(value);
  return object({
    trait: text(rule.trait?.resolved),
    method: literal(rule.method),
    ...(rule.kind === 'traitAlias'
      ? { alias: text(rule.alias), modifier: text(rule.modifier) }
      : { insteadOf: array(rule.insteadOf.map(({ resolved }) => literal(resolved))) }),
  });
}
