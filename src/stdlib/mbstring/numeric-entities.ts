import {
  argumentError,
  builtin,
  isArray,
  isObject,
  parseNumericPrefix,
  toInt,
  type PhpArray,
} from '../../runtime/index.js';
import { codesOf, respelled } from './encodings/encoding.js';
import { encodeCodes, encodingArgument } from './state.js';

type Mapping = [first: number, last: number, offset: number, mask: number];

/** All of a map's arithmetic is unsigned and has 32 bits. */
function readMap(map: PhpArray): Mapping[] {
  if (map.size % 4 !== 0) throw argumentError(1, 'must have a multiple of 4 elements');
  const numbers = map.values().map((value) => {
    if (
      isArray(value) ||
      isObject(value) ||
      (typeof value === 'string' && parseNumericPrefix(value) === undefined)
    )
      throw argumentError(1, 'must only be composed of values of type int');
    return Number(BigInt.asUintN(32, BigInt(toInt(value))));
  });
  return Array.from(
    { length: map.size / 4 },
    (_, index) => numbers.slice(4 * index, 4 * index + 4) as Mapping,
  );
}

export const mb_encode_numericentity = builtin(
  'mb_encode_numericentity(string $string, array $map, ?string $encoding = null, bool $hex = false): string',
  (bytes: string, map: PhpArray, name: string | null, hexadecimal: boolean): string => {
    const encoding = encodingArgument(name, 2);
    const mappings = readMap(map);
    const codes = respelled(encoding.decode(bytes), (code) => {
      const mapping = mappings.find(([first, last]) => code >>> 0 >= first && code >>> 0 <= last);
      if (mapping === undefined) return undefined;
      const number = ((code + mapping[2]) & mapping[3]) >>> 0;
      return codesOf(`&#${hexadecimal ? 'x' + number.toString(16).toUpperCase() : number};`);
    });
    return encodeCodes(codes, encoding);
  },
);

export const mb_decode_numericentity = builtin(
  'mb_decode_numericentity(string $string, array $map, ?string $encoding = null): string',
  (bytes: string, map: PhpArray, name: string | null): string => {
    const encoding = encodingArgument(name, 2);
    const mappings = readMap(map);
    const codes = encoding.decode(bytes);
    const ascii = codes.map((code) => (code > 0 && code < 128 ? String.fromCharCode(code) : ' ')).join('');
    const parts: number[][] = [];
    let position = 0;
    for (const { 0: entity, 1: digits, index } of ascii.matchAll(
      /&#(x[\da-fA-F]{1,8}(?![\da-fA-F])|\d{1,10}(?!\d));?/g,
    )) {
      const number = +('0' + digits);
      const mapping = mappings.find(
        ([first, last, offset]) => (number - offset) >>> 0 >= first && (number - offset) >>> 0 <= last,
      );
      if (mapping === undefined || number > 0xffffffff) continue;
      parts.push(codes.slice(position, index), [(number - mapping[2]) >>> 0]);
      position = index + entity.length;
    }
    return encodeCodes([...parts, codes.slice(position)].flat(), encoding);
  },
);
