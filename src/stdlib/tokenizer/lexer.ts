/** PHP's scanner, which never fails: what is malformed still becomes tokens. */
import { INT_MAX, lowerCase } from '../../runtime/index.js';
import { flagSetting } from '../core/settings/values.js';
import { isIgnorable, lexicon } from './lexicon.js';
import * as T from './tokens.js';

export interface Token {
  /** For a single character, its code. */
  id: number;
  readonly text: string;
  readonly line: number;
  readonly position: number;
}

/** Scans from the current position. It may only change the state. */
type State = () => void;

const LABEL = /[a-z_\x80-\xff][\w\x80-\xff]*/iy;
const NAME = /\\?[a-z_\x80-\xff][\w\x80-\xff]*(?:\\[a-z_\x80-\xff][\w\x80-\xff]*)*/iy;
const VARIABLE = /\$[a-z_\x80-\xff][\w\x80-\xff]*/iy;
const WHITESPACE = /[ \t\r\n]+/y;
const COMMENT = /(?:#(?!\[)|\/\/)(?:[^\r\n?]+|\?(?!>))*|\/\*.*?(?:\*\/|$)/sy;
const INTEGER = /0x[\da-f]+(?:_[\da-f]+)*|0b[01]+(?:_[01]+)*|0o[0-7]+(?:_[0-7]+)*|\d+(?:_\d+)*/iy;
const DECIMAL = /(?=\.?\d)(?:\d+(?:_\d+)*)?(?:\.(?:\d+(?:_\d+)*)?)?(?:e[+-]?\d+(?:_\d+)*)?/iy;
const HEREDOC_START = /b?<<<[ \t]*(['"]?)([a-z_\x80-\xff][\w\x80-\xff]*)\1(?:\r\n?|\n)/iy;
/** The white space and comments that some tokens look past. */
const GAP = /(?:[ \t\r\n]|\/\*(?:[^*\0]|\*(?!\/))*\*\/|(?:\/\/|#(?!\[))[^\0\r\n]*[\r\n])*/y;
const PUNCTUATION = ';:,.|^&+-/*=%!~$<>?@[](){}';

export function scan(source: string): Token[] {
  return new Lexer(source).run();
}

class Lexer {
  private readonly tokens: Token[] = [];
  private readonly lexicon = lexicon();
  private readonly stack: State[] = [];
  private state: State = this.html;
  private position = 0;
  private line = 1;
  /** After `__halt_compiler`, how many tokens come before the raw data. */
  private remaining = Infinity;

  constructor(private readonly source: string) {}

  run(): Token[] {
    while (this.position < this.source.length) {
      if (this.remaining === 0) this.emit(T.T_INLINE_HTML, this.source.slice(this.position));
      else this.state();
    }
    return this.tokens;
  }

  private emit(id: number, text: string): true {
    this.tokens.push({ id, text, line: this.line, position: this.position });
    this.position += text.length;
    this.line += text.match(/\r\n?|\n/g)?.length ?? 0;
    if (!isIgnorable(id)) this.remaining--;
    return true;
  }

  private emitCharacter(): true {
    return this.emit(this.source.charCodeAt(this.position), this.source[this.position]);
  }

  /** What a sticky pattern matches, or nothing. */
  private peek(pattern: RegExp, from = this.position): string {
    pattern.lastIndex = from;
    return pattern.test(this.source) ? this.source.slice(from, pattern.lastIndex) : '';
  }

  private accept(id: number, pattern: RegExp): boolean {
    const text = this.peek(pattern);
    return text !== '' && this.emit(id, text);
  }

  /** The gap after the next `length` bytes and what follows it, if that matches `pattern`. */
  private peekPastGap(length: number, pattern: RegExp): string {
    const gap = this.peek(GAP, this.position + length);
    const text = this.peek(pattern, this.position + length + gap.length);
    return text && gap + text;
  }

  private push(state: State): void {
    this.stack.push(this.state);
    this.state = state;
  }

  private pop(): void {
    this.state = this.stack.pop() ?? this.state;
  }

  private html(): void {
    const opening = flagSetting('short_open_tag', true)
      ? /<\?(?:=|php(?:\r\n|[ \t\r\n]|$))?/gi
      : /<\?(?:=|php(?:\r\n|[ \t\r\n]|$))/gi;
    opening.lastIndex = this.position;
    const tag = opening.exec(this.source);
    if (tag?.index !== this.position)
      this.emit(T.T_INLINE_HTML, this.source.slice(this.position, tag?.index));
    else {
      this.emit(tag[0] === '<?=' ? T.T_OPEN_TAG_WITH_ECHO : T.T_OPEN_TAG, tag[0]);
      this.state = this.code;
    }
  }

  private code(): void {
    if (this.trivia() || this.accept(T.T_VARIABLE, VARIABLE) || this.quoted() || this.word() || this.number())
      return;
    if (this.accept(T.T_CLOSE_TAG, /\?>(?:\r\n?|\n)?/y)) this.state = this.html;
    else if (!this.cast() && !this.operator()) this.punctuation();
  }

  private trivia(): boolean {
    if (this.accept(T.T_WHITESPACE, WHITESPACE)) return true;
    const comment = this.peek(COMMENT);
    return (
      comment !== '' && this.emit(/^\/\*\*[ \t\r\n]/.test(comment) ? T.T_DOC_COMMENT : T.T_COMMENT, comment)
    );
  }

  private word(): boolean {
    const text = this.peek(/(?:public|protected|private)\(set\)/iy) || this.peek(NAME);
    if (text === '') return false;
    if (text[0] === '\\') return this.emit(T.T_NAME_FULLY_QUALIFIED, text);
    if (text.includes('\\'))
      return this.emit(/^namespace\\/i.test(text) ? T.T_NAME_RELATIVE : T.T_NAME_QUALIFIED, text);
    let id = this.lexicon.keywords.get(lowerCase(text)) ?? T.T_STRING;
    const from = id === T.T_YIELD && this.peekPastGap(text.length, /from(?![\w\x80-\xff])/iy);
    if (from) return this.emit(T.T_YIELD_FROM, text + from);
    if (id === T.T_ENUM && !this.peekPastGap(text.length, /(?!extends|implements)[a-z_\x80-\xff]/iy))
      id = T.T_STRING;
    this.emit(id, text);
    if (id === T.T_HALT_COMPILER) this.remaining = Math.min(this.remaining, 3);
    return true;
  }

  private number(): boolean {
    const [integer, decimal] = [this.peek(INTEGER), this.peek(DECIMAL)];
    if (decimal.length > integer.length) return this.emit(T.T_DNUMBER, decimal);
    if (integer === '') return false;
    const digits = integer.replaceAll('_', '').replace(/^0([0-7]*)\d*$/, '0o0$1');
    return this.emit(digits.length > 17 && BigInt(digits) > INT_MAX ? T.T_DNUMBER : T.T_LNUMBER, integer);
  }

  private cast(): boolean {
    const text = this.peek(/\([ \t]*[a-z]+[ \t]*\)/iy);
    const id = text === '' ? undefined : this.lexicon.casts.get(text.slice(1, -1).trim().toLowerCase());
    return id !== undefined && this.emit(id, text);
  }

  private operator(): boolean {
    for (let length = 3; length > 0; length--) {
      const text = this.source.slice(this.position, this.position + length);
      const id = this.lexicon.operators.get(text);
      if (id === undefined) continue;
      if (text.endsWith('->')) this.push(this.property);
      return this.emit(id, text);
    }
    return false;
  }

  private punctuation(): void {
    const character = this.source[this.position];
    if (character === '{') this.push(this.code);
    else if (character === '}') this.pop();
    if (character === '&') {
      const isReference = this.peekPastGap(1, /\$|\.\.\./y) !== '';
      this.emit(
        isReference ? T.T_AMPERSAND_FOLLOWED_BY_VAR_OR_VARARG : T.T_AMPERSAND_NOT_FOLLOWED_BY_VAR_OR_VARARG,
        '&',
      );
    } else if (PUNCTUATION.includes(character)) this.emitCharacter();
    else this.emit(T.T_BAD_CHARACTER, character);
  }

  /** After `->`, a keyword is a plain name. */
  private property(): void {
    if (
      this.trivia() ||
      this.accept(T.T_OBJECT_OPERATOR, /->/y) ||
      this.accept(T.T_NULLSAFE_OBJECT_OPERATOR, /\?->/y)
    )
      return;
    this.accept(T.T_STRING, LABEL);
    this.pop();
  }

  private quoted(): boolean {
    const opening = this.peek(/b?['"]|`/iy);
    if (opening === '') return this.heredoc();
    const quote = opening.at(-1)!;
    const isClosing = (position: number): boolean => this.source[position] === quote;
    const end = this.endOfText(this.position + opening.length, isClosing, quote !== "'");
    if (quote === "'" || (quote === '"' && isClosing(end))) {
      const id = isClosing(end) ? T.T_CONSTANT_ENCAPSED_STRING : T.T_ENCAPSED_AND_WHITESPACE;
      return this.emit(id, this.source.slice(this.position, end + 1));
    }
    this.state = (): void => {
      if (!isClosing(this.position)) return this.template(isClosing, true);
      this.emitCharacter();
      this.state = this.code;
    };
    return this.emit(quote.charCodeAt(0), opening);
  }

  private heredoc(): boolean {
    HEREDOC_START.lastIndex = this.position;
    const match = HEREDOC_START.exec(this.source);
    if (match === null) return false;
    const closing = new RegExp(`(?<=[\\r\\n])[ \\t]*${match[2]}(?=[^\\w\\x80-\\xff])`, 'y');
    this.state = (): void => {
      if (this.accept(T.T_END_HEREDOC, closing)) this.state = this.code;
      else this.template((position) => this.peek(closing, position) !== '', match[1] !== "'");
    };
    return this.emit(T.T_START_HEREDOC, match[0]);
  }

  /** Where the literal text of a string ends: at its close, at an interpolation, or with the source. */
  private endOfText(start: number, isClosing: (position: number) => boolean, interpolates: boolean): number {
    const { source } = this;
    let position = start;
    for (; position < source.length && !isClosing(position); position++) {
      const character = source[position];
      if (character === '\\') position++;
      else if (
        interpolates &&
        (character === '$' || character === '{') &&
        this.peek(/\$[a-z_\x80-\xff{]|\{\$/iy, position)
      )
        break;
    }
    return position;
  }

  private template(isClosing: (position: number) => boolean, interpolates: boolean): void {
    const end = this.endOfText(this.position, isClosing, interpolates);
    if (end > this.position) this.emit(T.T_ENCAPSED_AND_WHITESPACE, this.source.slice(this.position, end));
    else if (this.accept(T.T_CURLY_OPEN, /\{/y)) this.push(this.code);
    else if (this.accept(T.T_DOLLAR_OPEN_CURLY_BRACES, /\$\{/y)) {
      this.push(this.code);
      this.accept(T.T_STRING_VARNAME, /[a-z_\x80-\xff][\w\x80-\xff]*(?=[[}])/iy);
    } else {
      this.accept(T.T_VARIABLE, VARIABLE);
      if (this.source[this.position] === '[') this.push(this.offset);
      else if (this.peek(/\??->[a-z_\x80-\xff]/iy)) this.push(this.property);
    }
  }

  /** The `[0]` of `"$list[0]"`. */
  private offset(): void {
    if (
      this.accept(T.T_NUM_STRING, INTEGER) ||
      this.accept(T.T_VARIABLE, VARIABLE) ||
      this.accept(T.T_STRING, LABEL)
    )
      return;
    const character = this.source[this.position];
    if (" \t\r\n\\'#]".includes(character)) this.pop();
    if (`${PUNCTUATION}"\``.includes(character)) this.emitCharacter();
    else if (" \t\r\n\\'#".includes(character)) this.emit(T.T_ENCAPSED_AND_WHITESPACE, '');
    else this.emit(T.T_BAD_CHARACTER, character);
  }
}
