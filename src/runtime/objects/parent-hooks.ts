/** `parent::$name::get()` and `parent::$name::set($value)`. */
import { error } from '../errors/throwing.js';
import type { Value } from '../values/value.js';
import type { PhpClass } from './class.js';
import { Modifier } from './modifiers.js';
import type { PhpObject } from './object.js';
import { property } from './property-reads.js';
import { assignProperty } from './property-writes.js';

export function callParentHook(
  parent: PhpClass,
  self: PhpObject,
  name: string,
  kind: 'get' | 'set',
  ...values: Value[]
): Value {
  const inherited = parent.properties.get(name);
  if (inherited === undefined) throw error(`Undefined property ${parent.name}::$${name}`);
  if (inherited.flags & Modifier.private)
    throw error(`Cannot access private property ${parent.name}::$${name}`);
  const hook = inherited[kind];
  if (hook !== undefined) return hook.callOn(self, ...values);
  return kind === 'get' ? property(self, name) : assignProperty(self, name, values[0]);
}
