import type { PhpClass } from '../objects/class.js';
import { Type } from './type.js';

export interface Parameter {
  readonly name: string;
  readonly type: Type | null;
  readonly byReference: boolean;
  /** `&?$x` in a built-in: by reference when the argument can be. */
  readonly prefersReference: boolean;
  readonly variadic: boolean;
  /** The default as PHP prints it. */
  readonly defaultText: string | undefined;
  /** `int64` in a built-in: an int that keeps all its bits. */
  readonly exact: boolean;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly required: number;
  readonly returnType: Type | null;
  /** `: ~type` in a built-in: a method may override it with another return type, and is only told off. */
  readonly tentative: boolean;
}

const PARAMETER =
  /(?:([^ $]+) )?(&\??)?(\.\.\.)?\$([^ ,)]+)(?: = ((?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\(\)|[^,)])+))?(?:, )?/sy;

/** Parses `name(int $a, &...$rest): type`. Outside quotes, a default has no comma and only empty parentheses. */
export function parseSignature(text: string, scope: PhpClass | null): Signature {
  const parameters: Parameter[] = [];
  let end = (PARAMETER.lastIndex = text.indexOf('(') + 1);
  for (let match; text[end] !== ')' && (match = PARAMETER.exec(text)) !== null; end = PARAMETER.lastIndex) {
    const [, type, reference, variadic, name, defaultText] = match;
    const exact = type === 'int64' || type === '?int64';
    parameters.push({
      name,
      type: type === undefined ? null : new Type(exact ? type.slice(0, -2) : type, scope),
      byReference: reference !== undefined,
      prefersReference: reference === '&?',
      variadic: variadic !== undefined,
      defaultText,
      exact,
    });
  }
  const result = text.slice(end + 3);
  return {
    parameters,
    required:
      parameters.findLastIndex(({ defaultText, variadic }) => defaultText === undefined && !variadic) + 1,
    returnType: result === '' ? null : new Type(result.replace('~', ''), scope),
    tentative: result[0] === '~',
  };
}
