/** Formatted input and output on streams. */
import { argumentError, builtin, type PhpArray, type Ref, type Value } from '../../runtime/index.js';
import { csvDialect, formatCsv, parseCsv } from '../strings/csv.js';
import { formatArray, formatValues } from '../strings/formatter.js';
import { scanFormatted } from '../strings/scanner.js';
import { streamArgument, type Stream } from './stream.js';

function writeFormatted(stream: Stream, text: string): number {
  stream.write(text);
  return text.length;
}

export const fprintf = builtin(
  'fprintf($stream, string $format, mixed ...$values): int',
  (handle: Value, format: string, ...values: Value[]): number =>
    writeFormatted(streamArgument(handle), formatValues(format, values, 2)),
);

export const vfprintf = builtin(
  'vfprintf($stream, string $format, array $values): int',
  (handle: Value, format: string, values: PhpArray): number =>
    writeFormatted(streamArgument(handle), formatArray(format, values)),
);

export const fscanf = builtin(
  'fscanf($stream, string $format, mixed &...$vars): array|int|false|null',
  (handle: Value, format: string, ...variables: Ref[]): Value => {
    const line = streamArgument(handle).readLine();
    return line === undefined ? false : scanFormatted(line, format, variables);
  },
);

export const fgetcsv = builtin(
  `fgetcsv($stream, ?int $length = null, string $separator = ",", string $enclosure = "\\"", string $escape = '\\\\'): array|false`,
  (
    handle: Value,
    length: number | null,
    separator: string,
    enclosure: string,
    escape?: string,
  ): PhpArray | false => {
    const stream = streamArgument(handle);
    const dialect = csvDialect(2, separator, enclosure, escape);
    if (length !== null && length < 0) throw argumentError(1, 'must be between 0 and 9223372036854775806');
    const line = stream.readLine(length || Infinity);
    return line !== undefined && parseCsv(line, dialect, () => stream.readLine());
  },
);

export const fputcsv = builtin(
  `fputcsv($stream, array $fields, string $separator = ",", string $enclosure = "\\"", string $escape = '\\\\', string $eol = "\\n"): int|false`,
  (
    handle: Value,
    fields: PhpArray,
    separator: string,
    enclosure: string,
    escape: string | undefined,
    ending: string,
  ): number | false =>
    streamArgument(handle).write(formatCsv(fields, csvDialect(2, separator, enclosure, escape)) + ending) ??
    false,
);
