/**
 * Strings and their interpolations. php-parser removes a heredoc's indentation before it has seen
 * the closing label, unescapes `\"` in heredocs, and reads `"$a[01]"` as the key 1.
 */
import { buildVariable } from '../builders.js';
import { decodeEscapes, decodeNumber, decodeSingleQuoted, locateWithin } from '../literals.js';
import type { Token, TokenType } from '../tokens.js';
import type { Expression } from '../tree.js';
import { readExpression } from './operators.js';
import type { Parser } from './parser.js';
import { ACCESSES, readVariable } from './variables.js';

/** Text that is not yet decoded, or an interpolated value. */
type Piece = Token | Expression;

const MIXED_INDENTATION = 'Invalid indentation - tabs and spaces cannot be mixed';

export function readQuotedString(parser: Parser): Expression {
  const token = parser.current;
  if (token.type === '"') {
    const parts = decodePieces(parser, readPieces(parser, '"'), '"');
    return join(parser, parts, token.start);
  }
  const span = parser.next().spanOf(token);
  const quote = token.text[token.text.length - 1];
  const raw = token.text.slice(token.text.indexOf(quote) + 1, -1);
  return {
    kind: 'literal',
    span,
    value: quote === "'" ? decodeSingleQuoted(raw) : decodeEscapes(raw, quote, span, parser.reporter),
  };
}

export function readShellCommand(parser: Parser): Expression {
  const { start } = parser.current;
  const parts = decodePieces(parser, readPieces(parser, '`'), '`');
  return { kind: 'shell', span: parser.spanFrom(start), parts };
}

export function readHeredoc(parser: Parser): Expression {
  const opening = parser.current;
  const pieces = readPieces(parser, '<heredocEnd>');
  const closing = parser.previous;
  const indentation = closing.text.slice(0, closing.text.search(/[^ \t]/));
  if (indentation.includes(' ') && indentation.includes('\t')) {
    parser.syntaxError(MIXED_INDENTATION, parser.lines.span(opening.end, closing.end));
  }
  const outdented = pieces.map((piece, index) => {
    const isLast = index === pieces.length - 1;
    if (!('kind' in piece)) return outdent(parser, piece, indentation, index === 0, isLast);
    if (index === 0 && indentation) parser.syntaxError(shallowIndentation(indentation), piece.span);
    return piece;
  });
  return join(
    parser,
    decodePieces(parser, outdented, opening.text.includes("'") ? undefined : ''),
    opening.start,
  );
}

function shallowIndentation(indentation: string): string {
  return `Invalid body indentation level (expecting an indentation level of at least ${indentation.length})`;
}

/** A blank line may be indented less than the label. The line break before the label is dropped. */
function outdent(
  parser: Parser,
  token: Token,
  indentation: string,
  isFirst: boolean,
  isLast: boolean,
): Token {
  const raw = isLast ? token.text.replace(/(?:\r\n?|\n)$/, '') : token.text;
  if (!indentation) return { ...token, text: raw };
  const text = raw.replace(/(?<=^|\n|\r(?!\n))[ \t]*/g, (blanks, offset: number) => {
    if (offset === 0 && !isFirst) return blanks;
    const fail = (message: string): never =>
      parser.syntaxError(message, locateWithin(parser.spanOf(token), raw)(offset));
    const removed = blanks.slice(0, indentation.length);
    if (!indentation.startsWith(removed)) fail(MIXED_INDENTATION);
    const following = raw[offset + blanks.length] ?? (isLast ? '\n' : '$');
    if (removed !== indentation && following !== '\n' && following !== '\r')
      fail(shallowIndentation(indentation));
    return blanks.slice(removed.length);
  });
  return { ...token, text };
}

/** Without `quote`, as in a nowdoc, a backslash is an ordinary character. */
function decodePieces(parser: Parser, pieces: Piece[], quote: string | undefined): Expression[] {
  return pieces.flatMap((piece): Expression[] => {
    if ('kind' in piece) return [piece];
    const span = parser.spanOf(piece);
    const value = quote === undefined ? piece.text : decodeEscapes(piece.text, quote, span, parser.reporter);
    return value === '' ? [] : [{ kind: 'literal', span, value }];
  });
}

function join(parser: Parser, parts: Expression[], start: number): Expression {
  const span = parser.spanFrom(start);
  if (parts.length === 0) return { kind: 'literal', span, value: '' };
  return parts.length === 1 && parts[0].kind === 'literal'
    ? { ...parts[0], span }
    : { kind: 'interpolation', span, parts };
}

function readPieces(parser: Parser, closer: TokenType): Piece[] {
  const pieces: Piece[] = [];
  parser.next();
  while (!parser.accept(closer)) {
    if (parser.at('<text>')) pieces.push(parser.next().previous);
    else if (parser.at('<variable>')) pieces.push(readSimpleInterpolation(parser));
    else if (parser.at('${')) pieces.push(readDollarBraces(parser));
    else if (parser.accept('{$')) pieces.push(closeBrace(parser, readVariable(parser)));
    else parser.error(expectedAfter(pieces, closer));
  }
  return pieces;
}

function expectedAfter(pieces: Piece[], closer: TokenType): TokenType[] {
  if (pieces.length === 0 && closer === '"') return ['<variable>', '<text>', '${', '{$'];
  if (pieces.length !== 1 || 'kind' in pieces[0]) return [];
  if (closer === '`') return [closer];
  return closer === '"' ? ['<variable>', '${', '{$'] : ['<variable>', closer, '${', '{$'];
}

function closeBrace(parser: Parser, value: Expression): Expression {
  if (!parser.accept('}')) parser.error(parser.afterOpenExpression === parser.current ? [] : ACCESSES);
  return value;
}

function readSimpleInterpolation(parser: Parser): Expression {
  const variable = parser.read_simple_variable();
  const { start } = variable.span;
  if (parser.accept('[')) {
    const key = readSimpleKey(parser);
    parser.consume(']');
    return { kind: 'element', span: parser.spanFrom(start), base: variable, key };
  }
  const nullsafe = parser.at('?->');
  if (!nullsafe && !parser.at('->')) return variable;
  const name = parser.next().consume('<identifier>');
  return { kind: 'property', span: parser.spanFrom(start), object: variable, name, nullsafe };
}

/** A number is an int only in its canonical decimal form. */
function readSimpleKey(parser: Parser): Expression {
  if (parser.at('<variable>')) return parser.read_simple_variable();
  const { start } = parser.current;
  parser.expect(['-', '<identifier>', '<variable>', '<offset>']);
  const isNegative = parser.accept('-');
  const text = parser.consume(isNegative ? '<offset>' : parser.token);
  const span = parser.spanFrom(start);
  if (/^[1-9]\d*$/.test(text) || (text === '0' && !isNegative)) {
    const number = decodeNumber(text, span, parser.reporter);
    if (number.kind === 'int') return isNegative ? { ...number, value: -number.value } : number;
  }
  return { kind: 'literal', span, value: isNegative ? `-${text}` : text };
}

function readDollarBraces(parser: Parser): Expression {
  const { start } = parser.current;
  if (!parser.next().at('<variableName>')) {
    const name = closeBrace(parser, readExpression(parser));
    return { ...buildVariable(parser.spanFrom(start), name), dollarBraces: 'expression' };
  }
  let value: Expression = buildVariable(parser.spanOf(parser.current), parser.text());
  if (parser.next().accept('[')) {
    const key = readExpression(parser);
    parser.consume(']');
    value = { kind: 'element', span: parser.spanFrom(start), base: value, key };
  }
  parser.consume('}');
  return { ...value, dollarBraces: 'name' };
}
