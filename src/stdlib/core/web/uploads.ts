/** As under PHP's command line, no request has brought a file. */
import { builtin } from '../../../runtime/index.js';

export const is_uploaded_file = builtin('is_uploaded_file(string $filename): bool', (): boolean => false);

export const move_uploaded_file = builtin(
  'move_uploaded_file(string $from, string $to): bool',
  (): boolean => false,
);
