import { builtin, deprecatedBuiltin, encodeUtf8 } from '../../runtime/index.js';
import { codePointOf } from '../mbstring/utf8.js';
import { matchLength, UTF8_FAULT, UTF8_SEQUENCE } from './utf8.js';

const ADVICE = 'visit the php.net documentation for various alternatives';

export const utf8_encode = builtin(
  'utf8_encode(string $string): string',
  deprecatedBuiltin('8.2', ADVICE, encodeUtf8),
);

function toLatin1(text: string): string {
  let result = '';
  for (let index = 0; index < text.length;) {
    const length = text[index] < '\x80' ? 1 : matchLength(UTF8_SEQUENCE, text, index);
    const code = length > 0 ? codePointOf(text, index, length) : Infinity;
    result += code < 256 ? String.fromCharCode(code) : '?';
    index += length || matchLength(UTF8_FAULT, text, index);
  }
  return result;
}

export const utf8_decode = builtin(
  'utf8_decode(string $string): string',
  deprecatedBuiltin('8.2', ADVICE, toLatin1),
);
