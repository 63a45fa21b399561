/** UTF-8, and the encodings whose units have two or four bytes. */
import { codePointOf, isAscii, isUtf8, pushUtf8, sequenceLength } from '../utf8.js';
import { isScalarValue, MALFORMED, spell, type Codec, type Encoding } from './encoding.js';

export const UTF8: Encoding = {
  name: 'UTF-8',
  aliases: ['utf8'],
  width: 0,
  decode(bytes: string): number[] {
    const codes: number[] = [];
    for (let index = 0; index < bytes.length;) {
      const length = sequenceLength(bytes, index);
      codes[codes.length] = length < 0 ? MALFORMED : codePointOf(bytes, index, length);
      index += Math.abs(length);
    }
    return codes;
  },
  has: (code) => code >= 0 && code <= 0x10ffff,
  encode: (codes) => spell(codes, pushUtf8),
  isValid: isUtf8,
};

function extendsAscii(codec: Codec): boolean {
  return codec === UTF8 || codec.width === 1;
}

/** Whether converting `bytes` is sure to meet no fault and to give them back. */
export function isSameInBoth(bytes: string, from: Codec, to: Codec): boolean {
  return from === UTF8 && to === UTF8
    ? isUtf8(bytes)
    : extendsAscii(from) && extendsAscii(to) && isAscii(bytes);
}

/** With no order named, a byte order mark decides, and without one it is big-endian. */
export type ByteOrder = '' | 'BE' | 'LE';

function readUnits(bytes: string, size: number, order: ByteOrder): number[] {
  const mark = order === '' ? bytes.slice(0, size) : '';
  const littleEndian = order === 'LE' || mark === '\xff\xfe'.padEnd(size, '\0');
  const units: number[] = [];
  for (let index = 0; index + size <= bytes.length; index += size) {
    let unit = 0;
    for (let byte = 0; byte < size; byte++)
      unit = unit * 256 + bytes.charCodeAt(index + (littleEndian ? size - 1 - byte : byte));
    if (index > 0 || order !== '' || unit !== 0xfeff) units.push(unit);
  }
  if (bytes.length % size !== 0) units.push(MALFORMED);
  return units;
}

function writeUnit(bytes: number[], unit: number, size: number, order: ByteOrder): void {
  for (let byte = 0; byte < size; byte++)
    bytes[bytes.length] = (unit >>> (8 * (order === 'LE' ? byte : size - 1 - byte))) & 0xff;
}

export function joinSurrogates(units: number[]): number[] {
  const codes: number[] = [];
  for (let index = 0; index < units.length; index++) {
    const unit = units[index];
    if (unit >> 10 === 0x36 && units[index + 1] >> 10 === 0x37)
      codes.push(0x10000 + ((unit & 0x3ff) << 10) + (units[++index] & 0x3ff));
    else codes.push(isScalarValue(unit) ? unit : MALFORMED);
  }
  return codes;
}

export function utf16(order: ByteOrder): Codec {
  return {
    width: 0,
    decode: (bytes) => joinSurrogates(readUnits(bytes, 2, order)),
    has: UTF8.has,
    encode: (codes) =>
      spell(codes, (bytes, code) => {
        if (code > 0xffff) writeUnit(bytes, 0xd7c0 + (code >> 10), 2, order);
        writeUnit(bytes, code > 0xffff ? 0xdc00 | (code & 0x3ff) : code, 2, order);
      }),
  };
}

/** UCS-2 or UCS-4, in which any unit is a character. */
export function ucs(size: 2 | 4, order: ByteOrder): Codec {
  return {
    width: size,
    decode: (bytes) => readUnits(bytes, size, order),
    has: (code) => code >= 0 && code < 256 ** size,
    encode: (codes) => spell(codes, (bytes, code) => writeUnit(bytes, code, size, order)),
  };
}

export function utf32(order: ByteOrder): Codec {
  return {
    ...ucs(4, order),
    decode: (bytes) => readUnits(bytes, 4, order).map((unit) => (isScalarValue(unit) ? unit : MALFORMED)),
    has: UTF8.has,
  };
}
