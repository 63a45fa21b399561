/** PHP's own filters, and the table of those that a program registers. */
import {
  complain,
  implementationOf,
  lowerCase,
  perRealm,
  PhpArray,
  toInt,
  toString,
  upperCase,
  type Body,
  type Value,
} from '../../runtime/index.js';
import { base64_decode, str_rot13 } from '../strings/encodings.js';
import { quoted_printable_decode } from '../strings/mail-encodings.js';
import type { Filter } from './filter-chain.js';
import type { Stream } from './stream.js';

/** `undefined` when it refuses the name or the parameters. */
export type FilterFactory = (
  name: string,
  parameters: Value | undefined,
  stream: Stream,
) => Filter | undefined;

/** By a name, or by a prefix followed by `.*`. */
export const filterFactories = perRealm(
  () =>
    new Map<string, FilterFactory>([
      ['string.rot13', () => ({ transform: conversion(str_rot13) })],
      ['string.toupper', () => ({ transform: upperCase })],
      ['string.tolower', () => ({ transform: lowerCase })],
      ['convert.base64-encode', (_, parameters) => base64Encoder(parameters)],
      ['convert.base64-decode', () => base64Decoder()],
      ['convert.quoted-printable-decode', () => quotedPrintableDecoder()],
    ]),
);

function conversion(convert: Body): (bytes: string) => string {
  return implementationOf(convert) as (bytes: string) => string;
}

/** A filter that keeps back the last bytes, from `wholeLength` on, until more arrive. */
export function buffering(
  wholeLength: (bytes: string) => number,
  convert: (bytes: string) => string | undefined,
): Filter {
  let kept = '';
  return {
    transform(bytes, closing) {
      const all = kept + bytes;
      const end = closing ? all.length : wholeLength(all);
      kept = all.slice(end);
      return end === 0 ? '' : convert(all.slice(0, end));
    },
  };
}

function base64Encoder(parameters: Value | undefined): Filter {
  const options = parameters instanceof PhpArray ? parameters : new PhpArray();
  const width = Number(toInt(options.get('line-length') ?? 0)) & ~3 || Infinity;
  const lineBreak = toString(options.get('line-break-chars') ?? '\r\n');
  let written = 0;
  const wrap = (group: string): string =>
    (written++ > 0 && (4 * (written - 1)) % width === 0 ? lineBreak : '') + group;
  return buffering(
    ({ length }) => length - (length % 3),
    (bytes) => btoa(bytes).replace(/.{4}/g, wrap),
  );
}

function base64Decoder(): Filter {
  const groups = buffering(({ length }) => length & ~3, conversion(base64_decode));
  return { transform: (bytes, closing) => groups.transform(bytes.replace(/[^a-z\d+/=]/gi, ''), closing) };
}

function quotedPrintableDecoder(): Filter {
  return buffering((bytes) => bytes.search(/=[^\n]?$|$/), conversion(quoted_printable_decode));
}

/** Warns when there is no such filter. `a.b.c` is also looked for as `a.b.*` and `a.*`. */
export function createFilter(
  name: string,
  parameters: Value | undefined,
  stream: Stream,
): Filter | undefined {
  const factories = filterFactories();
  let factory = factories.get(name);
  for (const parts = name.split('.'); factory === undefined && parts.pop() !== undefined;)
    factory = factories.get(`${parts.join('.')}.*`);
  const filter = factory?.(name, parameters, stream);
  if (filter === undefined) complain(`Unable to ${factory ? 'create or ' : ''}locate filter "${name}"`);
  return filter;
}
