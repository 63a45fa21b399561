import { builtin, perRealm } from '../../runtime/index.js';
import { PREG_NO_ERROR } from './constants.js';

const MESSAGES = [
  'No error',
  'Internal error',
  'Backtrack limit exhausted',
  'Recursion limit exhausted',
  'Malformed UTF-8 characters, possibly incorrectly encoded',
  'The offset did not correspond to the beginning of a valid UTF-8 code point',
  'JIT stack limit exhausted',
];

const lastError = perRealm(() => ({ code: PREG_NO_ERROR }));

/** Until some pattern has failed, no realm has an error to clear. */
let hasFailed = false;

export function clearError(): void {
  if (hasFailed) lastError().code = PREG_NO_ERROR;
}

export function failWith(code: number): false {
  hasFailed = true;
  lastError().code = code;
  return false;
}

export const preg_last_error = builtin('preg_last_error(): int', (): number => lastError().code);

export const preg_last_error_msg = builtin(
  'preg_last_error_msg(): string',
  (): string => MESSAGES[lastError().code],
);
