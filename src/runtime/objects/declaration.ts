/** Classes that a program declares. */
import { fatal } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { at } from '../functions/frames.js';
import type { Annotations, Body, SourceFile } from '../functions/routine.js';
import { realm } from '../program/realm.js';
import type { InstanceConstructor, MemberDeclarer, Members, PhpClass } from './class.js';
import { checkAncestors, checkInheritance } from './inheritance/index.js';
import { StringableClass } from './interfaces.js';
import { link, newClass, newMembers, setAncestors } from './linking.js';
import { findClass, loadedClass } from './lookup.js';
import { hookKey, methodKey } from './member-keys.js';
import { ClassFlag, Modifier } from './modifiers.js';
import { membersOf } from './object.js';
import { lowerCase } from '../values/text.js';

/** What only some classes need, passed in so that the others do not link it: traits and enums. */
export type ClassFeature = (members: Members) => void;

export interface ClassOptions extends Annotations {
  tag: string;
  extends?: string;
  implements?: string[];
  features?: ClassFeature[];
}

export interface ClassDeclaration extends ClassOptions {
  readonly file: SourceFile;
  readonly line: number;
  readonly header: string;
  readonly declareMembers: MemberDeclarer;
  /** The class, once it has been declared ahead of its statement or is anonymous. */
  declared?: PhpClass;
}

export function classDeclaration(
  file: SourceFile,
  line: number,
  header: string,
  options: ClassOptions,
  declareMembers: MemberDeclarer,
): ClassDeclaration {
  return { ...options, file, line, header, declareMembers };
}

/** Declares a top-level class before its file runs, if its parent is known by then. */
export function hoistClass(declaration: ClassDeclaration): void {
  declaration.declared = undefined;
  if (declaration.extends === undefined || loadedClass(declaration.extends) !== undefined) {
    declaration.declared = declareClass(declaration);
  }
}

export function anonymousClass(declaration: ClassDeclaration): PhpClass {
  return (declaration.declared ??= declareClass(declaration));
}

export function declareClass(declaration: ClassDeclaration): PhpClass {
  if (declaration.declared !== undefined) return declaration.declared;
  at(declaration.line);
  const self = newClass(declaration.header, declaration.tag);
  self.file = declaration.file;
  self.line = declaration.line;
  self.annotations = declaration;
  if (!(self.flags & ClassFlag.anonymous)) refuseRedeclaration(self);
  const parent = declaration.extends === undefined ? null : requireAncestor(declaration.extends, 'Class');
  const interfaces = (declaration.implements ?? []).map((name) => requireAncestor(name, 'Interface'));
  checkAncestors(self, parent, interfaces);
  setAncestors(self, parent, interfaces);
  self.allowsDynamicProperties ||= hasAttribute(declaration, 'allowdynamicproperties');
  if (self.flags & ClassFlag.trait) self.declareMembers = declaration.declareMembers;

  const members = newMembers(self);
  const Instance = collectMembers(members, declaration.declareMembers, self.tag);
  for (const property of members.properties)
    property.presetByLayout = typeof property.initial !== 'function' && !(property.get ?? property.set);
  for (const feature of declaration.features ?? []) feature(members);
  if (
    !(self.flags & ClassFlag.trait) &&
    members.methods.some((method) => lowerCase(method.name) === '__tostring')
  ) {
    setAncestors(self, null, [StringableClass()]);
  }
  link(members, Instance);
  realm.classes.set(self.key, self);
  checkInheritance(members);
  return self;
}

/** Runs `declareMembers`, and gives each method and hook its code. */
export function collectMembers(
  members: Members,
  declareMembers: MemberDeclarer,
  tag: string,
): InstanceConstructor {
  const Instance = declareMembers(members, members.self);
  const code = membersOf<Body>(Instance.prototype);
  for (const method of members.methods) {
    if (!(method.flags & Modifier.abstract)) method.attach(code[methodKey(method.name, method.flags, tag)]);
  }
  for (const property of members.properties) {
    for (const kind of ['get', 'set'] as const) {
      const hook = property[kind];
      if (hook !== undefined && !(hook.flags & Modifier.abstract))
        hook.attach(code[hookKey(property.name, kind)]);
    }
  }
  return Instance;
}

function hasAttribute({ attributes }: Annotations, key: string): boolean {
  return attributes?.some(({ name }) => lowerCase(name) === key) ?? false;
}

export function requireAncestor(name: string, kind: 'Class' | 'Interface'): PhpClass {
  const found = findClass(name);
  if (found === undefined) throw error(`${kind} "${name}" not found`);
  return found;
}

export function kindName({ flags }: PhpClass): 'class' | 'interface' | 'trait' | 'enum' {
  return flags & ClassFlag.interface
    ? 'interface'
    : flags & ClassFlag.trait
      ? 'trait'
      : flags & ClassFlag.enum
        ? 'enum'
        : 'class';
}

function refuseRedeclaration(self: PhpClass): void {
  const previous = loadedClass(self.name);
  if (previous === undefined) return;
  const where =
    previous.file === null ? '' : ` (previously declared in ${previous.file.path}:${previous.line})`;
  fatal(`Cannot redeclare ${kindName(previous)} ${previous.name}${where}`);
}
