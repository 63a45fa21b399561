import type { Value } from '../../runtime/index.js';
import { htmlentities } from '../strings/html/entities.js';
import { ENT_NOQUOTES, ENT_QUOTES } from '../strings/html/flags.js';
import { strip_tags } from '../strings/html/tags.js';
import { encodeRaw } from '../strings/url/percent-encoding.js';
import {
  FILTER_FLAG_ALLOW_FRACTION,
  FILTER_FLAG_ALLOW_SCIENTIFIC,
  FILTER_FLAG_ALLOW_THOUSAND,
  FILTER_FLAG_EMPTY_STRING_NULL,
  FILTER_FLAG_ENCODE_AMP,
  FILTER_FLAG_ENCODE_HIGH,
  FILTER_FLAG_ENCODE_LOW,
  FILTER_FLAG_NO_ENCODE_QUOTES,
  FILTER_FLAG_STRIP_BACKTICK,
  FILTER_FLAG_STRIP_HIGH,
  FILTER_FLAG_STRIP_LOW,
} from './constants.js';
import type { Settings } from './filter.js';

const LOW = '\\0-\\x1f';
const HIGH = '\\x7f-\\xff';

/** The contents of a character class, from the parts whose flags are set. */
function selected(flags: number, parts: Record<number, string>): string {
  return Object.entries(parts)
    .map(([flag, characters]) => (flags & +flag ? characters : ''))
    .join('');
}

function strip(text: string, flags: number): string {
  const characters = selected(flags, {
    [FILTER_FLAG_STRIP_LOW]: LOW,
    [FILTER_FLAG_STRIP_HIGH]: HIGH,
    [FILTER_FLAG_STRIP_BACKTICK]: '`',
  });
  return text.replace(new RegExp(`[${characters}]`, 'g'), '');
}

function stripAndEncode(text: string, flags: number, always: string): string {
  const characters = selected(flags, {
    [FILTER_FLAG_ENCODE_LOW]: LOW,
    [FILTER_FLAG_ENCODE_HIGH]: HIGH,
    [FILTER_FLAG_ENCODE_AMP]: '&',
  });
  return strip(text, flags).replace(
    new RegExp(`[${always}${characters}]`, 'g'),
    (byte) => `&#${byte.charCodeAt(0)};`,
  );
}

function nullIfEmpty(text: string, flags: number): Value {
  return text === '' && flags & FILTER_FLAG_EMPTY_STRING_NULL ? null : text;
}

export function sanitizeRaw(text: string, { flags }: Settings): Value {
  return text === '' ? nullIfEmpty(text, flags) : stripAndEncode(text, flags, '');
}

export function sanitizeString(text: string, { flags }: Settings): Value {
  const encoded = stripAndEncode(text, flags, flags & FILTER_FLAG_NO_ENCODE_QUOTES ? '' : `'"`);
  // Unlike `strip_tags`, the filter takes `<` before a space to open a tag.
  return nullIfEmpty(strip_tags(encoded.replace(/<(?=\s)/g, '<a')) as string, flags);
}

export function sanitizeEncoded(text: string, { flags }: Settings): Value {
  return encodeRaw(strip(text, flags)).replaceAll('~', '%7E');
}

export function sanitizeSpecialCharacters(text: string, { flags }: Settings): Value {
  return stripAndEncode(text, flags, `'"<>&${LOW}`);
}

export function sanitizeEntities(text: string, { flags }: Settings): Value {
  return htmlentities(text, flags & FILTER_FLAG_NO_ENCODE_QUOTES ? ENT_NOQUOTES : ENT_QUOTES, null, false);
}

export function sanitizeFloat(text: string, { flags }: Settings): Value {
  const allowed = selected(flags, {
    [FILTER_FLAG_ALLOW_FRACTION]: '.',
    [FILTER_FLAG_ALLOW_THOUSAND]: ',',
    [FILTER_FLAG_ALLOW_SCIENTIFIC]: 'eE',
  });
  return text.replace(new RegExp(`[^${allowed}\\d+-]`, 'g'), '');
}
