/** The functions that reach their caller's variables by name. */
import {
  argumentError,
  argumentTypeError,
  builtin,
  callerScope,
  complain,
  dereference,
  error,
  peekVariable,
  PhpArray,
  rebind,
  Ref,
  referenceContainer,
  stack,
  stringKey,
  valueName,
  variablesOf,
  type Key,
  type Scope,
  type Slot,
  type Value,
} from '../../runtime/index.js';

export const EXTR_OVERWRITE = 0;
export const EXTR_SKIP = 1;
export const EXTR_PREFIX_SAME = 2;
export const EXTR_PREFIX_ALL = 3;
export const EXTR_PREFIX_INVALID = 4;
export const EXTR_PREFIX_IF_EXISTS = 5;
export const EXTR_IF_EXISTS = 6;
export const EXTR_REFS = 256;

const VARIABLE_NAME = /^[a-zA-Z_\x80-\xff][\w\x80-\xff]*$/;

export const get_defined_vars = builtin('get_defined_vars(): array', (): PhpArray =>
  variablesOf(callerScope()),
);

export const compact = builtin('compact($var_name, ...$var_names): array', (...names: Value[]): PhpArray => {
  const scope = callerScope();
  const values = new PhpArray();
  const add = (name: Value, position: number, ancestors: PhpArray[]): void => {
    if (name instanceof PhpArray) {
      if (ancestors.includes(name)) throw error('Recursion detected');
      name.forEach((inner) => add(inner, position, [...ancestors, name]));
    } else if (typeof name === 'string') {
      const value = peekVariable(scope, name);
      if (value !== undefined) values.set(stringKey(name), value);
      else if (name !== 'this') complain(`Undefined variable $${name}`);
    } else complain(`Argument #${position + 1} must be string or array of strings, ${valueName(name)} given`);
  };
  names.forEach((name, position) => add(name, position, []));
  return values;
});

/** The variable that an entry goes to under a collision `rule`, if any. */
function targetName(scope: Scope, key: Key, rule: number, prefix: string): string | undefined {
  const prefixed = `${prefix}_${key}`;
  if (rule === EXTR_PREFIX_ALL) return key === '' ? undefined : prefixed;
  if (typeof key !== 'string') return rule === EXTR_PREFIX_INVALID ? prefixed : undefined;
  const exists = scope.variables.get(key)?.box.value !== undefined;
  switch (rule) {
    case EXTR_SKIP:
      return exists || key === 'this' ? undefined : key;
    case EXTR_PREFIX_SAME:
      return exists || key === 'this' ? prefixed : key;
    case EXTR_PREFIX_INVALID:
      return VARIABLE_NAME.test(key) && key !== 'this' ? key : prefixed;
    case EXTR_PREFIX_IF_EXISTS:
      return exists ? prefixed : undefined;
    case EXTR_IF_EXISTS:
      return exists ? key : undefined;
    default:
      return key;
  }
}

export const extract = builtin(
  'extract(array &?$array, int $flags = EXTR_OVERWRITE, string $prefix = ""): int',
  (source: Slot, flags: number | undefined, prefix: string): number => {
    const given = dereference(source);
    if (!(given instanceof PhpArray)) throw argumentTypeError(0, 'array', given ?? null);
    const rule = (flags ??= EXTR_OVERWRITE) & ~EXTR_REFS;
    if (rule < EXTR_OVERWRITE || rule > EXTR_IF_EXISTS)
      throw argumentError(1, 'must be a valid extract type');
    if (rule > EXTR_SKIP && rule < EXTR_IF_EXISTS && stack.top.third === undefined)
      throw argumentError(2, 'is required when using this extract type');
    if (prefix !== '' && !VARIABLE_NAME.test(prefix)) throw argumentError(2, 'must be a valid identifier');
    const scope = callerScope();
    const byReference = flags & EXTR_REFS;
    const array = !byReference
      ? given
      : source instanceof Ref
        ? (referenceContainer(source) as PhpArray)
        : given.copy();
    let count = 0;
    array.forEach((value, key) => {
      const name = targetName(scope, key, rule, prefix);
      if (name === undefined || !VARIABLE_NAME.test(name)) return;
      if (name === 'this') throw error('Cannot re-assign $this');
      const variable = scope.variable(name);
      if (byReference) variable.box = rebind(array.reference(key), variable.box);
      else variable.box.value = value;
      count++;
    });
    return count;
  },
);
