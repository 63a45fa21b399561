/** Tests that every byte of a string is of one class, as in the C locale. */
import { builtin, complain, E_DEPRECATED, isInt, typeName, type Value } from '../../runtime/index.js';

/** An int from -128 to 255 stands for a byte, and any other for its digits. */
function consistsOf(text: Value, pattern: RegExp): boolean {
  if (typeof text === 'string') return pattern.test(text);
  complain(`Argument of type ${typeName(text)} will be interpreted as string in the future`, E_DEPRECATED);
  if (!isInt(text)) return false;
  return pattern.test(text >= -128 && text <= 255 ? String.fromCharCode(Number(text) & 255) : String(text));
}

export const ctype_alnum = builtin('ctype_alnum(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^[A-Za-z\d]+$/),
);

export const ctype_alpha = builtin('ctype_alpha(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^[A-Za-z]+$/),
);

export const ctype_cntrl = builtin('ctype_cntrl(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^[^ -~\x80-\xff]+$/),
);

export const ctype_digit = builtin('ctype_digit(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^\d+$/),
);

export const ctype_graph = builtin('ctype_graph(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^[!-~]+$/),
);

export const ctype_lower = builtin('ctype_lower(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^[a-z]+$/),
);

export const ctype_print = builtin('ctype_print(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^[ -~]+$/),
);

export const ctype_punct = builtin('ctype_punct(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^[!-/:-@[-`{-~]+$/),
);

export const ctype_space = builtin('ctype_space(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^[ \t-\r]+$/),
);

export const ctype_upper = builtin('ctype_upper(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^[A-Z]+$/),
);

export const ctype_xdigit = builtin('ctype_xdigit(mixed $text): bool', (text: Value): boolean =>
  consistsOf(text, /^[\dA-Fa-f]+$/),
);
