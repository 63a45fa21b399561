/** Between one character and its number. */
import { argumentError, builtin, valueError } from '../../runtime/index.js';
import { isScalarValue, MALFORMED, type Encoding } from './encodings/encoding.js';
import { UTF8 } from './encodings/unicode.js';
import { encodingArgument } from './state.js';

function statelessEncoding(name: string | null, caller: string): Encoding {
  const encoding = encodingArgument(name, 1);
  if (encoding.stateful) throw valueError(`${caller}() does not support the "${encoding.name}" encoding`);
  return encoding;
}

export const mb_ord = builtin(
  'mb_ord(string $string, ?string $encoding = null): int|false',
  (bytes: string, name: string | null): number | false => {
    if (bytes === '') throw argumentError(0, 'must not be empty');
    const [code = MALFORMED] = statelessEncoding(name, 'mb_ord').decode(bytes.slice(0, 8));
    return code !== MALFORMED && code;
  },
);

export const mb_chr = builtin(
  'mb_chr(int $codepoint, ?string $encoding = null): string|false',
  (code: number, name: string | null): string | false => {
    const encoding = statelessEncoding(name, 'mb_chr');
    return (
      (encoding === UTF8 ? isScalarValue(code) : code <= 0x10ffff && encoding.has(code)) &&
      encoding.encode([code])
    );
  },
);
