import { builtin, echo, type PhpArray, type Value } from '../../runtime/index.js';
import { formatArray, formatValues } from './formatter.js';

function print(text: string): number {
  echo(text);
  return text.length;
}

export const sprintf = builtin(
  'sprintf(string $format, mixed ...$values): string',
  (format: string, ...values: Value[]): string => formatValues(format, values),
);

export const vsprintf = builtin('vsprintf(string $format, array $values): string', formatArray);

export const printf = builtin(
  'printf(string $format, mixed ...$values): int',
  (format: string, ...values: Value[]): number => print(formatValues(format, values)),
);

export const vprintf = builtin(
  'vprintf(string $format, array $values): int',
  (format: string, values: PhpArray): number => print(formatArray(format, values)),
);
