import { builtin, type Int, type PhpArray } from '../../../runtime/index.js';
import { withoutNullBytes } from '../../strings/null-bytes.js';
import { defaultZone, momentAt } from '../clock.js';
import { parseFreeForm, resolveFreeForm } from '../parsing/free-form.js';
import { parseFromFormat } from '../parsing/from-format.js';
import { describeParse } from '../parsing/parsed-time.js';

export const strtotime = builtin(
  'strtotime(string $datetime, ?int64 $baseTimestamp = null): int|false',
  (text: string, base: Int | null): Int | false => {
    const time = parseFreeForm(text);
    return time.errors.length === 0 && resolveFreeForm(time, momentAt(base, defaultZone())).timestamp;
  },
);

export const date_parse = builtin('date_parse(string $datetime): array', (text: string): PhpArray =>
  describeParse(parseFreeForm(text)),
);

export const date_parse_from_format = builtin(
  'date_parse_from_format(string $format, string $datetime): array',
  (format: string, text: string): PhpArray => {
    withoutNullBytes(text, 1);
    return describeParse(parseFromFormat(format, text));
  },
);
