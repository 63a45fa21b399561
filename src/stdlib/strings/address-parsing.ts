/** IP addresses from text to bytes. */
import { fromHexadecimal } from './hexadecimal.js';

export function parseVersion4(text: string): string | undefined {
  const parts = /^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)$/.exec(text)?.slice(1).map(Number);
  return parts?.every((part) => part < 256) ? String.fromCharCode(...parts) : undefined;
}

/** The groups on one side of a `::`. Only the very last may be a version 4 address. */
function parseGroups(text: string, endsAddress: boolean): string | undefined {
  const groups = text === '' ? [] : text.split(':');
  const bytes = groups.map((group, index) => {
    if (/^[\da-f]{1,4}$/i.test(group)) return fromHexadecimal(group.padStart(4, '0'));
    return endsAddress && index === groups.length - 1 ? parseVersion4(group) : undefined;
  });
  return bytes.includes(undefined) ? undefined : bytes.join('');
}

function parseVersion6(text: string): string | undefined {
  const sides = text.split('::').map((side, index, all) => parseGroups(side, index === all.length - 1));
  const [head, tail] = sides;
  if (sides.length === 1) return head?.length === 16 ? head : undefined;
  if (sides.length > 2 || head === undefined || tail === undefined || head.length + tail.length >= 16)
    return undefined;
  return head + tail.padStart(16 - head.length, '\0');
}

export function parseAddress(text: string): string | undefined {
  return text.includes(':') ? parseVersion6(text) : parseVersion4(text);
}
