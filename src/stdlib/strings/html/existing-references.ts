/** The references that `$double_encode = false` leaves as they are. */
import { isAllowedReference, referencedCode } from './document-types.js';
import { isEntity } from './entity-tables.js';
import { ENT_DISALLOWED } from './flags.js';

const REFERENCE = /&(#\d+|#x[\da-f]+|[a-z\d]+);/iy;

/** The length of the valid reference at `index`, or 0. */
export function referenceLength(text: string, index: number, flags: number): number {
  REFERENCE.lastIndex = index;
  const name = REFERENCE.exec(text)?.[1];
  if (name === undefined) return 0;
  const code = name[0] === '#' ? referencedCode(name) : undefined;
  const valid =
    code === undefined
      ? isEntity(name, flags)
      : code >= 0 && (!(flags & ENT_DISALLOWED) || isAllowedReference(code, flags));
  return valid ? name.length + 2 : 0;
}
