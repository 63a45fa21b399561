/** The two ways to read 32 bits as a JS number. JS's bitwise operators take either. */
import { binary, literal, type Js } from './nodes.js';

export function unsignedWord(value: Js): Js {
  return binary(sameBits(value), '>>>', literal(0));
}

export function signedWord(value: Js): Js {
  if (value.type === 'NumericLiteral') return literal(value.value | 0);
  const bits = sameBits(value);
  return bits.type === 'BinaryExpression' && /^(?:[&|^]|<<|>>)$/.test(bits.operator)
    ? bits
    : binary(bits, '|', literal(0));
}

/** For an `exponent` from 0 to 31. */
export function powerOfTwo(exponent: Js): Js {
  return exponent.type === 'NumericLiteral'
    ? literal(2 ** exponent.value)
    : unsignedWord(binary(literal(1), '<<', exponent));
}

/** `value` without a last `>>> 0`. */
export function sameBits(value: Js): Js {
  const isUnsigned =
    value.type === 'BinaryExpression' &&
    value.operator === '>>>' &&
    value.right.type === 'NumericLiteral' &&
    value.right.value === 0;
  return isUnsigned ? (value.left as Js) : value;
}
