import { builtin, type PhpArray, type Ref, type Value } from '../../runtime/index.js';
import { csvDialect, parseCsv } from './csv.js';
import { scanFormatted } from './scanner.js';

export const sscanf = builtin(
  'sscanf(string $string, string $format, mixed &...$vars): array|int|null',
  (text: string, format: string, ...variables: Ref[]): Value => scanFormatted(text, format, variables),
);

// The single quotes keep the default of `$escape` from the body, which must see that it was omitted.
export const str_getcsv = builtin(
  `str_getcsv(string $string, string $separator = ",", string $enclosure = "\\"", string $escape = '\\\\'): array`,
  (text: string, separator: string, enclosure: string, escape?: string): PhpArray =>
    parseCsv(text, csvDialect(1, separator, enclosure, escape)),
);
