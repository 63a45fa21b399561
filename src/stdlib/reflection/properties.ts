import {
  builtinClass,
  builtinEnum,
  defaultValue,
  deprecate,
  lowerCase,
  mangledName,
  mapOf,
  membersOf,
  Modifier,
  PhpObject,
  VISIBILITY,
  type ClassLink,
  type Routine,
  type Value,
} from '../../runtime/index.js';
import { attributeQueries } from './attributes.js';
import { reflectClass } from './classes.js';
import { siteOfMember } from './declaration-site.js';
import { describeProperty } from './descriptions/members.js';
import { ineffectiveSetAccessible, reflectMethod } from './methods.js';
import { modifierConstants } from './modifiers.js';
import {
  getRawValue,
  getValue,
  isInitialized,
  requireBacked,
  setRawValue,
  setValue,
} from './property-access.js';
import {
  classArgument,
  failure,
  mirrorDefinition,
  newMirror,
  queries,
  uncloneable,
  type Mirror,
  type Query,
} from './reflector.js';
import { propertyNamed, type PropertySubject } from './subjects.js';
import { reflectType, reflectTypeText } from './types.js';

function show(mirror: Mirror<PropertySubject>, subject: PropertySubject): PhpObject {
  return mirror.reflect(subject, subject.name, (subject.declared?.owner ?? subject.foundIn).name);
}

export function reflectProperty(subject: PropertySubject): PhpObject {
  return show(newMirror(ReflectionPropertyClass), subject);
}

export function propertyModifiers({ declared }: PropertySubject): number {
  const { abstract, final, readonly, virtual } = Modifier;
  const shown =
    VISIBILITY |
    Modifier.static |
    Modifier['protected(set)'] |
    Modifier['private(set)'] |
    abstract |
    final |
    readonly |
    virtual;
  return (declared?.flags ?? Modifier.public) & shown;
}

function hasModifier(flag: number): Query<PropertySubject> {
  return ({ declared }) => !!((declared?.flags ?? Modifier.public) & flag);
}

function hooksOf({ declared }: PropertySubject): [string, Routine][] {
  return (['get', 'set'] as const).flatMap((kind) => (declared?.[kind] ? [[kind, declared[kind]]] : []));
}

function hookOf({ declared }: PropertySubject, kind: PhpObject): Routine | undefined {
  return declared?.[membersOf<'get' | 'set'>(kind).$value];
}

function settableType({ declared }: PropertySubject): Value {
  if (declared?.set) return reflectType(declared.set.signature.parameters[0].type);
  return declared !== undefined && declared.flags & Modifier.virtual
    ? reflectTypeText('never')
    : reflectType(declared?.type);
}

function getDefaultValue({ declared }: PropertySubject): Value {
  const value = declared && defaultValue(declared);
  if (value === undefined) {
    deprecate(
      'ReflectionProperty::getDefaultValue() for a property without a default value is deprecated, use ReflectionProperty::hasDefaultValue() to check if the default value exists',
    );
  }
  return value ?? null;
}

export const ReflectionPropertyClass: ClassLink = builtinClass('class ReflectionProperty', () => ({
  ...mirrorDefinition('name', 'class'),
  constants: modifierConstants(
    'static',
    'readonly',
    'public',
    'protected',
    'private',
    'abstract',
    'protected(set)',
    'private(set)',
    'virtual',
    'final',
  ),
  methods: {
    ...uncloneable(),
    '__construct(object|string $class, string $property)'(
      this: Mirror<PropertySubject>,
      target: PhpObject | string,
      name: string,
    ): void {
      const phpClass = classArgument(target);
      const subject = propertyNamed(
        { phpClass, object: target instanceof PhpObject ? target : undefined },
        name,
      );
      if (subject === undefined) throw failure(`Property ${phpClass.displayName}::$${name} does not exist`);
      show(this, subject);
    },
    ...queries<PropertySubject>({
      '__toString(): string': ({ declared, name }) => describeProperty(declared ?? name),
      'getName(): ~string': ({ name }) => name,
      'getMangledName(): string': ({ declared, name }) => (declared ? mangledName(declared) : name),
      'getValue(?object $object = null): ~mixed': getValue,
      'setValue(mixed $objectOrValue, mixed $value = UNKNOWN): ~void': setValue,
      'getRawValue(object $object): mixed': getRawValue,
      'setRawValue(object $object, mixed $value): void': setRawValue,
      'setRawValueWithoutLazyInitialization(object $object, mixed $value): void'(
        subject,
        object: PhpObject,
        value: Value,
      ) {
        requireBacked(subject, object, 'setRawValueWithoutLazyInitialization');
        setRawValue(subject, object, value);
      },
      'skipLazyInitialization(object $object): void': (subject, object: PhpObject) =>
        requireBacked(subject, object, 'skipLazyInitialization'),
      'isLazy(object $object): bool': () => false,
      'isInitialized(?object $object = null): ~bool': isInitialized,
      'isPublic(): ~bool': hasModifier(Modifier.public),
      'isPrivate(): ~bool': hasModifier(Modifier.private),
      'isProtected(): ~bool': hasModifier(Modifier.protected),
      'isPrivateSet(): bool': hasModifier(Modifier['private(set)']),
      'isProtectedSet(): bool': hasModifier(Modifier['protected(set)']),
      'isStatic(): ~bool': hasModifier(Modifier.static),
      'isReadOnly(): bool': hasModifier(Modifier.readonly),
      'isDefault(): ~bool': ({ declared }) => declared !== undefined,
      'isDynamic(): bool': ({ declared }) => declared === undefined,
      'isAbstract(): bool': hasModifier(Modifier.abstract),
      'isVirtual(): bool': hasModifier(Modifier.virtual),
      'isPromoted(): bool': hasModifier(Modifier.promoted),
      'getModifiers(): ~int': propertyModifiers,
      'getDeclaringClass(): ~ReflectionClass': ({ declared, foundIn }) =>
        reflectClass(declared?.owner ?? foundIn),
      'getDocComment(): ~string|false': ({ declared }) => declared?.docComment ?? false,
      ...ineffectiveSetAccessible(),
      'getType(): ~?ReflectionType': ({ declared }) => reflectType(declared?.type),
      'getSettableType(): ?ReflectionType': settableType,
      'hasType(): ~bool': ({ declared }) => !!declared?.type,
      'hasDefaultValue(): bool': ({ declared }) => declared?.initial !== undefined,
      'getDefaultValue(): ~mixed': getDefaultValue,
      ...attributeQueries<PropertySubject>(({ declared, foundIn }) => ({
        ...siteOfMember(declared ?? { owner: foundIn, line: 0 }),
        target: 'property',
        attributes: declared?.attributes,
      })),
      'hasHooks(): bool': (subject) => hooksOf(subject).length > 0,
      'getHooks(): array': (subject) =>
        mapOf(hooksOf(subject).map(([kind, routine]) => [kind, reflectMethod({ routine })])),
      'hasHook(PropertyHookType $type): bool': (subject, kind: PhpObject) =>
        hookOf(subject, kind) !== undefined,
      'getHook(PropertyHookType $type): ?ReflectionMethod'(subject, kind: PhpObject) {
        const routine = hookOf(subject, kind);
        return routine === undefined ? null : reflectMethod({ routine });
      },
      'isFinal(): bool': hasModifier(Modifier.final),
    }),
  },
}));

export const PropertyHookTypeClass = builtinEnum('PropertyHookType', ['Get', 'Set'], lowerCase);
