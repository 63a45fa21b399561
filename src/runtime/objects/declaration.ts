/** Classes that a program declares. */
import { fatal } from '../errors/reporting.js';
import { at } from '../functions/frames.js';
import {
  hasAttribute,
  type Annotations,
  type Body,
  type Routine,
  type SourceFile,
} from '../functions/routine.js';
import { realm } from '../program/realm.js';
import {
  HOOK_KINDS,
  type InstanceConstructor,
  type MemberDeclarer,
  type Members,
  type PhpClass,
} from './class.js';
import type { Linkage } from './inheritance/linkage.js';
import { StringableClass } from './interfaces.js';
import { link, markAncestry, newClass, newMembers, setAncestors } from './linking.js';
import { loadedClass } from './lookup.js';
import { hookKey, methodKey } from './member-keys.js';
import { ClassFlag, kindName, Modifier } from './modifiers.js';
import { membersOf } from './object.js';

/** Declares a class that depends on others. When `early`, it gives up if a check needs a class that is not loaded. */
export type Linker = (self: PhpClass, declaration: ClassDeclaration, early: boolean) => boolean;

export interface TraitMethod {
  readonly method: Routine;
  readonly trait: PhpClass;
}

export interface TraitUse {
  load(self: PhpClass): PhpClass[];
  /** Adds what the traits of `user` bring, and returns the abstract methods that others must match. */
  compose(members: Members, user: PhpClass, linkage: Linkage): TraitMethod[];
  /** Runs once the class has its tables. */
  finish(self: PhpClass): void;
}

/** What only some classes need is passed in, so that a program without them does not link it. */
export interface ClassOptions extends Annotations {
  tag: string;
  extends?: string;
  implements?: string[];
  traits?: TraitUse;
  enum?: (members: Members) => void;
  linker?: Linker;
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

/** Declares a top-level class before its file runs, if its name is free and all that it needs is known by then. */
export function hoistClass(declaration: ClassDeclaration): void {
  const self = classFor(declaration);
  const isReady =
    loadedClass(self.name) === undefined &&
    (declaration.extends === undefined || loadedClass(declaration.extends) !== undefined);
  declaration.declared = isReady && declare(self, declaration, true) ? self : undefined;
}

export function anonymousClass(declaration: ClassDeclaration): PhpClass {
  return (declaration.declared ??= declareClass(declaration));
}

export function declareClass(declaration: ClassDeclaration): PhpClass {
  if (declaration.declared !== undefined) return declaration.declared;
  const self = classFor(declaration);
  if (!(self.flags & ClassFlag.anonymous)) refuseRedeclaration(loadedClass(self.name));
  declare(self, declaration, false);
  return self;
}

function classFor(declaration: ClassDeclaration): PhpClass {
  at(declaration.line);
  const self = newClass(declaration.header, declaration.tag);
  self.file = declaration.file;
  self.line = declaration.line;
  self.annotations = declaration;
  return self;
}

function declare(self: PhpClass, declaration: ClassDeclaration, early: boolean): boolean {
  if (declaration.linker !== undefined) return declaration.linker(self, declaration, early);
  finishClass(declareOwnMembers(self, declaration));
  realm.classes.set(self.key, self);
  return true;
}

export function declareOwnMembers(self: PhpClass, declaration: ClassDeclaration): Members {
  self.allowsDynamicProperties ||= hasAttribute(declaration, 'allowdynamicproperties');
  if (self.flags & ClassFlag.trait) self.declareMembers = declaration.declareMembers;
  const members = newMembers(self);
  self.Instance = collectMembers(members, declaration.declareMembers, self.tag);
  for (const property of members.properties)
    property.presetByLayout = typeof property.initial !== 'function' && !(property.get ?? property.set);
  declaration.enum?.(members);
  return members;
}

export function finishClass(members: Members): void {
  const self = link(members, members.self.Instance);
  if (!(self.flags & ClassFlag.trait) && self.methods.has('__tostring')) {
    setAncestors(self, null, [StringableClass()]);
    markAncestry(self);
  }
  realm.onClassDeclared?.(members.self);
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
    for (const kind of HOOK_KINDS) {
      const hook = property[kind];
      if (hook !== undefined && !(hook.flags & Modifier.abstract))
        hook.attach(code[hookKey(property.name, kind)]);
    }
  }
  return Instance;
}

export function refuseRedeclaration(previous: PhpClass | undefined): void {
  if (previous === undefined) return;
  const where =
    previous.file === null ? '' : ` (previously declared in ${previous.file.path}:${previous.line})`;
  fatal(`Cannot redeclare ${kindName(previous)} ${previous.name}${where}`);
}
