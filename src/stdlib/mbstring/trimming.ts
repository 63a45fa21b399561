import { builtin, type Body } from '../../runtime/index.js';
import { substring } from './characters.js';
import { codesOf } from './encodings/encoding.js';
import { encodingArgument } from './state.js';

const WHITE_SPACE =
  ' \f\n\r\t\v\0\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\x85\u180e';

function trimmer(name: string, left: boolean, right: boolean): Body {
  return builtin(
    `${name}(string $string, ?string $characters = null, ?string $encoding = null): string`,
    (bytes: string, characters: string | null, encodingName: string | null): string => {
      const encoding = encodingArgument(encodingName, 2);
      const unwanted = new Set(characters === null ? codesOf(WHITE_SPACE) : encoding.decode(characters));
      const codes = encoding.decode(bytes);
      let [start, end] = [0, codes.length];
      while (left && start < end && unwanted.has(codes[start])) start++;
      while (right && start < end && unwanted.has(codes[end - 1])) end--;
      return end - start === codes.length ? bytes : substring(bytes, start, end - start, encoding);
    },
  );
}

export const mb_trim = trimmer('mb_trim', true, true);
export const mb_ltrim = trimmer('mb_ltrim', true, false);
export const mb_rtrim = trimmer('mb_rtrim', false, true);
