/** A class is a declaration in the module, with a function that describes its members and gives its JS class. */
import { lowerCase } from '../../runtime/values/text.js';
import type { ClassDeclaration, TraitAlias, TraitPrecedence } from '../syntax/tree.js';
import { lowerMembers } from './class-members.js';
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
  if (module.survey.topLevel.has(node) && canBeHoisted(node)) {
    module.hoisted.push(...statements(context.call('hoistClass', declaration)));
    if (node.parent === undefined) return [];
  }
  context.line = 0;
  return statements(context.call('declareClass', declaration));
}

/** PHP declares a class ahead of its statement only if it has no interface, not even an implied one, and no trait. */
function canBeHoisted({ form, interfaces, members }: ClassDeclaration): boolean {
  const needsLinking = members.some(
    (member) =>
      member.kind === 'traitUse' ||
      (member.kind === 'method' && form !== 'trait' && lowerCase(member.name) === '__tostring'),
  );
  return form !== 'enum' && interfaces.length === 0 && !needsLinking;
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
  return `${/\w*$/.exec(name.split('\0')[0])![0]}$${hash.toString(36)}`;
}

function declareInModule(module: ModuleContext, node: ClassDeclaration, name: string): Js {
  const tag = tagFor(name);
  const [members, self] = [id(module.names.local('members')), id(module.names.local('self'))];
  for (const ancestor of [node.parent, ...node.interfaces])
    if (ancestor !== undefined) module.linkClass(ancestor.resolved);
  const features = classFeatures(module, node);
  const options = object({
    tag: literal(tag),
    extends: node.parent && literal(node.parent.resolved),
    implements:
      node.interfaces.length === 0
        ? undefined
        : array(node.interfaces.map(({ resolved }) => literal(resolved))),
    features: features.length === 0 ? undefined : array(features),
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

function classFeatures(module: ModuleContext, node: ClassDeclaration): Js[] {
  const features: Js[] = [];
  if (node.form === 'enum')
    features.push(
      module.call('enumeration', ...(node.backingType ? [literal(typeText(node.backingType))] : [])),
    );
  const uses = node.members.filter((member) => member.kind === 'traitUse');
  if (uses.length > 0) {
    const traits = uses.flatMap((use) => use.traits.map(({ resolved }) => literal(resolved)));
    features.push(
      module.call('useTraits', array(traits), array(uses.flatMap((use) => use.adaptations.map(traitRule)))),
    );
  }
  return features;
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
