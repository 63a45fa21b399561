import {
  builtinClass,
  error,
  listOf,
  mapOf,
  realm,
  type ClassLink,
  type PhpArray,
} from '../../runtime/index.js';
import { inspectConstant } from '../core/deprecation.js';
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
  const names = [...realm.library.constants.keys()].filter(
    (name) => extensionOfBuiltinConstant(name) === extension,
  );
  return mapOf(names.map((name) => [name, inspectConstant(name).value]));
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
