import { builtin, memoized } from '../../runtime/index.js';
import { backslashed } from '../strings/backslashed.js';
import { byteSet } from '../strings/byte-set.js';

const SPECIAL = '.\\+*?[^$(){}=!><|:-#]\0';

const specialWith = memoized((delimiter) => byteSet(SPECIAL + delimiter));

export const preg_quote = builtin(
  'preg_quote(string $str, ?string $delimiter = null): string',
  (text: string, delimiter: string | null): string =>
    backslashed(text, specialWith(delimiter?.charAt(0) ?? ''), (byte) =>
      byte === 0 ? '000' : String.fromCharCode(byte),
    ),
);
