import { argumentError, builtin, exception, perRealm, type Value } from '../../runtime/index.js';
import { JsonExceptionClass } from './classes.js';
import {
  JSON_ERROR_NONE,
  JSON_ERROR_SYNTAX,
  JSON_INVALID_UTF8_IGNORE,
  JSON_OBJECT_AS_ARRAY,
  JSON_PARTIAL_OUTPUT_ON_ERROR,
  JSON_THROW_ON_ERROR,
} from './constants.js';
import { Decoder } from './decoder.js';
import { Encoder } from './encoder.js';

const MESSAGES = [
  'No error',
  'Maximum stack depth exceeded',
  'State mismatch (invalid or malformed JSON)',
  'Control character error, possibly incorrectly encoded',
  'Syntax error',
  'Malformed UTF-8 characters, possibly incorrectly encoded',
  'Recursion detected',
  'Inf and NaN cannot be JSON encoded',
  'Type is not supported',
  'The decoded property name is invalid',
  'Single unpaired UTF-16 surrogate in unicode escape',
  'Non-backed enums have no default serialization',
];

const lastError = perRealm(() => ({ code: JSON_ERROR_NONE }));

/** Whether all went well. A call that throws its errors leaves `json_last_error` alone. */
function settle(code: number, throws: boolean): boolean {
  if (!throws) lastError().code = code;
  else if (code !== JSON_ERROR_NONE) throw exception(JsonExceptionClass, MESSAGES[code], code);
  return code === JSON_ERROR_NONE;
}

/** `undefined` after an error. */
function decode(json: string, depth: number, depthPosition: number, flags: number): Value | undefined {
  const throws = (flags & JSON_THROW_ON_ERROR) !== 0;
  if (!settle(json === '' ? JSON_ERROR_SYNTAX : JSON_ERROR_NONE, throws)) return undefined;
  if (depth <= 0) throw argumentError(depthPosition, 'must be greater than 0');
  if (depth > 0x7fffffff) throw argumentError(depthPosition, 'must be less than 2147483647');
  const decoder = new Decoder(json, flags, depth);
  const value = decoder.document();
  return settle(decoder.error, throws) ? value : undefined;
}

export const json_encode = builtin(
  'json_encode(mixed $value, int $flags = 0, int $depth = 512): string|false',
  (value: Value, flags: number, depth: number): string | false => {
    const encoder = new Encoder(flags, depth);
    const json = encoder.value(value);
    const partial = (flags & JSON_PARTIAL_OUTPUT_ON_ERROR) !== 0;
    return (settle(encoder.error, !partial && (flags & JSON_THROW_ON_ERROR) !== 0) || partial) && json;
  },
);

export const json_decode = builtin(
  'json_decode(string $json, ?bool $associative = null, int $depth = 512, int $flags = 0): mixed',
  (json: string, associative: boolean | null, depth: number, flags: number): Value => {
    if (associative !== null)
      flags = associative ? flags | JSON_OBJECT_AS_ARRAY : flags & ~JSON_OBJECT_AS_ARRAY;
    return decode(json, depth, 2, flags) ?? null;
  },
);

export const json_validate = builtin(
  'json_validate(string $json, int $depth = 512, int $flags = 0): bool',
  (json: string, depth: number, flags: number): boolean => {
    if (flags !== 0 && flags !== JSON_INVALID_UTF8_IGNORE)
      throw argumentError(2, 'must be a valid flag (allowed flags: JSON_INVALID_UTF8_IGNORE)');
    return decode(json, depth, 1, flags | JSON_OBJECT_AS_ARRAY) !== undefined;
  },
);

export const json_last_error = builtin('json_last_error(): int', (): number => lastError().code);

export const json_last_error_msg = builtin(
  'json_last_error_msg(): string',
  (): string => MESSAGES[lastError().code],
);
