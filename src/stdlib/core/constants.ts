import {
  argumentError,
  builtin,
  classConstant,
  ClassFlag,
  classFrom,
  complain,
  constant as globalConstant,
  currentScope,
  defineConstant,
  findClass,
  foldedName,
  isConstantDefined,
  isRelativeName,
  mapOf,
  maySee,
  PhpArray,
  realm,
  relativeClass,
  separatorIn,
  type Value,
} from '../../runtime/index.js';
import { extensionOfBuiltinConstant } from '../reflection/extension-names.js';
import { inspectConstant } from './deprecation.js';

/** A copy with no references in it, since a constant must not change. */
function frozen(array: PhpArray, ancestors: PhpArray[]): PhpArray {
  if (ancestors.includes(array)) throw argumentError(1, 'cannot be a recursive array');
  const copy = new PhpArray();
  array.forEach((value, key) =>
    copy.set(key, value instanceof PhpArray ? frozen(value, [...ancestors, array]) : value),
  );
  return copy;
}

export const define = builtin(
  'define(string $constant_name, mixed $value, bool $case_insensitive = false): bool',
  (name: string, value: Value, ignoresCase: boolean): boolean => {
    if (name.includes('::')) throw argumentError(0, 'cannot be a class constant');
    if (ignoresCase)
      complain(
        'Argument #3 ($case_insensitive) is ignored since declaration of case-insensitive constants is no longer supported',
      );
    return defineConstant(name, value instanceof PhpArray ? frozen(value, []) : value);
  },
);

export const defined = builtin('defined(string $constant_name): bool', (name: string): boolean => {
  const separator = separatorIn(name);
  if (separator < 0) return isConstantDefined(name);
  const className = name.slice(0, separator);
  const key = foldedName(className);
  const phpClass = isRelativeName(key) ? relativeClass(key) : findClass(className);
  const found = phpClass?.constants.get(name.slice(separator + 2));
  if (found === undefined || found.owner.flags & ClassFlag.trait) return false;
  return maySee(found.flags, found.owner, currentScope());
});

export const constant = builtin('constant(string $name): mixed', (name: string): Value => {
  const separator = name.lastIndexOf('::');
  return separator < 0
    ? globalConstant(name)
    : classConstant(classFrom(name.slice(0, separator)), name.slice(separator + 2));
});

function builtinConstants(): [string, Value][] {
  const names = [...realm.library.constants.keys(), 'TRUE', 'FALSE', 'NULL'];
  return names.map((name) => [name, inspectConstant(name).value]);
}

export const get_defined_constants = builtin(
  'get_defined_constants(bool $categorize = false): array',
  (categorize: boolean): PhpArray => {
    const declared = [...realm.constants].map(([name, { value }]) => [name, value] as const);
    if (!categorize) return mapOf([...builtinConstants(), ...declared]);
    const categories = mapOf([['Core', new PhpArray()]]);
    for (const [name, value] of builtinConstants()) {
      const extension = extensionOfBuiltinConstant(name);
      if (!categories.has(extension)) categories.set(extension, new PhpArray());
      (categories.get(extension) as PhpArray).set(name, value);
    }
    if (declared.length > 0) categories.set('user', mapOf(declared));
    return categories;
  },
);
