import { listOf } from '../arrays/literals.js';
import { error, typeError, valueError } from '../errors/throwing.js';
import { coerceArgument } from '../functions/arguments.js';
import { Type } from '../functions/type.js';
import { typeName, type Value } from '../values/value.js';
import { addBuiltinMethod } from './builtin-class.js';
import type { Members, PhpClass } from './class.js';
import { constantValue } from './constants.js';
import { resolveClass } from './instantiation.js';

import { BackedEnumClass, UnitEnumClass } from './interfaces.js';
import { setAncestors } from './linking.js';
import { declareProperty } from './members.js';
import { Modifier } from './modifiers.js';
import { membersOf, type PhpObject } from './object.js';

export function enumeration(backingType?: 'int' | 'string'): (members: Members) => void {
  return (members) => {
    const { self } = members;
    self.backingType = backingType;
    self.refuses = { cloning: true, dynamicProperties: true };
    setAncestors(
      self,
      null,
      backingType === undefined ? [UnitEnumClass()] : [UnitEnumClass(), BackedEnumClass()],
    );
    declareProperty(members, 0, 'readonly string $name');
    addBuiltinMethod(members, 'static cases(): array', () => listOf(enumCases(self)));
    if (backingType === undefined) return;
    declareProperty(members, 0, `readonly ${backingType} $value`);
    const type = new Type(backingType);
    let index: Map<Value, PhpObject> | undefined;
    const indexed = (self.indexCases = () => (index ??= indexCases(self, type)));
    const find = (value: Value): Value => indexed().get(value) ?? null;
    addBuiltinMethod(members, 'static from(int|string $value): static', (given: Value) => {
      const value = coerceArgument(given, 0, type) as string;
      const found = find(value);
      if (found !== null) return found;
      throw valueError(
        `${backingType === 'string' ? `"${value}"` : value} is not a valid backing value for enum ${self.name}`,
      );
    });
    addBuiltinMethod(members, 'static tryFrom(int|string $value): ?static', (given: Value) =>
      find(coerceArgument(given, 0, type)),
    );
  };
}

function indexCases(self: PhpClass, type: Type): Map<Value, PhpObject> {
  resolveClass(self);
  const index = new Map<Value, PhpObject>();
  for (const found of enumCases(self)) {
    const { $name, $value } = membersOf<Value>(found);
    if (!type.accepts($value))
      throw typeError(`Enum case type ${typeName($value)} does not match enum backing type ${type}`);
    const twin = index.get($value);
    if (twin !== undefined)
      throw error(`Duplicate value in enum ${self.name} for cases ${membersOf(twin).$name} and ${$name}`);
    index.set($value, found);
  }
  return index;
}

/** The object of a case, which its constant holds. */
export function enumCase(self: PhpClass, name: string, value?: Value): PhpObject {
  return Object.assign(new self.Instance(), { $name: name, $value: value });
}

export function enumCases(self: PhpClass): PhpObject[] {
  return [...self.constants.values()]
    .filter(({ flags }) => flags & Modifier.case)
    .map((constant) => constantValue(constant) as PhpObject);
}
