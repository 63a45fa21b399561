/** More than this many arguments could overflow the JS stack. */
const CHUNK = 8192;

/** The string of these bytes. For short strings, a plain array is several times cheaper than a typed one. */
export function fromCodes(codes: number[]): string {
  if (codes.length <= CHUNK) return String.fromCharCode.apply(null, codes);
  let text = '';
  for (let start = 0; start < codes.length; start += CHUNK)
    text += fromCodes(codes.slice(start, start + CHUNK));
  return text;
}
