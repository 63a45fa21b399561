import { toHexadecimal } from '../strings/hexadecimal.js';

/** A digest as the `$binary` argument asks for it. */
export function presented(digest: string, binary: boolean): string {
  return binary ? digest : toHexadecimal(digest);
}
