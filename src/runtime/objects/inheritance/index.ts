/** Declares a class that depends on others, with PHP's checks in PHP's order. Each failure is a fatal error. */
import { error } from '../../errors/throwing.js';
import { realm } from '../../program/realm.js';
import { lowerCase } from '../../values/text.js';
import type { Members, PhpClass } from '../class.js';
import {
  declareOwnMembers,
  finishClass,
  refuseRedeclaration,
  type ClassDeclaration,
} from '../declaration.js';
import { aliasPublicFields } from '../field-aliases.js';
import { setAncestors } from '../linking.js';
import { findClass } from '../lookup.js';
import { ClassFlag } from '../modifiers.js';
import { checkInterfaceList, checkParent } from './ancestors.js';
import { checkAbstractMethods, checkEnum, checkOverrideAttributes } from './completeness.js';
import { checkConstants } from './constants.js';
import { checkHookedProperty, checkSetParameter } from './hooks.js';
import { Linkage, linking } from './linkage.js';
import { checkMethod, checkMethods } from './methods.js';
import { checkProperties } from './properties.js';
import { checkSpecialInterface } from './special-interfaces.js';

interface Dependencies {
  readonly traits: PhpClass[];
  readonly parent: PhpClass | null;
  readonly interfaces: PhpClass[];
}

/** The `Linker`. */
export function inheritance(self: PhpClass, declaration: ClassDeclaration, early: boolean): boolean {
  const { classes, wanted } = linking();
  refuseRedeclaration(classes.get(self.key)?.self);
  const linkage = new Linkage(self, declaration);
  const wantedBefore = early ? [...wanted] : [];
  // A class that is on its way is not autoloaded as well.
  const isAutoloading = realm.autoloading.has(self.key);
  realm.autoloading.add(self.key);
  classes.set(self.key, linkage);
  try {
    const dependencies = linkage.withoutRetreat(
      () => loadDependencies(linkage),
      () => (linkage.isReliedOn ? ' with variance dependencies' : undefined),
    );
    build(linkage, dependencies);
    if (linkage.obligations.length > 0) {
      if (early) {
        for (const name of wanted) if (!wantedBefore.includes(name)) wanted.delete(name);
        return false;
      }
      linkage.loadWantedClasses();
    }
    settle(linkage);
  } finally {
    classes.delete(self.key);
    if (!isAutoloading) realm.autoloading.delete(self.key);
  }
  linkage.reportDeprecations();
  return true;
}

function loadDependencies(linkage: Linkage): Dependencies {
  const { self, declaration } = linkage;
  const load = (name: string, kind: 'Class' | 'Interface'): PhpClass => {
    const unfinished = linking().classes.get(lowerCase(name));
    if (unfinished?.isBuilt && !realm.classes.has(unfinished.self.key)) {
      linkage.obligations.push(() => settle(unfinished));
      return unfinished.self;
    }
    const found = findClass(name);
    if (found === undefined) throw error(`${kind} "${name}" not found`);
    return found;
  };
  return {
    traits: declaration.traits?.load(self) ?? [],
    parent: declaration.extends === undefined ? null : load(declaration.extends, 'Class'),
    interfaces: declaration.implements?.map((name) => load(name, 'Interface')) ?? [],
  };
}

function build(linkage: Linkage, { traits, parent, interfaces }: Dependencies): void {
  const { self, declaration } = linkage;
  if (parent !== null) checkParent(linkage, parent);
  checkInterfaceList(linkage, parent, interfaces);
  setAncestors(self, parent, interfaces);
  self.traits.push(...traits);
  const members = declareOwnMembers(self, declaration);
  const requirements = declaration.traits?.compose(members, self, linkage) ?? [];
  finishClass(members);
  declaration.traits?.finish(self);
  if (parent !== null || traits.length > 0) aliasPublicFields(self);
  linkage.isBuilt = true;

  if (parent !== null) checkAgainstParent(linkage, members, parent);
  for (const { method, trait } of requirements)
    checkMethod(linkage, self.methods.get(lowerCase(method.name))!, method, trait);
  for (const contract of self.interfaces) {
    // A trait's `__toString` brings `Stringable` without naming it.
    if (interfaces.includes(contract) || contract.key === 'stringable') {
      checkConstants(linkage, contract);
      if (!parent?.isA(contract)) {
        checkMethods(linkage, contract);
        checkProperties(linkage, contract);
      }
    }
    checkSpecialInterface(linkage, contract);
  }
  checkAbstractMethods(linkage);
  if (self.flags & ClassFlag.enum) checkEnum(linkage);
  for (const property of members.properties) checkSetParameter(linkage, property);
}

function checkAgainstParent(linkage: Linkage, { properties }: Members, parent: PhpClass): void {
  checkProperties(linkage, parent);
  for (const property of properties) if (property.get ?? property.set) checkHookedProperty(linkage, property);
  checkConstants(linkage, parent);
  checkMethods(linkage, parent);
}

/** Runs the checks that had to wait, and makes the class usable. A child may ask for this first. */
function settle(linkage: Linkage): void {
  for (const obligation of linkage.obligations.splice(0)) obligation();
  checkOverrideAttributes(linkage);
  realm.classes.set(linkage.self.key, linkage.self);
}
