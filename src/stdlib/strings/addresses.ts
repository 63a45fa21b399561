/** IP addresses between text, bytes and ints. */
import { builtin, type Int } from '../../runtime/index.js';
import { parseAddress, parseVersion4 } from './address-parsing.js';
import { toHexadecimal } from './hexadecimal.js';
import { withoutNullBytes } from './null-bytes.js';

function formatVersion4(bytes: string): string {
  return Array.from(bytes, (byte) => byte.charCodeAt(0)).join('.');
}

function formatVersion6(bytes: string): string {
  const groups = toHexadecimal(bytes).match(/.{4}/g)!;
  const full = groups.map((group) => group.replace(/^0{1,3}/, '')).join(':');
  const longest = (full.match(/\b0(?::0)+\b/g) ?? []).sort((left, right) => right.length - left.length)[0];
  if (longest === undefined) return full;
  if (/^(?:0:){6}[^0]|^(?:0:){5}ffff:/.test(full))
    return `::${groups[5] === 'ffff' ? 'ffff:' : ''}${formatVersion4(bytes.slice(12))}`;
  return full.replace(new RegExp(`(?:^|:)${longest}(?::|$)`), '::');
}

export const ip2long = builtin('ip2long(string $ip): int|false', (text: string): number | false => {
  const bytes = parseVersion4(withoutNullBytes(text, 0));
  return bytes !== undefined && parseInt(toHexadecimal(bytes), 16);
});

export const long2ip = builtin('long2ip(int64 $ip): string', (address: Int): string =>
  [24n, 16n, 8n, 0n].map((shift) => (BigInt(address) >> shift) & 255n).join('.'),
);

export const inet_pton = builtin(
  'inet_pton(string $ip): string|false',
  (text: string): string | false => parseAddress(withoutNullBytes(text, 0)) ?? false,
);

export const inet_ntop = builtin('inet_ntop(string $ip): string|false', (bytes: string): string | false =>
  bytes.length === 4 ? formatVersion4(bytes) : bytes.length === 16 && formatVersion6(bytes),
);
