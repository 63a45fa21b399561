import {
  ArgumentCountErrorClass,
  argumentError,
  builtin,
  calleeName,
  exception,
  lowerCase,
  PhpArray,
  stack,
  toBool,
  toInt,
  toString,
  valueError,
  type Body,
  type Int,
  type Value,
} from '../../../runtime/index.js';
import { rawurlencode } from '../../strings/index.js';
import { currentTimestamp } from '../wall-clock.js';
import { mayChangeHeaders, response } from './response.js';

type Option = 'expires' | 'path' | 'domain' | 'secure' | 'httponly' | 'samesite' | 'partitioned';
export type CookieOptions = Partial<Record<Option, Value>>;

const SEPARATOR = /[,; \t-\r]/;
const SEPARATOR_LIST = '",", ";", " ", "\\t", "\\r", "\\n", "\\013", or "\\014"';
const YEAR_10000 = 253402300800;

function misuse(message: string): unknown {
  return valueError(`${calleeName()}(): ${message}`);
}

function expiry(time: number): string {
  if (time >= YEAR_10000) throw misuse('"expires" option cannot have a year greater than 9999');
  const now = currentTimestamp();
  return `; expires=${new Date(time * 1000).toUTCString()}; Max-Age=${Math.max(time - now, 0)}`;
}

/** `value` is already encoded. An empty one deletes the cookie. */
export function addCookie(name: string, value: string, options: CookieOptions): boolean {
  const expires = value === '' ? 1 : Number(toInt(options.expires ?? 0));
  let line = `Set-Cookie: ${name}=${value || 'deleted'}${expires > 0 ? expiry(expires) : ''}`;
  for (const option of ['path', 'domain'] as const) {
    const text = toString(options[option] ?? '');
    if (SEPARATOR.test(text)) throw misuse(`"${option}" option cannot contain ${SEPARATOR_LIST}`);
    if (text !== '') line += `; ${option}=${text}`;
  }
  if (toBool(options.secure)) line += '; secure';
  else if (toBool(options.partitioned))
    throw misuse('"partitioned" option cannot be used without "secure" option');
  if (toBool(options.httponly)) line += '; HttpOnly';
  if (toBool(options.samesite)) line += `; SameSite=${toString(options.samesite!)}`;
  if (toBool(options.partitioned)) line += '; Partitioned';
  return mayChangeHeaders() && response().lines.push(line) > 0;
}

function optionsFrom(array: PhpArray): CookieOptions {
  if (stack.top.rest !== undefined)
    throw exception(
      ArgumentCountErrorClass,
      `${calleeName()}(): Expects exactly 3 arguments when argument #3 ($expires_or_options) is an array`,
    );
  const options: CookieOptions = {};
  array.forEach((value, key) => {
    if (typeof key !== 'string') throw misuse('option array cannot have numeric keys');
    if (!/^(?:expires|path|domain|secure|httponly|samesite|partitioned)$/i.test(key))
      throw misuse(`option "${key}" is invalid`);
    options[lowerCase(key) as Option] = value;
  });
  return options;
}

function cookieFunction(functionName: string, encode: (value: string) => string): Body {
  return builtin(
    `${functionName}(string $name, string $value = "", array|int $expires_or_options = 0, string $path = "", string $domain = "", bool $secure = false, bool $httponly = false): bool`,
    (
      name: string,
      value: string,
      expires: PhpArray | Int,
      path: string,
      domain: string,
      secure: boolean,
      httponly: boolean,
    ): boolean => {
      const options =
        expires instanceof PhpArray ? optionsFrom(expires) : { expires, path, domain, secure, httponly };
      if (name === '') throw argumentError(0, 'must not be empty');
      if (SEPARATOR.test(name) || name.includes('='))
        throw argumentError(0, `cannot contain "=", ${SEPARATOR_LIST}`);
      return addCookie(name, encode(value), options);
    },
  );
}

export const setcookie = cookieFunction('setcookie', (value) => rawurlencode(value) as string);

export const setrawcookie = cookieFunction('setrawcookie', (value) => {
  if (SEPARATOR.test(value)) throw argumentError(1, `cannot contain ${SEPARATOR_LIST}`);
  return value;
});
