/** Tests that every byte of a string is of one class, as in the C locale. */
import {
  builtin,
  complain,
  E_DEPRECATED,
  isInt,
  typeName,
  type Body,
  type Value,
} from '../../runtime/index.js';

/** An int from -128 to 255 stands for a byte, and any other for its digits. */
function textOf(value: Value): string {
  complain(`Argument of type ${typeName(value)} will be interpreted as string in the future`, E_DEPRECATED);
  if (!isInt(value)) return '';
  return value >= -128 && value <= 255 ? String.fromCharCode(Number(value) & 255) : String(value);
}

function classTest(name: string, member: RegExp): Body {
  let members: Uint8Array | undefined;
  return builtin(
    `${name}(mixed $text): bool`,
    (value: Value): boolean => {
      const set = (members ??= new Uint8Array(256).map((_, byte) => +member.test(String.fromCharCode(byte))));
      const text = typeof value === 'string' ? value : textOf(value);
      for (let index = 0; index < text.length; index++) if (set[text.charCodeAt(index)] === 0) return false;
      return text.length > 0;
    },
    (value: Value) => typeof value === 'string',
  );
}

export const ctype_alnum = classTest('ctype_alnum', /[A-Za-z\d]/);
export const ctype_alpha = classTest('ctype_alpha', /[A-Za-z]/);
export const ctype_cntrl = classTest('ctype_cntrl', /[^ -~\x80-\xff]/);
export const ctype_digit = classTest('ctype_digit', /\d/);
export const ctype_graph = classTest('ctype_graph', /[!-~]/);
export const ctype_lower = classTest('ctype_lower', /[a-z]/);
export const ctype_print = classTest('ctype_print', /[ -~]/);
export const ctype_punct = classTest('ctype_punct', /[!-/:-@[-`{-~]/);
export const ctype_space = classTest('ctype_space', /[ \t-\r]/);
export const ctype_upper = classTest('ctype_upper', /[A-Z]/);
export const ctype_xdigit = classTest('ctype_xdigit', /[\dA-Fa-f]/);
