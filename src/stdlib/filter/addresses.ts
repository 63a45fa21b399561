/** The validation of IP and MAC addresses, domains, URLs and email addresses. */
import { decodeUtf8, memoized } from '../../runtime/index.js';
import { parseAddress } from '../strings/address-parsing.js';
import { splitUrl } from '../strings/url/components.js';
import {
  FILTER_FLAG_EMAIL_UNICODE,
  FILTER_FLAG_GLOBAL_RANGE,
  FILTER_FLAG_HOSTNAME,
  FILTER_FLAG_IPV4,
  FILTER_FLAG_IPV6,
  FILTER_FLAG_NO_PRIV_RANGE,
  FILTER_FLAG_NO_RES_RANGE,
  FILTER_FLAG_PATH_REQUIRED,
  FILTER_FLAG_QUERY_REQUIRED,
} from './constants.js';
import { characterOption, type Settings } from './filter.js';

/** The ranges of RFC 6890. */
const PRIVATE = '10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 fc00::/7';
const RESERVED = '0.0.0.0/8 127.0.0.0/8 169.254.0.0/16 240.0.0.0/4 ::/127 ::ffff:0:0/96 fe80::/10';
const OTHERWISE_LOCAL =
  '100.64.0.0/10 192.0.0.0/24 192.0.2.0/24 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 100::/64 2001::/23 2001:db8::/32 2002::/16';

/** The address in binary digits. */
function bitsOf(bytes: string): string {
  return Array.from(bytes, (byte) => byte.charCodeAt(0).toString(2).padStart(8, '0')).join('');
}

interface Range {
  readonly addressLength: number;
  readonly prefix: string;
}

function parseRange(text: string): Range {
  const [base, length] = text.split('/');
  const bits = bitsOf(parseAddress(base)!);
  return { addressLength: bits.length, prefix: bits.slice(0, +length) };
}

const parseRanges = memoized((list) => list.split(' ').map(parseRange));

function isInRanges(bits: string, list: string): boolean {
  return parseRanges(list).some(
    ({ addressLength, prefix }) => addressLength === bits.length && bits.startsWith(prefix),
  );
}

function isIpv6(address: string): boolean {
  return parseAddress(address)?.length === 16;
}

export function validateIp(text: string, { flags }: Settings): string | undefined {
  const bytes = parseAddress(text);
  const versions = flags & (FILTER_FLAG_IPV4 | FILTER_FLAG_IPV6);
  if (bytes === undefined || versions === (bytes.length === 4 ? FILTER_FLAG_IPV6 : FILTER_FLAG_IPV4))
    return undefined;
  const excludes = (flag: number, ranges: string): boolean =>
    (flags & (flag | FILTER_FLAG_GLOBAL_RANGE)) !== 0 && isInRanges(bitsOf(bytes), ranges);
  return excludes(FILTER_FLAG_NO_PRIV_RANGE, PRIVATE) ||
    excludes(FILTER_FLAG_NO_RES_RANGE, RESERVED) ||
    excludes(0, OTHERWISE_LOCAL)
    ? undefined
    : text;
}

export function validateMac(text: string, settings: Settings): string | undefined {
  const expected = characterOption(settings, 'separator');
  const match = /^[\da-f]{2}([:-])(?:[\da-f]{2}\1){4}[\da-f]{2}$|^[\da-f]{4}\.[\da-f]{4}\.[\da-f]{4}$/i.exec(
    text,
  );
  return match !== null && (expected === undefined || expected === (match[1] ?? '.')) ? text : undefined;
}

function isHostLabel(label: string): boolean {
  return /^(?!-)[a-z\d-]{1,63}(?<!-)$/i.test(label);
}

function isDomain(text: string, isHostName: boolean): boolean {
  if (text === '') return !isHostName;
  const name = text.replace(/\.$/, '');
  return (
    name.length <= 253 &&
    name.split('.').every(isHostName ? isHostLabel : (label) => label !== '' && label.length <= 63)
  );
}

export function validateDomain(text: string, { flags }: Settings): string | undefined {
  return isDomain(text, (flags & FILTER_FLAG_HOSTNAME) !== 0) ? text : undefined;
}

export function validateUrl(text: string, { flags }: Settings): string | undefined {
  const parts = /[^!-~]/.test(text) ? undefined : splitUrl(text);
  if (parts?.scheme === undefined) return undefined;
  const { scheme, host, user = '', pass = '', path, query } = parts;
  const hasGoodHost =
    host === undefined
      ? /^(?:mailto|news|file)$/.test(scheme)
      : !/^https?$/i.test(scheme) || isDomain(host, true) || isIpv6(/^\[(.*)\]$/.exec(host)?.[1] ?? '');
  const hasGoodUser = [user, pass].every((part) => /^(?:[\w.~!$&'()*+,;=:-]|%\d[\da-f])*$/i.test(part));
  const lacksPart =
    (flags & FILTER_FLAG_PATH_REQUIRED && path === undefined) ||
    (flags & FILTER_FLAG_QUERY_REQUIRED && query === undefined);
  return hasGoodHost && hasGoodUser && !lacksPart ? text : undefined;
}

function isMailDomain(domain: string): boolean {
  const literal = /^\[(IPv6:)?(.*)\]$/i.exec(domain);
  if (literal !== null) return parseAddress(literal[2])?.length === (literal[1] ? 16 : 4);
  const labels = domain.split('.');
  return labels.length > 1 && labels.every(isHostLabel) && /^[a-z]/i.test(labels.at(-1)!);
}

export function validateEmail(text: string, { flags }: Settings): string | undefined {
  const address =
    flags & FILTER_FLAG_EMAIL_UNICODE
      ? decodeUtf8(text).replace(/(?![\0-\x7f])[\p{L}\p{N}](?=.*@)/gu, 'a')
      : text;
  const at = address.lastIndexOf('@');
  const local = address.slice(0, Math.max(at, 0));
  // Quotes and escapes do not count towards the limits.
  const length = local.replace(/\\[^]/g, 'a').replaceAll('"', '').length;
  if (text.length > 320 || length > 64 || length + address.length - at > 254) return undefined;
  const words = /^(?:(?:[\w!#-'*+/=?^`{-~-]+|"(?:[^\0\t\n\r "\\\x80-\uffff]|\\[\0-\x7f])*")\.)+$/;
  return words.test(`${local}.`) && isMailDomain(address.slice(at + 1)) ? text : undefined;
}
