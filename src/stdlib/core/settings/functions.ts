import {
  argumentError,
  builtin,
  builtinAlias,
  complain,
  E_ALL,
  E_DEPRECATED,
  includePath,
  isNumber,
  mapOf,
  realm,
  toString,
  TypeErrorClass,
  warn,
  type PhpArray,
  type Value,
} from '../../../runtime/index.js';
import { withoutNullBytes } from '../../strings/null-bytes.js';
import { isExtensionLoaded } from '../extensions.js';
import { directives, INI_USER } from './defaults.js';
import { parseQuantity } from './quantity.js';
import { intSetting, parseFlag } from './values.js';

/** The value at the start of the program. */
function startingValue(name: string): string | null {
  const configured = realm.host.ini;
  return configured && Object.hasOwn(configured, name)
    ? configured[name]
    : (directives().get(name)?.initial ?? null);
}

function currentValue(name: string): string | false {
  return directives().has(name) && (realm.ini.get(name) ?? startingValue(name) ?? '');
}

/** Whether a directive takes `value`. It may warn either way. */
function admits(name: string, value: string): boolean {
  const number = parseInt(value) || 0;
  switch (name) {
    case 'precision':
    case 'serialize_precision':
      return number >= -1;
    case 'zend.exception_string_param_max_len':
      return number >= 0 && number <= 1000000;
    case 'include_path':
    case 'arg_separator.output':
      return value !== '';
    case 'default_charset':
    case 'default_mimetype':
      return !/[\0\r\n]/.test(value);
    case 'zend.assertions':
      if (number < 0 === intSetting(name, 1) < 0) return true;
      warn('zend.assertions may be completely enabled or disabled only in php.ini');
      return false;
    case 'date.timezone':
      return admitsTimeZone(value);
    case 'memory_limit':
      return admitsMemoryLimit(value);
    default:
      reportDeprecatedSetting(name, value);
      return true;
  }
}

/** Asks Intl, so that `ini_set` does not link the table of zones. */
function admitsTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en-US', { timeZone });
    return true;
  } catch {
    complain(`Invalid date.timezone value '${timeZone}', using '${currentValue('date.timezone')}' instead`);
    return false;
  }
}

function admitsMemoryLimit(value: string): boolean {
  const bytes = parseQuantity(value, (message) => warn(`Invalid "memory_limit" setting. ${message}`));
  if (bytes < 0 || bytes >= 2097152) return true;
  warn(`Failed to set memory limit to ${bytes} bytes (Current memory usage is 2097152 bytes)`);
  return false;
}

function reportDeprecatedSetting(name: string, value: string): void {
  if (
    name.startsWith('assert.') &&
    (name === 'assert.callback' ? value !== '' : parseFlag(value) === (name === 'assert.bail'))
  )
    complain(`${name} INI setting is deprecated`, E_DEPRECATED);
  else if (/^(?:iconv\.|mbstring\.(?:http_|internal))/.test(name))
    complain(`Use of ${name} is deprecated`, E_DEPRECATED);
}

function change(name: string, value: string): string | false {
  const previous = currentValue(name);
  if (previous === false || !(directives().get(name)!.access & INI_USER) || !admits(name, value))
    return false;
  realm.configure(name, value);
  return previous;
}

function restore(name: string): void {
  const value = startingValue(name);
  if (value !== null) return realm.configure(name, value);
  realm.ini.delete(name);
  if (name === 'error_reporting') realm.errorReporting = E_ALL;
}

export const ini_get = builtin('ini_get(string $option): string|false', currentValue);

export const ini_set = builtin(
  'ini_set(string $option, $value): string|false',
  (name: string, value: Value): string | false => {
    if (typeof value === 'object' && value !== null && !isNumber(value))
      throw argumentError(1, 'must be of type string|int|float|bool|null', TypeErrorClass);
    return change(name, toString(value));
  },
);

export const ini_alter = builtinAlias('ini_alter', ini_set);

export const ini_restore = builtin('ini_restore(string $option): void', restore);

export const ini_get_all = builtin(
  'ini_get_all(?string $extension = null, bool $details = true): array|false',
  (wanted: string | null, details: boolean): PhpArray | false => {
    if (wanted !== null && (!isExtensionLoaded(wanted) || /[A-Z]/.test(wanted))) {
      complain(`Extension "${wanted}" cannot be found`);
      return false;
    }
    return mapOf(
      [...directives()]
        .filter(([, { extension }]) => wanted === null || wanted === 'core' || extension === wanted)
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([name, { access }]) => {
          const value = realm.ini.get(name) ?? startingValue(name);
          return [
            name,
            details
              ? mapOf([
                  ['global_value', startingValue(name)],
                  ['local_value', value],
                  ['access', access],
                ])
              : value,
          ];
        }),
    );
  },
);

export const get_cfg_var = builtin(
  'get_cfg_var(string $option): array|string|false',
  (name: string): string | false => Object.hasOwn(realm.host.ini ?? {}, name) && realm.host.ini![name],
);

export const get_include_path = builtin('get_include_path(): string|false', includePath);

export const set_include_path = builtin(
  'set_include_path(string $include_path): string|false',
  (path: string): string | false => {
    const previous = includePath();
    if (withoutNullBytes(path, 0) === '') return false;
    realm.configure('include_path', path);
    return previous;
  },
);

export const php_ini_loaded_file = builtin('php_ini_loaded_file(): string|false', (): false => false);

export const php_ini_scanned_files = builtin('php_ini_scanned_files(): string|false', (): false => false);
