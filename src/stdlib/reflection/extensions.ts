import { builtinClass, error, listOf, mapOf, PhpArray, realm, type ClassLink } from '../../runtime/index.js';
import { extensionNamed } from '../core/extensions.js';
import { PHP_VERSION } from '../core/platform.js';
import { reflectClassesByName } from './classes.js';
import { extensionOfBuiltinConstant, classesOfExtension, extensionOfRoutine } from './extension-names.js';
import { reflectFunction } from './functions.js';
import {
  failure,
  mirrorDefinition,
  newMirror,
  queries,
  uncloneable,
  type Mirror,
  type Query,
} from './reflector.js';

/** The `getExtension` and `getExtensionName` methods of a reflection class. */
export function extensionQueries<Subject>(
  extensionOf: (subject: Subject) => string | undefined,
): Record<string, Query<Subject>> {
  return {
    'getExtension(): ~?ReflectionExtension'(subject) {
      const name = extensionOf(subject);
      return name === undefined ? null : newMirror<string>(ReflectionExtensionClass).reflect(name, name);
    },
    'getExtensionName(): ~string|false': (subject) => extensionOf(subject) ?? false,
  };
}

function functionsOf(extension: string): PhpArray {
  const routines = [...realm.library.functions.values()].filter(
    (routine) => extensionOfRoutine(routine) === extension,
  );
  return mapOf(routines.map((routine) => [routine.name, reflectFunction({ routine })]));
}

function constantsOf(extension: string): PhpArray {
  const constants = new PhpArray();
  for (const [name, value] of realm.library.constants)
    if (typeof value !== 'function' && extensionOfBuiltinConstant(name) === extension)
      constants.set(name, value);
  return constants;
}

export const ReflectionExtensionClass: ClassLink = builtinClass('class ReflectionExtension', () => ({
  ...mirrorDefinition('name'),
  methods: {
    ...uncloneable(),
    '__construct(string $name)'(this: Mirror<string>, given: string): void {
      const name = extensionNamed(given);
      if (name === undefined) throw failure(`Extension "${given}" does not exist`);
      this.reflect(name, name);
    },
    ...queries<string>({
      '__toString(): string'(): never {
        throw error('Phlower does not support describing an extension');
      },
      'getName(): ~string': (name) => name,
      'getVersion(): ~?string': () => PHP_VERSION,
      'getFunctions(): ~array': functionsOf,
      'getConstants(): ~array': constantsOf,
      'getClasses(): ~array': (name) => reflectClassesByName(classesOfExtension(name)),
      'getClassNames(): ~array': (name) => listOf(classesOfExtension(name).map((phpClass) => phpClass.name)),
      'isPersistent(): ~bool': () => true,
      'isTemporary(): ~bool': () => false,
    }),
  },
}));
