/** `parent::$name::get()` and `parent::$name::set($value)`. */
import { error } from '../errors/throwing.js';
import { implement } from '../functions/builtin.js';
import { Routine, type Body } from '../functions/routine.js';
import type { Value } from '../values/value.js';
import type { HookKind, PhpClass, Property } from './class.js';
import { Modifier } from './modifiers.js';
import type { PhpObject } from './object.js';
import { property } from './property-reads.js';
import { assignProperty } from './property-writes.js';

/** The code to call on `$this`. */
export function parentHook({ parent }: PhpClass, name: string, kind: HookKind): Body {
  if (parent === null) throw error('Cannot use "parent" when current class scope has no parent');
  const inherited = parent.properties.get(name);
  if (inherited === undefined) throw error(`Undefined property ${parent.displayName}::$${name}`);
  if (inherited.flags & Modifier.private)
    throw error(`Cannot access private property ${parent.displayName}::$${name}`);
  return inherited[kind]?.body ?? ((inherited.plainHooks ??= {})[kind] ??= plainHook(inherited, kind));
}

/** Stands in for a hook that the parent lacks, and reaches the storage. */
function plainHook(inherited: Property, kind: HookKind): Body {
  const { name, owner } = inherited;
  const hook = new Routine(`$${name}::${kind}(${kind === 'set' ? '$value' : ''})`, null, 0, {}, owner);
  hook.hooked = inherited;
  return implement(hook, function (this: PhpObject, value: Value): Value {
    return kind === 'get' ? property(this, name) : assignProperty(this, name, value);
  });
}
