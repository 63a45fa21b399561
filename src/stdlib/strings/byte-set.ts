import { complain, memoized } from '../../runtime/index.js';

/** For each byte, 1 if it is a member. */
export type ByteSet = Uint8Array;

export function byteSet(members: string): ByteSet {
  const set = new Uint8Array(256);
  for (let index = 0; index < members.length; index++) set[members.charCodeAt(index)] = 1;
  return set;
}

/** `byteSet`, for a caller that will not change the set. */
export const sharedByteSet = memoized(byteSet);

/** On a short list, this costs less than a call of `includes`. */
export function isListed(byte: number, list: string): boolean {
  for (let index = 0; index < list.length; index++) if (list.charCodeAt(index) === byte) return true;
  return false;
}

/** The bytes of a list in which `a..z` is a range. The caller must not change the set. */
export function byteSetWithRanges(list: string): ByteSet {
  if (!list.includes('..')) return sharedByteSet(list);
  const set = new Uint8Array(256);
  for (let index = 0; index < list.length; index++) {
    const first = list.charCodeAt(index);
    if (list.startsWith('..', index + 1) && list.charCodeAt(index + 3) >= first) {
      index += 3;
      set.fill(1, first, list.charCodeAt(index) + 1);
    } else if (list.startsWith('..', index)) complain(`Invalid '..'-range${rangeFault(list, index)}`);
    else set[first] = 1;
  }
  return set;
}

function rangeFault(list: string, dots: number): string {
  if (dots === 0) return ", no character to the left of '..'";
  if (dots + 2 >= list.length) return ", no character to the right of '..'";
  return list[dots - 1] > list[dots + 2] ? ", '..'-range needs to be incrementing" : '';
}

/** C's `isspace`. */
export function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

export function isDigit(byte: number): boolean {
  return byte >= 48 && byte <= 57;
}

export function isLetter(byte: number): boolean {
  return (byte | 32) >= 97 && (byte | 32) <= 122;
}
