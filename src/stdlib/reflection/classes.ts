import {
  builtinClass,
  ClassFlag,
  collectVariadic,
  error,
  findClass,
  listOf,
  mapOf,
  type ClassLink,
  type PhpArray,
  type PhpClass,
  type PhpObject,
  type Value,
} from '../../runtime/index.js';
import { attributeQueries } from './attributes.js';
import { memberQueries, propertyValueQueries } from './class-members.js';
import { describeClass } from './descriptions/classes.js';
import { ReflectionEnumClass } from './enums.js';
import { extensionOfClass } from './extension-names.js';
import { extensionQueries } from './extensions.js';
import { isCloneable, isInstantiable, newInstance, newInstanceWithoutConstructor } from './instantiation.js';
import { READONLY_CLASS } from './modifiers.js';
import {
  classArgument,
  failure,
  mirrorDefinition,
  namespaceOf,
  newMirror,
  queries,
  shortName,
  uncloneable,
  type Mirror,
  type Query,
} from './reflector.js';
import { hasAbstractMembers, isIterable, type ClassSubject } from './subjects.js';

type ClassMirror = Mirror<ClassSubject>;

export function reflectClass(phpClass: PhpClass): PhpObject {
  const kind = phpClass.flags & ClassFlag.enum ? ReflectionEnumClass : ReflectionClassClass;
  return newMirror<ClassSubject>(kind).reflect({ phpClass }, phpClass.name);
}

export function reflectClassesByName(classes: PhpClass[]): PhpArray {
  return mapOf(classes.map((phpClass) => [phpClass.name, reflectClass(phpClass)]));
}

function hasFlag(flag: number): Query<ClassSubject> {
  return ({ phpClass }) => !!(phpClass.flags & flag);
}

function isSubclassOf({ phpClass }: ClassSubject, given: ClassMirror | string): boolean {
  const base = typeof given === 'string' ? classArgument(given, -1) : given.subject.phpClass;
  return phpClass !== base && phpClass.isA(base);
}

function implementsInterface({ phpClass }: ClassSubject, given: ClassMirror | string): boolean {
  const contract = typeof given === 'string' ? findClass(given) : given.subject.phpClass;
  if (contract === undefined) throw failure(`Interface "${given as string}" does not exist`);
  if (!(contract.flags & ClassFlag.interface)) throw failure(`${contract.name} is not an interface`);
  return phpClass.isA(contract);
}

function hasIterableInstances({ phpClass }: ClassSubject): boolean {
  return (
    !(phpClass.flags & (ClassFlag.interface | ClassFlag.trait | ClassFlag.abstract)) && isIterable(phpClass)
  );
}

function refuseLazyObjects(): never {
  throw error('Phlower does not support lazy objects');
}

/** No object is ever lazy. */
function lazyObjectQueries(): Record<string, Query<ClassSubject>> {
  return {
    'newLazyGhost(callable $initializer, int $options = 0): object': refuseLazyObjects,
    'newLazyProxy(callable $factory, int $options = 0): object': refuseLazyObjects,
    'resetAsLazyGhost(object $object, callable $initializer, int $options = 0): void': refuseLazyObjects,
    'resetAsLazyProxy(object $object, callable $factory, int $options = 0): void': refuseLazyObjects,
    'initializeLazyObject(object $object): object': (_, object: PhpObject) => object,
    'isUninitializedLazyObject(object $object): bool': () => false,
    'markLazyObjectAsInitialized(object $object): object': (_, object: PhpObject) => object,
    'getLazyInitializer(object $object): ?callable': () => null,
  };
}

export const ReflectionClassClass: ClassLink = builtinClass('class ReflectionClass', () => ({
  ...mirrorDefinition('name'),
  constants: {
    'int IS_IMPLICIT_ABSTRACT': 16,
    'int IS_EXPLICIT_ABSTRACT': ClassFlag.abstract,
    'int IS_FINAL': ClassFlag.final,
    'int IS_READONLY': READONLY_CLASS,
    'int SKIP_INITIALIZATION_ON_SERIALIZE': 8,
    'int SKIP_DESTRUCTOR': 16,
  },
  methods: {
    ...uncloneable(),
    '__construct(object|string $objectOrClass)'(this: ClassMirror, target: PhpObject | string): void {
      const phpClass = classArgument(target, -1);
      this.reflect({ phpClass }, phpClass.name);
    },
    ...queries<ClassSubject>({
      '__toString(): string': describeClass,
      'getName(): ~string': ({ phpClass }) => phpClass.name,
      'isInternal(): ~bool': ({ phpClass }) => phpClass.file === null,
      'isUserDefined(): ~bool': ({ phpClass }) => phpClass.file !== null,
      'isAnonymous(): ~bool': hasFlag(ClassFlag.anonymous),
      'isInstantiable(): ~bool': ({ phpClass }) => isInstantiable(phpClass),
      'isCloneable(): ~bool': ({ phpClass }) => isCloneable(phpClass),
      'getFileName(): ~string|false': ({ phpClass }) => phpClass.file?.path ?? false,
      'getStartLine(): ~int|false': ({ phpClass }) => phpClass.file !== null && phpClass.line,
      'getEndLine(): ~int|false': ({ phpClass }) =>
        phpClass.file !== null && (phpClass.annotations.endLine ?? phpClass.line),
      'getDocComment(): ~string|false': ({ phpClass }) => phpClass.annotations.docComment ?? false,
      ...memberQueries(),
      'getInterfaces(): ~array': ({ phpClass }) => reflectClassesByName(phpClass.interfaces),
      'getInterfaceNames(): ~array': ({ phpClass }) => listOf(phpClass.interfaces.map(({ name }) => name)),
      'isInterface(): ~bool': hasFlag(ClassFlag.interface),
      'getTraits(): ~array': ({ phpClass }) => reflectClassesByName(phpClass.traits),
      'getTraitNames(): ~array': ({ phpClass }) => listOf(phpClass.traits.map(({ name }) => name)),
      'getTraitAliases(): ~array': ({ phpClass }) => mapOf(phpClass.traitAliases ?? []),
      'isTrait(): ~bool': hasFlag(ClassFlag.trait),
      'isEnum(): bool': hasFlag(ClassFlag.enum),
      'isAbstract(): ~bool': ({ phpClass }) =>
        !!(phpClass.flags & ClassFlag.abstract) || hasAbstractMembers(phpClass),
      'isFinal(): ~bool': hasFlag(ClassFlag.final),
      'isReadOnly(): bool': hasFlag(ClassFlag.readonly),
      'getModifiers(): ~int': ({ phpClass: { flags } }) =>
        (flags & (ClassFlag.final | ClassFlag.abstract)) | (flags & ClassFlag.readonly && READONLY_CLASS),
      'isInstance(object $object): ~bool': ({ phpClass }, object: PhpObject) => object.phpClass.isA(phpClass),
      'newInstance(mixed ...$args): ~object': ({ phpClass }, ...values: Value[]) =>
        newInstance(phpClass, collectVariadic(values)),
      'newInstanceWithoutConstructor(): ~object': ({ phpClass }) => newInstanceWithoutConstructor(phpClass),
      'newInstanceArgs(array $args = []): ~?object': ({ phpClass }, values: PhpArray) =>
        newInstance(phpClass, values),
      ...lazyObjectQueries(),
      'getParentClass(): ~ReflectionClass|false': ({ phpClass: { parent } }) =>
        parent !== null && reflectClass(parent),
      'isSubclassOf(ReflectionClass|string $class): ~bool': isSubclassOf,
      ...propertyValueQueries(),
      'isIterable(): ~bool': hasIterableInstances,
      'isIterateable(): ~bool': hasIterableInstances,
      'implementsInterface(ReflectionClass|string $interface): ~bool': implementsInterface,
      ...extensionQueries<ClassSubject>(({ phpClass }) => extensionOfClass(phpClass)),
      'inNamespace(): ~bool': ({ phpClass }) => phpClass.name.includes('\\'),
      'getNamespaceName(): ~string': ({ phpClass }) => namespaceOf(phpClass.name),
      'getShortName(): ~string': ({ phpClass }) => shortName(phpClass.name),
      ...attributeQueries<ClassSubject>(({ phpClass: scope }) => ({
        scope,
        file: scope.file,
        line: scope.line,
        target: 'class',
        attributes: scope.annotations.attributes,
      })),
    }),
  },
}));

export const ReflectionObjectClass = builtinClass('class ReflectionObject', () => ({
  extends: ReflectionClassClass,
  methods: {
    '__construct(object $object)'(this: ClassMirror, object: PhpObject): void {
      this.reflect({ phpClass: object.phpClass, object }, object.phpClass.name);
    },
  },
}));
