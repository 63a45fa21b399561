import { builtin, listOf, lowerCase, realm, type PhpArray } from '../../runtime/index.js';
import { extensionOfRoutine } from '../reflection/extension-names.js';
import { PHP_VERSION } from './platform.js';

const EXTENSIONS = [
  'Core',
  'date',
  'pcre',
  'zlib',
  'filter',
  'hash',
  'json',
  'SPL',
  'random',
  'Reflection',
  'session',
  'standard',
  'ctype',
  'mbstring',
  'iconv',
  'tokenizer',
];

/** The extension's name as PHP spells it. */
export function extensionNamed(name: string): string | undefined {
  return EXTENSIONS.find((extension) => lowerCase(extension) === lowerCase(name));
}

export function isExtensionLoaded(name: string): boolean {
  return extensionNamed(name) !== undefined;
}

export const extension_loaded = builtin('extension_loaded(string $extension): bool', isExtensionLoaded);

export const get_loaded_extensions = builtin(
  'get_loaded_extensions(bool $zend_extensions = false): array',
  (ofEngine: boolean): PhpArray => listOf(ofEngine ? [] : [...EXTENSIONS]),
);

export const phpversion = builtin(
  'phpversion(?string $extension = null): string|false',
  (name: string | null): string | false => (name === null || isExtensionLoaded(name)) && PHP_VERSION,
);

export const get_extension_funcs = builtin(
  'get_extension_funcs(string $extension): array|false',
  (name: string): PhpArray | false => {
    const wanted = lowerCase(name).replace(/^zend$/, 'core');
    const members = [...realm.library.functions.values()].filter(
      (routine) => lowerCase(extensionOfRoutine(routine) ?? '') === wanted,
    );
    return members.length > 0 && listOf(members.map((routine) => routine.name));
  },
);
