/** Asking about classes and objects. */
import {
  argumentError,
  argumentTypeError,
  builtin,
  calledClass,
  ClassFlag,
  cloneObject,
  complain,
  currentScope,
  emptyShape,
  declareAlias,
  defaultValue,
  deprecate,
  error,
  fatal,
  fieldSlot,
  findClass,
  findMethod,
  kindName,
  listOf,
  loadedClass,
  lowerCase,
  mapOf,
  maySee,
  maySeeMethod,
  Modifier,
  PhpArray,
  PhpObject,
  propertyTable,
  realm,
  resolveProperty,
  TypeErrorClass,
  valueName,
  warn,
  withDynamicProperties,
  withoutLeadingBackslash,
  type PhpClass,
  type Value,
} from '../../runtime/index.js';
import { objectHash } from './object-hash.js';

function lookUp(name: string, autoload: boolean): PhpClass | undefined {
  return autoload ? findClass(name) : loadedClass(name);
}

/** The class of an `object|string` argument, if there is one. */
function classOf(subject: Value, autoload = true): PhpClass | undefined {
  if (subject instanceof PhpObject) return subject.phpClass;
  if (typeof subject === 'string') return lookUp(subject, autoload);
  throw argumentTypeError(0, 'object|string', subject);
}

function existingClassOf(subject: Value): PhpClass {
  const found = typeof subject === 'string' || subject instanceof PhpObject ? classOf(subject) : undefined;
  if (found !== undefined) return found;
  throw argumentError(
    0,
    `must be an object or a valid class name, ${valueName(subject)} given`,
    TypeErrorClass,
  );
}

export const get_class = builtin(
  'get_class(object $object = UNKNOWN): string',
  (object?: PhpObject): string => {
    if (object !== undefined) return object.phpClass.name;
    const scope = currentScope();
    if (scope === null) throw error('get_class() without arguments must be called from within a class');
    deprecate('Calling get_class() without arguments is deprecated');
    return scope.name;
  },
);

export const get_called_class = builtin('get_called_class(): string', (): string => {
  const called = calledClass();
  if (called === null) throw error('get_called_class() must be called from within a class');
  return called.name;
});

export const get_parent_class = builtin(
  'get_parent_class($object_or_class = UNKNOWN): string|false',
  (subject?: Value): string | false => {
    if (subject === undefined) deprecate('Calling get_parent_class() without arguments is deprecated');
    return (subject === undefined ? currentScope() : existingClassOf(subject))?.parent?.name ?? false;
  },
);

function descends(subject: Value, name: string, allowsString: boolean, properly: boolean): boolean {
  const phpClass =
    subject instanceof PhpObject || (allowsString && typeof subject === 'string')
      ? classOf(subject)
      : undefined;
  const ancestor = phpClass && loadedClass(name);
  return ancestor !== undefined && phpClass!.isA(ancestor) && !(properly && ancestor === phpClass);
}

export const is_a = builtin(
  'is_a(mixed $object_or_class, string $class, bool $allow_string = false): bool',
  (subject: Value, name: string, allowsString: boolean): boolean =>
    descends(subject, name, allowsString, false),
);

export const is_subclass_of = builtin(
  'is_subclass_of(mixed $object_or_class, string $class, bool $allow_string = true): bool',
  (subject: Value, name: string, allowsString: boolean): boolean =>
    descends(subject, name, allowsString, true),
);

export const get_class_vars = builtin('get_class_vars(string $class): array', (name: string): PhpArray => {
  const phpClass = findClass(name);
  if (phpClass === undefined)
    throw argumentError(0, `must be a valid class name, ${name} given`, TypeErrorClass);
  const scope = currentScope();
  const properties = [...phpClass.properties.values()].sort(
    (a, b) => (a.flags & Modifier.static) - (b.flags & Modifier.static),
  );
  const defaults = new PhpArray();
  for (const property of properties) {
    if (property.flags & Modifier.virtual) continue;
    if (maySee(property.flags, property.owner, scope))
      defaults.set(property.name, defaultValue(property) ?? null);
  }
  return defaults;
});

export const get_object_vars = builtin(
  'get_object_vars(object $object): array',
  (object: PhpObject): PhpArray => {
    const { phpClass } = object;
    const scope = currentScope();
    const values = new PhpArray([], emptyShape());
    for (const property of phpClass.fields) {
      if (resolveProperty(phpClass, property.name, scope) !== property) continue;
      const slot = property.get ? property.get.callOn(object) : fieldSlot(object, property);
      if (slot !== undefined) values.copyIn(property.name, slot);
    }
    const all = withDynamicProperties(values, object);
    for (const name of object.internalNames?.() ?? []) all.set(name, object.readInternal!(name)!);
    return all;
  },
);

export const get_mangled_object_vars = builtin(
  'get_mangled_object_vars(object $object): array',
  propertyTable,
);

export const get_class_methods = builtin(
  'get_class_methods($object_or_class): array',
  (subject: Value): PhpArray => {
    const scope = currentScope();
    return listOf(
      [...existingClassOf(subject).methods.values()]
        .filter((method) => maySeeMethod(method, scope))
        .map(({ name }) => name),
    );
  },
);

export const method_exists = builtin(
  'method_exists($object_or_class, string $method): bool',
  (subject: Value, name: string): boolean => {
    const phpClass = classOf(subject);
    if (phpClass === undefined) return false;
    const method = findMethod(phpClass, name);
    if (method === undefined) return phpClass.key === 'closure' && lowerCase(name) === '__invoke';
    return subject instanceof PhpObject || !(method.flags & Modifier.private) || method.owner === phpClass;
  },
);

export const property_exists = builtin(
  'property_exists($object_or_class, string $property): bool',
  (subject: Value, name: string): boolean => {
    const phpClass = classOf(subject);
    const property = phpClass?.properties.get(name);
    if (property !== undefined && (!(property.flags & Modifier.private) || property.owner === phpClass))
      return true;
    if (!(subject instanceof PhpObject)) return false;
    return (
      (subject.dynamic?.has(name) ?? false) ||
      (!!property && !!resolveProperty(phpClass!, name)) ||
      subject.readInternal?.(name) !== undefined
    );
  },
);

type Kind = ReturnType<typeof kindName>;

/** An enum is also a class. */
function isOfKind(phpClass: PhpClass | undefined, kind: Kind): boolean {
  return (
    phpClass !== undefined &&
    (kindName(phpClass) === kind || (kind === 'class' && !!(phpClass.flags & ClassFlag.enum)))
  );
}

function existence(kind: Kind): (name: string, autoload: boolean) => boolean {
  return (name, autoload) => isOfKind(lookUp(name, autoload), kind);
}

export const class_exists = builtin(
  'class_exists(string $class, bool $autoload = true): bool',
  existence('class'),
);
export const interface_exists = builtin(
  'interface_exists(string $interface, bool $autoload = true): bool',
  existence('interface'),
);
export const trait_exists = builtin(
  'trait_exists(string $trait, bool $autoload = true): bool',
  existence('trait'),
);
export const enum_exists = builtin(
  'enum_exists(string $enum, bool $autoload = true): bool',
  existence('enum'),
);

function declaredNames(kind: Kind): PhpArray {
  const builtIn = [...realm.library.classes].map(([key, find]) => [key, find()] as const);
  // An alias is listed as its key.
  return listOf(
    [...builtIn, ...realm.classes]
      .filter(([, phpClass]) => isOfKind(phpClass, kind))
      .map(([key, phpClass]) => (key === phpClass.key ? phpClass.name : key)),
  );
}

export const get_declared_classes = builtin('get_declared_classes(): array', (): PhpArray =>
  declaredNames('class'),
);
export const get_declared_interfaces = builtin('get_declared_interfaces(): array', (): PhpArray =>
  declaredNames('interface'),
);
export const get_declared_traits = builtin('get_declared_traits(): array', (): PhpArray =>
  declaredNames('trait'),
);

const RESERVED_NAME =
  /(?:^|\\)(?:bool|false|float|int|null|parent|self|static|string|true|void|never|iterable|object|mixed|array|callable)$/;

export const class_alias = builtin(
  'class_alias(string $class, string $alias, bool $autoload = true): bool',
  (name: string, alias: string, autoload: boolean): boolean => {
    const phpClass = lookUp(name, autoload);
    if (phpClass === undefined) {
      warn(`Class "${name}" not found`);
      return false;
    }
    const key = lowerCase(withoutLeadingBackslash(alias));
    if (RESERVED_NAME.test(key)) fatal(`Cannot use "${key}" as a class alias as it is reserved`);
    if (key === '_') deprecate('Using "_" as a class alias is deprecated since 8.4');
    if (loadedClass(key) !== undefined) {
      const where =
        phpClass.file === null ? '' : ` (previously declared in ${phpClass.file.path}:${phpClass.line})`;
      warn(`Cannot redeclare ${kindName(phpClass)} ${alias}${where}`);
      return false;
    }
    declareAlias(key, phpClass);
    return true;
  },
);

function relatives(
  select: (phpClass: PhpClass) => PhpClass[],
): (subject: Value, autoload: boolean) => PhpArray | false {
  return (subject, autoload) => {
    const phpClass = classOf(subject, autoload);
    if (phpClass !== undefined) return mapOf(select(phpClass).map(({ name }) => [name, name]));
    complain(`Class ${subject as string} does not exist${autoload ? ' and could not be loaded' : ''}`);
    return false;
  };
}

function ancestorsOf({ parent }: PhpClass): PhpClass[] {
  return parent === null ? [] : [parent, ...ancestorsOf(parent)];
}

export const class_parents = builtin(
  'class_parents($object_or_class, bool $autoload = true): array|false',
  relatives(ancestorsOf),
);
export const class_implements = builtin(
  'class_implements($object_or_class, bool $autoload = true): array|false',
  relatives(({ interfaces }) => interfaces),
);
export const class_uses = builtin(
  'class_uses($object_or_class, bool $autoload = true): array|false',
  relatives(({ traits }) => traits),
);

export const spl_object_id = builtin(
  'spl_object_id(object $object): int',
  ({ objectId }: PhpObject): number => objectId,
);

export const spl_object_hash = builtin('spl_object_hash(object $object): string', objectHash);

export const clone = builtin('clone(object $object, array $withProperties = []): object', cloneObject);
