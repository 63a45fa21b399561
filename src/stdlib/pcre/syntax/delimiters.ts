/** PHP's wrapping of a pattern, and the settings that PCRE reads before the pattern proper. */
import { firstMalformed, isContinuation, textOf } from '../../mbstring/utf8.js';
import { parse } from './parser.js';
import { PatternError, Reader } from './reader.js';
import type { Tree } from './tree.js';

const SETTING =
  /\(\*(UTF8?|UCP|CR|LF|CRLF|ANYCRLF|ANY|NUL|BSR_(?:ANYCRLF|UNICODE)|NO_(?:AUTO_POSSESS|DOTSTAR_ANCHOR|JIT|START_OPT)|LIMIT_(?:DEPTH|HEAP|MATCH|RECURSION)=\d+)\)/y;
const NEWLINES: Record<string, string | undefined> = {
  CR: '\\r',
  LF: '\\n',
  NUL: '\\x00',
  CRLF: '',
  ANYCRLF: '\\r\\n',
  ANY: '\\n-\\r\\x85\\u2028\\u2029',
};

/** Throws a `PatternError`. */
export function parseDelimited(regex: string): Tree {
  const [body, modifiers] = unwrap(regex.replace(/^[\t-\r ]+/, ''));
  const unknown = /[^imsxnADSUXuJ \r\n]/.exec(modifiers)?.[0];
  if (unknown !== undefined)
    throw new PatternError(
      unknown === '\0' ? 'NUL byte is not a valid modifier' : `Unknown modifier '${unknown}'`,
    );
  const utf = modifiers.includes('u') || /^(?:\(\*[\w=]+\))*\(\*UTF8?\)/.test(body);
  if (utf) requireUtf8(body);
  const reader = new Reader(
    utf ? textOf(body) : body,
    modifiers.replaceAll('X', '').replace('u', 'p') + (utf ? 'u' : ''),
  );
  for (let setting; (setting = reader.read(SETTING));) applySetting(reader, setting[1]);
  return parse(reader);
}

function unwrap(regex: string): [body: string, modifiers: string] {
  if (regex === '') throw new PatternError('Empty regular expression');
  const [opener] = regex;
  if (/[\da-z\\]/i.test(opener) || opener === '\0')
    throw new PatternError('Delimiter must not be alphanumeric, backslash, or NUL byte');
  const closer = ')]}>'['([{<'.indexOf(opener)] ?? opener;
  for (let index = 1, depth = 1; index < regex.length; index++) {
    if (regex[index] === '\\') index++;
    else if (regex[index] === closer) depth--;
    else if (regex[index] === opener) depth++;
    if (depth === 0) return [regex.slice(1, index), regex.slice(index + 1)];
  }
  throw new PatternError(`No ending ${closer === opener ? '' : 'matching '}delimiter '${closer}' found`);
}

function applySetting(reader: Reader, setting: string): void {
  const newlines = NEWLINES[setting];
  if (newlines !== undefined) {
    reader.newlines = newlines;
    reader.newline =
      newlines === '' ? '\\r\\n' : setting.startsWith('ANY') ? `\\r\\n|[${newlines}]` : newlines;
  } else if (setting === 'UCP') reader.options += 'p';
  else if (setting.startsWith('BSR')) reader.asciiLineBreaks = setting === 'BSR_ANYCRLF';
}

function requireUtf8(body: string): void {
  const offset = firstMalformed(body);
  if (offset >= 0)
    throw new PatternError(
      `Compilation failed: UTF-8 error: ${malformation(body.slice(offset))} at offset ${offset}`,
    );
}

function malformation(bytes: string): string {
  const lead = bytes.charCodeAt(0);
  if (lead < 0xc0) return 'isolated byte with 0x80 bit set';
  if (lead > 0xfd) return 'illegal byte (0xfe or 0xff)';
  const length = Math.clz32(~lead << 24);
  const missing = length - bytes.length;
  if (missing > 0) return `${missing} byte${missing > 1 ? 's' : ''} missing at end`;
  for (let index = 1; index < length; index++)
    if (!isContinuation(bytes.charCodeAt(index))) return `byte ${index + 1} top bits not 0x80`;
  if (length > 4) return `${length}-byte character is not allowed (RFC 3629)`;
  if (lead >= 0xf4) return 'code points greater than 0x10ffff are not defined';
  return lead === 0xed ? 'code points 0xd800-0xdfff are not defined' : `overlong ${length}-byte sequence`;
}
