/** `ReflectionType` and its kinds. The subject of each is the type's text. */
import { builtinClass, Kind, listOf, StringableClass, type Type, type Value } from '../../runtime/index.js';
import { mirrorDefinition, newMirror, queries, uncloneable } from './reflector.js';

/** Reflection keeps `iterable` as a name of its own, unless it is part of a union. */
export function typeText(type: Type): string {
  return type
    .toString()
    .replace(/^Traversable\|array(\|null)?$/, (text, nullable?: string) =>
      (type.mask & Kind.iterable) === Kind.iterable ? `${nullable ? '?' : ''}iterable` : text,
    );
}

export function reflectType(type: Type | null | undefined): Value {
  return type ? reflectTypeText(typeText(type)) : null;
}

export function reflectTypeText(text: string): Value {
  const kind = text.includes('|')
    ? ReflectionUnionTypeClass
    : text.includes('&')
      ? ReflectionIntersectionTypeClass
      : ReflectionNamedTypeClass;
  return newMirror<string>(kind).reflect(text);
}

export const ReflectionTypeClass = builtinClass('abstract class ReflectionType', () => ({
  ...mirrorDefinition(),
  implements: [StringableClass],
  methods: {
    ...uncloneable(),
    ...queries<string>({
      'allowsNull(): ~bool': (text) => /^\?|^mixed$|(?:^|\|)null$/.test(text),
      '__toString(): string': (text) => text,
    }),
  },
}));

export const ReflectionNamedTypeClass = builtinClass('class ReflectionNamedType', () => ({
  extends: ReflectionTypeClass,
  methods: queries<string>({
    'getName(): ~string': (text) => text.replace('?', ''),
    'isBuiltin(): ~bool': (text) =>
      !/^\??(?:static|resource)$/.test(text) && Object.hasOwn(Kind, text.replace('?', '')),
  }),
}));

export const ReflectionUnionTypeClass = builtinClass('class ReflectionUnionType', () => ({
  extends: ReflectionTypeClass,
  methods: queries<string>({
    'getTypes(): array': (text) => listOf(text.replace(/[()]/g, '').split('|').map(reflectTypeText)),
  }),
}));

export const ReflectionIntersectionTypeClass = builtinClass('class ReflectionIntersectionType', () => ({
  extends: ReflectionTypeClass,
  methods: queries<string>({ 'getTypes(): array': (text) => listOf(text.split('&').map(reflectTypeText)) }),
}));
