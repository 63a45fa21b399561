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

export function clearError(): void {
  lastError().code = PREG_NO_ERROR;
}

export function failWith(code: number): false {
  lastError().code = code;
  return false;
}

export const preg_last_error = builtin('preg_last_error(): int', (): number => lastError().code);

export const preg_last_error_msg = builtin(
  'preg_last_error_msg(): string',
  (): string => MESSAGES[lastError().code],
);
