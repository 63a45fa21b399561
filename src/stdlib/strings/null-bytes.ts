import { argumentError } from '../../runtime/index.js';

/** An argument that PHP hands to C, where a null byte would end it early. */
export function withoutNullBytes(text: string, position = 0): string {
  if (text.includes('\0')) throw argumentError(position, 'must not contain any null bytes');
  return text;
}
