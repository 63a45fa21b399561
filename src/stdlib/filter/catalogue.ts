import { calleeName, resolveCallable, typeError, type Value } from '../../runtime/index.js';
import { addslashes } from '../strings/slashes.js';
import { validateDomain, validateEmail, validateIp, validateMac, validateUrl } from './addresses.js';
import * as ids from './constants.js';
import type { Filter, Settings } from './filter.js';
import {
  sanitizeEncoded,
  sanitizeEntities,
  sanitizeFloat,
  sanitizeRaw,
  sanitizeSpecialCharacters,
  sanitizeString,
} from './sanitizers.js';
import { validateBool, validateFloat, validateInt, validatePattern } from './scalars.js';

export type Entry = readonly [name: string, id: number, filter: Filter];

/** Its constants are deprecated, and so would report a use. */
const SANITIZE_STRING = 513;

function callBack(text: string, { options }: Settings): Value {
  const callback = resolveCallable(options ?? null);
  if (typeof callback === 'string') throw typeError(`${calleeName()}(): Option must be a valid callback`);
  return callback.run(text);
}

let entries: readonly Entry[] | undefined;
let entriesById: ReadonlyMap<number, Entry> | undefined;

/** Of two names for one filter, it has the first. */
export function filterWithId(id: number): Entry | undefined {
  return (entriesById ??= new Map(
    catalogue()
      .toReversed()
      .map((entry) => [entry[1], entry]),
  )).get(id);
}

export function catalogue(): readonly Entry[] {
  return (entries ??= [
    ['int', ids.FILTER_VALIDATE_INT, validateInt],
    ['boolean', ids.FILTER_VALIDATE_BOOL, validateBool],
    ['float', ids.FILTER_VALIDATE_FLOAT, validateFloat],
    ['validate_regexp', ids.FILTER_VALIDATE_REGEXP, validatePattern],
    ['validate_domain', ids.FILTER_VALIDATE_DOMAIN, validateDomain],
    ['validate_url', ids.FILTER_VALIDATE_URL, validateUrl],
    ['validate_email', ids.FILTER_VALIDATE_EMAIL, validateEmail],
    ['validate_ip', ids.FILTER_VALIDATE_IP, validateIp],
    ['validate_mac', ids.FILTER_VALIDATE_MAC, validateMac],
    ['string', SANITIZE_STRING, sanitizeString],
    ['stripped', SANITIZE_STRING, sanitizeString],
    ['encoded', ids.FILTER_SANITIZE_ENCODED, sanitizeEncoded],
    ['special_chars', ids.FILTER_SANITIZE_SPECIAL_CHARS, sanitizeSpecialCharacters],
    ['full_special_chars', ids.FILTER_SANITIZE_FULL_SPECIAL_CHARS, sanitizeEntities],
    ['unsafe_raw', ids.FILTER_UNSAFE_RAW, sanitizeRaw],
    ['email', ids.FILTER_SANITIZE_EMAIL, (text) => text.replace(/[^\w!#-'*+=?^`{-~@.[\]-]/g, '')],
    ['url', ids.FILTER_SANITIZE_URL, (text) => text.replace(/[^!-~]/g, '')],
    ['number_int', ids.FILTER_SANITIZE_NUMBER_INT, (text) => text.replace(/[^\d+-]/g, '')],
    ['number_float', ids.FILTER_SANITIZE_NUMBER_FLOAT, sanitizeFloat],
    ['add_slashes', ids.FILTER_SANITIZE_ADD_SLASHES, (text) => addslashes(text)],
    ['callback', ids.FILTER_CALLBACK, callBack],
  ]);
}
