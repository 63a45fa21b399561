import { ENGINE, LibraryLexer, PHP_VERSION } from '../library.js';
import type { TokenType } from '../tokens.js';

const LABEL = String.raw`[a-zA-Z_\x80-\xff][\w\x80-\xff]*`;
const LABEL_END = String.raw`(?![\w\x80-\xff])`;
const DIGITS = String.raw`\d+(?:_\d+)*`;
const GAP = String.raw`(?:[ \t\r\n]|/\*(?:[^*]|\*(?!/))*\*/|(?://|#(?!\[))[^\r\n]*[\r\n])+`;
const INTERPOLATION = String.raw`\$[a-zA-Z_\x80-\xff{]|\{\$`;

const SPACE = /[ \t\r\n]+/y;
const NAME = new RegExp(String.raw`\\?${LABEL}(?:\\${LABEL})*`, 'y');
const VARIABLE = new RegExp(String.raw`\$${LABEL}`, 'y');
const INTEGER = new RegExp(
  String.raw`0x[\da-f]+(?:_[\da-f]+)*|0b[01]+(?:_[01]+)*|0o[0-7]+(?:_[0-7]+)*|${DIGITS}`,
  'iy',
);
const FLOAT = new RegExp(
  String.raw`(?:${DIGITS}\.(?:${DIGITS})?|\.${DIGITS})(?:e[+-]?${DIGITS})?|${DIGITS}e[+-]?${DIGITS}`,
  'iy',
);
const CAST =
  /\([ \t]*(int|integer|float|double|real|string|binary|array|object|bool|boolean|unset|void)[ \t]*\)/iy;
const HEREDOC_START = new RegExp(String.raw`[bB]?<<<[ \t]*(["']?)(${LABEL})\1(?:\r\n?|\n)`, 'y');
const AFTER_YIELD = new RegExp(`${GAP}from${LABEL_END}`, 'iy');
const AFTER_ENUM = new RegExp(String.raw`${GAP}(?!(?:extends|implements)${LABEL_END})[a-z_\x80-\xff]`, 'iy');
const AFTER_VISIBILITY = /\(set\)/iy;
const INTERPOLATED_PROPERTY = new RegExp(String.raw`(\??->)(${LABEL})`, 'y');
const SINGLE_QUOTE_STOP = /\\[^]|'/g;
const DOUBLE_QUOTE_STOP = new RegExp(String.raw`\\[^]|"|${INTERPOLATION}`, 'g');
const BACKTICK_STOP = new RegExp(String.raw`\\[^]|\x60|${INTERPOLATION}`, 'g');

const KEYWORDS = new Map(
  Object.entries({
    ...new LibraryLexer(ENGINE).keywords,
    fn: 'fn',
    yield: 'yield',
    __property__: '__PROPERTY__',
  }),
);

export const CANONICAL_CASTS: Readonly<Record<string, string | undefined>> = {
  integer: 'int',
  double: 'float',
  real: 'float',
  binary: 'string',
  boolean: 'bool',
};

/** A string that is being read: what ends a run of its text, and the token that closes it. */
interface OpenString {
  readonly stop: RegExp;
  readonly closer: TokenType;
}

/**
 * php-parser's lexer, corrected where it parts from PHP's: it misses `(void)`, `__PROPERTY__` and
 * `private(set)`, takes keywords in attributes for names, ends a heredoc only before some
 * characters, mixes up nested heredocs, overlooks `"$$a"` and `"$a?->b"`, and throws on stray bytes.
 * Lines come from offsets, so its own count of them is not kept up.
 */
export class Lexer extends LibraryLexer {
  private readonly openStrings: OpenString[] = [];

  constructor(snippet: boolean) {
    super(ENGINE);
    this.EOF = '<end>';
    this.version = PHP_VERSION;
    this.all_tokens = false;
    this.short_tags = true;
    this.mode_eval = snippet;
  }

  override setInput(input: string): this {
    super.setInput(input);
    if (!this.mode_eval) this.offset = /^#![^\r\n]*(?:\r\n?|\n)?/.exec(input)?.[0].length ?? 0;
    return this;
  }

  override matchINITIAL(): TokenType | false {
    const type = super.matchINITIAL();
    // `<?php` needs no space after it at the end of the file.
    if (this._input.length - this.offset === 5 && /^<\?php$/i.test(this._input.slice(this.offset))) {
      this.appendToken('<?php', 3);
    }
    return type;
  }

  override matchST_IN_SCRIPTING(): TokenType {
    const character = this._input[this.offset];
    const following = this._input[this.offset + 1];
    switch (character) {
      case ';':
      case ',':
      case ')':
      case '[':
      case ']':
        return this.take(1, character);
      case ' ':
      case '\t':
      case '\r':
      case '\n':
        this.match(SPACE);
        return '<space>';
      case '$':
        if (this.match(VARIABLE)) return '<variable>';
        break;
      case '(':
        return this.matchCast();
      case '#':
        if (following === '[') return this.take(2, '#[');
        break;
      case '/':
        if (following === '*') return this.matchBlockComment();
        break;
      case '"':
      case "'":
      case '`':
        return this.matchQuote(0);
      case '<':
      case 'b':
      case 'B':
        if (character !== '<' && (following === '"' || following === "'")) return this.matchQuote(1);
        if (following === '<' && this.matchHeredocStart()) return '<heredoc>';
        break;
    }
    if (character === '.' || (character >= '0' && character <= '9')) {
      if (this.match(FLOAT)) return '<float>';
      if (this.match(INTEGER)) return '<integer>';
    }
    if (this.match(NAME)) return this.classifyName();
    if (character < ' ' || character === '\x7f') return this.take(1, '<character>');
    return super.matchST_IN_SCRIPTING();
  }

  /** `matchST_IN_SCRIPTING` has already looked for a heredoc. */
  is_HEREDOC(): boolean {
    return false;
  }

  /** The inside of any string that can interpolate, or of a heredoc. */
  matchST_IN_STRING(): TokenType {
    const { stop, closer } = this.openStrings[this.openStrings.length - 1];
    const found = this.findStop(stop, this.offset);
    const textLength = (found?.index ?? this._input.length) - this.offset;
    if (!found || textLength > 0) return this.take(textLength, '<text>');
    if (found[0] === '{$') return this.begin('ST_IN_SCRIPTING').take(1, '{$');
    if (found[0] === '${') return this.begin('ST_LOOKING_FOR_VARNAME').take(2, '${');
    if (found[0][0] === '$') return this.matchInterpolatedVariable();
    this.openStrings.pop();
    this.popState();
    return this.take(found[0].length, closer);
  }

  /** The key in `"$a[key]"`. */
  matchST_VAR_OFFSET(): TokenType {
    if (this.match(INTEGER)) return '<offset>';
    if (this.match(VARIABLE)) return '<variable>';
    const character = this._input[this.offset];
    if (/[\s\\'#]/.test(character)) return '<text>';
    if (this.match(NAME)) return this.yytext.includes('\\') ? '<qualified>' : '<identifier>';
    if (character === ']') this.popState();
    return this.take(1, character < ' ' || character === '\x7f' ? '<character>' : character);
  }

  private take(length: number, type: TokenType): TokenType {
    this.yytext += this._input.slice(this.offset, this.offset + length);
    this.offset += length;
    return type;
  }

  private lookAhead(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    return pattern.exec(this._input);
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this._input)) return false;
    this.take(pattern.lastIndex - this.offset, '');
    return true;
  }

  /** The next match that is not an escape sequence. */
  private findStop(stop: RegExp, from: number): RegExpExecArray | null {
    stop.lastIndex = from;
    let found = stop.exec(this._input);
    while (found?.[0][0] === '\\') found = stop.exec(this._input);
    return found;
  }

  private classifyName(): TokenType {
    const name = this.yytext;
    if (name[0] === '\\') return '<fullyQualified>';
    if (name.includes('\\')) return /^namespace\\/i.test(name) ? '<relative>' : '<qualified>';
    const type = KEYWORDS.get(name.toLowerCase()) ?? '<identifier>';
    switch (type) {
      case 'yield':
        return this.match(AFTER_YIELD) ? 'yield from' : type;
      case 'enum':
        return this.lookAhead(AFTER_ENUM) ? type : '<identifier>';
      case 'public':
      case 'protected':
      case 'private':
        return this.match(AFTER_VISIBILITY) ? `${type}(set)` : type;
      default:
        return type;
    }
  }

  private matchCast(): TokenType {
    const cast = this.lookAhead(CAST);
    if (!cast) return this.take(1, '(');
    const type = cast[1].toLowerCase();
    return this.take(cast[0].length, `(${CANONICAL_CASTS[type] ?? type})`);
  }

  private matchBlockComment(): TokenType {
    const end = this._input.indexOf('*/', this.offset + 2);
    if (end < 0) return this.take(this._input.length - this.offset, '<unterminatedComment>');
    return this.take(end + 2 - this.offset, '<comment>');
  }

  private matchQuote(prefixLength: number): TokenType {
    const quote = this._input[this.offset + prefixLength];
    const stop = quote === "'" ? SINGLE_QUOTE_STOP : quote === '"' ? DOUBLE_QUOTE_STOP : BACKTICK_STOP;
    const found = this.findStop(stop, this.offset + prefixLength + 1);
    if (quote !== '`' && found?.[0] === quote) return this.take(found.index + 1 - this.offset, '<string>');
    if (quote === "'") return this.take(this._input.length - this.offset, '<text>');
    this.openStrings.push({ stop, closer: quote });
    return this.begin('ST_IN_STRING').take(prefixLength + 1, quote);
  }

  private matchHeredocStart(): boolean {
    const start = this.lookAhead(HEREDOC_START);
    if (!start) return false;
    const [opening, quote, label] = start;
    this.take(opening.length, '');
    const end = String.raw`(?<=[\r\n])[ \t]*${label}${LABEL_END}`;
    const stop = new RegExp(quote === "'" ? end : String.raw`\\[^\r\n]|${INTERPOLATION}|${end}`, 'g');
    this.openStrings.push({ stop, closer: '<heredocEnd>' });
    this.begin('ST_IN_STRING');
    return true;
  }

  private matchInterpolatedVariable(): TokenType {
    this.match(VARIABLE);
    const property = this.lookAhead(INTERPOLATED_PROPERTY);
    if (property)
      this.appendToken(property[1], property[1].length).appendToken('<identifier>', property[2].length);
    else if (this._input[this.offset] === '[') this.begin('ST_VAR_OFFSET');
    return '<variable>';
  }
}
