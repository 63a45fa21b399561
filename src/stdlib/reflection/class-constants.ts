import {
  builtinClass,
  constantValue,
  Modifier,
  VISIBILITY,
  type ClassConstant,
  type ClassLink,
  type PhpObject,
} from '../../runtime/index.js';
import { attributeQueries } from './attributes.js';
import { reflectClass } from './classes.js';
import { siteOfMember } from './declaration-site.js';
import { describeConstant } from './descriptions/members.js';
import { modifierConstants } from './modifiers.js';
import {
  classArgument,
  failure,
  isDeprecated,
  mirrorDefinition,
  newMirror,
  queries,
  uncloneable,
  type Mirror,
  type Query,
} from './reflector.js';
import { reflectType } from './types.js';

export function reflectClassConstant(
  constant: ClassConstant,
  kind: ClassLink = ReflectionClassConstantClass,
): PhpObject {
  return newMirror<ClassConstant>(kind).reflect(constant, constant.name, constant.owner.name);
}

export function constructClassConstant(
  this: Mirror<ClassConstant>,
  target: PhpObject | string,
  name: string,
): void {
  const phpClass = classArgument(target);
  const constant = phpClass.constants.get(name);
  if (constant === undefined) throw failure(`Constant ${phpClass.displayName}::${name} does not exist`);
  this.reflect(constant, name, constant.owner.name);
}

function hasModifier(flag: number): Query<ClassConstant> {
  return ({ flags }) => !!(flags & flag);
}

export const ReflectionClassConstantClass: ClassLink = builtinClass('class ReflectionClassConstant', () => ({
  ...mirrorDefinition('name', 'class'),
  constants: modifierConstants('public', 'protected', 'private', 'final'),
  methods: {
    ...uncloneable(),
    '__construct(object|string $class, string $constant)': constructClassConstant,
    ...queries<ClassConstant>({
      '__toString(): string': (constant) => describeConstant(constant),
      'getName(): ~string': ({ name }) => name,
      'getValue(): ~mixed': constantValue,
      'isPublic(): ~bool': hasModifier(Modifier.public),
      'isPrivate(): ~bool': hasModifier(Modifier.private),
      'isProtected(): ~bool': hasModifier(Modifier.protected),
      'isFinal(): bool': hasModifier(Modifier.final),
      'getModifiers(): ~int': ({ flags }) => flags & (VISIBILITY | Modifier.final),
      'getDeclaringClass(): ~ReflectionClass': ({ owner }) => reflectClass(owner),
      'getDocComment(): ~string|false': ({ docComment }) => docComment ?? false,
      ...attributeQueries<ClassConstant>((constant) => ({
        ...siteOfMember(constant),
        target: 'class constant',
        attributes: constant.attributes,
      })),
      'isEnumCase(): bool': hasModifier(Modifier.case),
      'isDeprecated(): bool': isDeprecated,
      'hasType(): bool': ({ type }) => type !== null,
      'getType(): ?ReflectionType': ({ type }) => reflectType(type),
    }),
  },
}));
