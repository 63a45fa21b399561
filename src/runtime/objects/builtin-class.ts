import { implement, type BuiltinBody } from '../functions/builtin.js';
import type { Annotations } from '../functions/routine.js';
import type { ClassLink, Initializer, InstanceConstructor, Members, PhpClass } from './class.js';
import { link, newClass, newMembers, setAncestors } from './linking.js';
import { declareClassConstant, declareMethod, declareProperty } from './members.js';
import { Modifier } from './modifiers.js';

/** Members are keyed by their PHP declarations, such as `protected string $name` or `static of(int $n): static`. */
export interface BuiltinClassDefinition extends Annotations {
  extends?: ClassLink;
  implements?: ClassLink[];
  /** The JS class with the internal state. It must extend the parent's, and takes no arguments. */
  Instance?: InstanceConstructor;
  constants?: Record<string, Initializer>;
  properties?: Record<string, Initializer | undefined>;
  /** Each is a `builtin` whose `this` is the instance, or for a static one the called class. An abstract one is null. */
  methods?: Record<string, BuiltinBody | null>;
  refuses?: PhpClass['refuses'];
  allowsDynamicProperties?: boolean;
  /** Adds members that the tables above cannot express. */
  complete?(members: Members): void;
}

/** A class of PHP's library, built when it is first used and then shared by all realms. */
export function builtinClass(header: string, define: () => BuiltinClassDefinition): ClassLink {
  let built: PhpClass | undefined;
  const find = (): PhpClass => (built ??= build(header, define()));
  find.className = header.slice(header.lastIndexOf(' ') + 1);
  return find;
}

function build(header: string, definition: BuiltinClassDefinition): PhpClass {
  const self = newClass(header);
  setAncestors(self, definition.extends?.() ?? null, definition.implements?.map((find) => find()) ?? []);
  self.annotations = definition;
  self.refuses = { ...self.refuses, ...definition.refuses };
  self.allowsDynamicProperties ||= definition.allowsDynamicProperties ?? false;
  const members = newMembers(self);
  for (const [declaration, value] of Object.entries(definition.constants ?? {}))
    declareClassConstant(members, 0, declaration, value);
  for (const [declaration, value] of Object.entries(definition.properties ?? {}))
    declareProperty(members, 0, declaration, value);
  for (const [signature, body] of Object.entries(definition.methods ?? {}))
    addBuiltinMethod(members, signature, body);
  definition.complete?.(members);
  return link(members, class extends (definition.Instance ?? members.Base) {});
}

export function addBuiltinMethod(members: Members, signature: string, body: BuiltinBody | null): void {
  const method = declareMethod({ ...members, file: null }, 0, signature);
  if (body === null) method.flags |= Modifier.abstract;
  else implement(method, body);
}
