import { builtinClass, listOf, Modifier, type PhpArray } from '../../runtime/index.js';

export const READONLY_CLASS = 65536;

/** The keywords among `flags`, in the order in which they are written. */
export function modifierNames(flags: number, names: readonly (keyof typeof Modifier)[]): string[] {
  return names.filter((name) => flags & Modifier[name]);
}

/** `IS_PUBLIC` and the like, whose values are the runtime's own flags. */
export function modifierConstants(...names: (keyof typeof Modifier)[]): Record<string, number> {
  return Object.fromEntries(
    names.map((name) => [`int IS_${name.replace('(set)', '_set').toUpperCase()}`, Modifier[name]]),
  );
}

export const ReflectionClass = builtinClass('class Reflection', () => ({
  methods: {
    'static getModifierNames(int $modifiers): ~array': (flags: number): PhpArray =>
      listOf(
        modifierNames(flags & READONLY_CLASS ? flags | Modifier.readonly : flags, [
          'abstract',
          'final',
          'virtual',
          'public',
          'private',
          'protected',
          'protected(set)',
          'private(set)',
          'static',
          'readonly',
        ]),
      ),
  },
}));
