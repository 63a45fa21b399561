/** Builds a class's tables and its JS prototype from its own members and its ancestors. */
import type { Routine } from '../functions/routine.js';
import { lowerCase } from '../values/text.js';
import {
  HOOK_KINDS,
  PhpClass,
  supports,
  type InstanceConstructor,
  type Members,
  type Property,
} from './class.js';
import {
  classMarkKey,
  CONSTRUCT_KEY,
  HOOKED_SUFFIX,
  innerMethodKey,
  methodKey,
  openFieldKey,
} from './member-keys.js';
import { ClassFlag, Modifier, SET_VISIBILITY } from './modifiers.js';
import { PhpObject } from './object.js';
import { hiddenConstructor, noConstructor } from './instantiation.js';

/** `header` is PHP: `final class Cart`. */
export function newClass(header: string, tag?: string): PhpClass {
  const [, keywords, name] = /^(.*?(?:class|interface|trait|enum)) (.*)/s.exec(header)!;
  let flags = name.includes('\0') ? ClassFlag.anonymous : 0;
  for (const word of keywords.split(' ')) flags |= ClassFlag[word as keyof typeof ClassFlag];
  return new PhpClass(
    name,
    lowerCase(name),
    flags & ClassFlag.enum ? flags | ClassFlag.final : flags,
    tag ?? name,
  );
}

export function newMembers(self: PhpClass): Members {
  return {
    self,
    // The accessors of a `stdClass` would stand in the way of a child's fields.
    Base: self.parent === null || self.parent.key === 'stdclass' ? PhpObject : self.parent.Instance,
    file: self.file,
    methods: [],
    properties: [],
    constants: [],
  };
}

export function setAncestors(self: PhpClass, parent: PhpClass | null, interfaces: PhpClass[]): void {
  if (parent !== null) {
    self.parent = parent;
    self.refuses = parent.refuses;
    self.allowsDynamicProperties = parent.allowsDynamicProperties;
    for (const key of parent.ancestry) self.ancestry.add(key);
  }
  // The order shows in reflection: PHP adds the interfaces that another one brings from the last to the first.
  const broughtBy = (other: PhpClass): PhpClass[] => other.interfaces.toReversed();
  const isBuiltin = self.file === null;
  const inherited =
    parent === null ? [] : isBuiltin || interfaces.length === 0 ? broughtBy(parent) : parent.interfaces;
  const own = isBuiltin
    ? interfaces.flatMap((other) => [other, ...broughtBy(other)])
    : [...interfaces, ...interfaces.flatMap(broughtBy)];
  for (const contract of [...inherited, ...own]) {
    if (!self.interfaces.includes(contract)) self.interfaces.push(contract);
    self.ancestry.add(contract.key);
  }
}

export function link(members: Members, Instance: InstanceConstructor): PhpClass {
  const { self } = members;
  self.Instance = Instance;
  self.fields = self.parent?.fields.slice() ?? [];
  Object.defineProperties(Instance.prototype, { phpClass: { value: self, configurable: true } });
  for (const method of members.methods) self.methods.set(lowerCase(method.name), method);
  for (const constant of members.constants) self.constants.set(constant.name, constant);
  for (const property of members.properties) addProperty(self, property);
  for (const ancestor of self.parent === null ? self.interfaces : [self.parent, ...self.interfaces]) {
    inherit(self.methods, ancestor.methods);
    inherit(self.properties, ancestor.properties);
    for (const [name, constant] of ancestor.constants) {
      if (!(constant.flags & Modifier.private) && !self.constants.has(name))
        self.constants.set(name, constant);
    }
  }
  for (const [key, method] of self.methods) install(self, key, method);
  installConstructor(self);
  markAncestry(self);
  return self;
}

export function markAncestry({ ancestry, Instance }: PhpClass): void {
  for (const key of ancestry) define(Instance.prototype, classMarkKey(key), true);
}

function inherit<Member>(own: Map<string, Member>, inherited: Map<string, Member>): void {
  for (const [key, member] of inherited) if (!own.has(key)) own.set(key, member);
}

function addProperty(self: PhpClass, property: Property): void {
  self.properties.set(property.name, property);
  const found = self.parent?.properties.get(property.name);
  const inherited = found !== undefined && !(found.flags & Modifier.private) ? found : undefined;
  if (property.flags & Modifier.static) return void (property.root = (inherited ?? property).root);
  const { key } = property;
  if (inherited !== undefined) property.root = inherited.root;
  if (!globalThis.PHLOWER_PLAIN_PROPERTIES) linkHooks(property, inherited);

  if (!(property.flags & (Modifier.readonly | SET_VISIBILITY)))
    define(self.Instance.prototype, openFieldKey(key), property);
  const position = inherited === undefined ? -1 : self.fields.indexOf(inherited);
  self.fields[position < 0 ? self.fields.length : position] = property;
  if (inherited !== undefined && (inherited.key !== property.key || key !== property.key))
    self.Instance.prototype.irregular = true;
}

function linkHooks(property: Property, inherited: Property | undefined): void {
  if (inherited !== undefined) inheritHooks(property, inherited);
  // Compiled code must not find the storage behind a hook.
  if (property.get ?? property.set) {
    property.key += HOOKED_SUFFIX;
    property.presetByLayout = false;
  }
}

function inheritHooks(property: Property, inherited: Property): void {
  if (property.flags & Modifier.virtual && !(inherited.flags & Modifier.virtual)) {
    property.flags &= ~Modifier.virtual;
    if (property.type === null) property.initial ??= null;
  }
  for (const kind of HOOK_KINDS) {
    const hook = inherited[kind];
    // Storage implements an abstract hook.
    if (hook !== undefined && !(hook.flags & Modifier.abstract && supports(property, kind)))
      property[kind] ??= hook;
  }
}

function install(self: PhpClass, key: string, method: Routine): void {
  const { flags, body } = method;
  if (flags & Modifier.abstract) return;
  const { prototype } = self.Instance;
  if (flags & Modifier.private) {
    if (method.owner === self) define(prototype, methodKey(method.name, flags, self.tag), body);
    return;
  }
  // Names ignore case, so an override also replaces its ancestors' spellings.
  for (let ancestor: PhpClass | null = self; ancestor !== null; ancestor = ancestor.parent) {
    const name = ancestor.methods.get(key)?.name;
    if (name === undefined || (ancestor !== self && name === method.name)) continue;
    const outerKey = methodKey(name, flags, '');
    if (flags & Modifier.static && flags & Modifier.public) define(self, outerKey, body);
    // A built-in class has a JS class of its own, which does not extend its parent's.
    if (method.owner !== self && self.file !== null) continue;
    define(prototype, outerKey, body);
    define(prototype, innerMethodKey(name), body);
  }
}

function installConstructor(self: PhpClass): void {
  const method = self.methods.get('__construct');
  Object.defineProperty(
    self.Instance.prototype,
    CONSTRUCT_KEY,
    method === undefined
      ? { value: noConstructor() }
      : method.flags & Modifier.public
        ? { value: method.body }
        : { get: hiddenConstructor },
  );
}

/** Assignment would run into the getters that stand for missing methods. */
function define(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}
