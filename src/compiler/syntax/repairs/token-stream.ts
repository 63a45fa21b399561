import type { Reporter, Span } from '../../diagnostics/diagnostic.js';
import { LibraryParser, PHP_VERSION } from '../library.js';
import { LineIndex } from '../lines.js';
import { describeExpected, describeUnexpected, isDocComment, type Token, type TokenType } from '../tokens.js';
import { Lexer } from './lexer.js';
import { explainPastedCharacter } from '../../diagnostics/pasted-characters.js';

/** How deep expressions and statements may nest. Chains of operators, calls or `elseif` do not nest. */
export const NESTING_LIMIT = 500;

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
/** Where php-parser's rules list other tokens than PHP's do. */
const REWORDED = new Map([
  ['{ ;', ['{']],
  ['{ :', [':', '{']],
  ['{ $ <variable>', ['<variable>', '{', '$']],
  ['endif', ['elseif', 'else', 'endif']],
]);
const NO_TOKEN: Token = { type: '<end>', text: '', start: 0, end: 0, comments: undefined };

/**
 * How php-parser's parser moves through tokens and complains about them. Its own lookahead rewinds
 * the lexer but not the lexer's states, and its messages are not PHP's.
 */
export class TokenStream extends LibraryParser {
  current = NO_TOKEN;
  previous = NO_TOKEN;
  readonly lines: LineIndex;
  /** The token after an expression that could go on. PHP lists no expected tokens there. */
  afterOpenExpression?: Token;
  /** The token after a list that a comma could continue. */
  afterList?: Token;
  private docCommentBeforeBrace?: string;
  private readonly upcoming: Token[] = [];
  private docComment?: string;
  private depth = 0;
  private readonly openBrackets: { bracket: string; offset: number }[] = [];
  declare private readonly lexer: Lexer;

  constructor(
    readonly source: string,
    readonly reporter: Reporter,
    snippet: boolean,
  ) {
    super(new Lexer(snippet), { useitem: { TYPE_FUNCTION: 'function', TYPE_CONST: 'const' } });
    this.version = PHP_VERSION;
    this.extractDoc = true;
    this.lines = new LineIndex(source);
  }

  next(): this {
    if (this.token === '{') this.docCommentBeforeBrace = this.docComment;
    if (this.token === '}') this.docComment = undefined;
    this.previous = this.current;
    this.current = (this.upcoming.length > 0 && this.upcoming.shift()) || this.scan();
    this.token = this.current.type;
    if (this.token === '<error>') this.syntaxError(this.current.text);
    if (this.current.comments)
      this.docComment = this.current.comments.findLast(isDocComment) ?? this.docComment;
    return this;
  }

  peek(distance = 0): TokenType {
    while (this.upcoming.length <= distance) this.upcoming.push(this.scan());
    return this.upcoming[distance].type;
  }

  text(): string {
    return this.current.text;
  }

  at(type: TokenType): boolean {
    return this.token === type;
  }

  accept(type: TokenType): boolean {
    if (this.token !== type) return false;
    this.next();
    return true;
  }

  expect(expected: TokenType | TokenType[]): true {
    if (typeof expected === 'string' ? this.token !== expected : !expected.includes(this.token))
      this.error(expected);
    return true;
  }

  /** Moves past a token that must be there, and returns its text. */
  consume(type: TokenType): string {
    this.expect(type);
    return this.next().previous.text;
  }

  expectEndOfStatement(): void {
    this.consume(';');
  }

  /** Like PHP, a declaration takes the last doc comment that nothing has taken since the last `}`. */
  takeDocComment(): string | undefined {
    const comment = this.docComment;
    this.docComment = undefined;
    return comment;
  }

  /** A class takes the one from before its brace, which has just been passed. */
  takeClassDocComment(): string | undefined {
    this.docComment = this.current.comments?.findLast(isDocComment);
    return this.docCommentBeforeBrace;
  }

  /** Ends the source after the current token. */
  stopScanning(): void {
    this.lexer.done = true;
  }

  /** From `start` to the end of the last token read. */
  spanFrom(start: number): Span {
    return this.lines.span(start, Math.max(start, this.previous.end));
  }

  spanOf(token: Token): Span {
    return this.lines.span(token.start, token.end);
  }

  descend(): void {
    if (++this.depth <= NESTING_LIMIT) return;
    this.reporter.stop(
      'limit-exceeded',
      `Code is nested more than ${NESTING_LIMIT} levels deep`,
      this.spanOf(this.current),
    );
  }

  ascend(): void {
    this.depth--;
  }

  error(expected: TokenType | TokenType[] = []): never {
    const types = this.current === this.afterOpenExpression ? [] : this.inWordsOfPhp(expected);
    const expecting = types.length > 0 ? `, expecting ${types.map(describeExpected).join(' or ')}` : '';
    const message = `syntax error, unexpected ${describeUnexpected(this.current)}${expecting}`;
    const { line, endLine } = this.spanOf(this.current);
    if (this.token !== '<string>' || line === endLine) this.syntaxError(message);
    // PHP reports the line on which the token ends.
    const note = `This string starts on line ${line}. A quote may be missing there or before.`;
    this.reporter.stop(
      'syntax-error',
      message,
      this.lines.span(this.current.end - 1, this.current.end),
      note,
    );
  }

  syntaxError(message: string, span = this.spanOf(this.current)): never {
    this.reporter.stop('syntax-error', message, span, explainPastedCharacter(this.source, span));
  }

  private inWordsOfPhp(expected: TokenType | TokenType[]): TokenType[] {
    if (expected === ';' && this.current === this.afterList) return [',', ';'];
    const types = [expected].flat();
    return REWORDED.get(types.join(' ')) ?? types;
  }

  private scan(): Token {
    const { lexer } = this;
    let comments: string[] | undefined;
    let type = lexer.lex();
    for (; type === '<comment>'; type = lexer.lex()) {
      (comments ??= []).push(lexer.yytext.trimEnd());
    }
    const start = lexer.yylloc.first_offset;
    const fault = this.findFault(type, start);
    return {
      type: fault ? '<error>' : type,
      text: fault ?? lexer.yytext,
      start,
      end: lexer.offset,
      comments,
    };
  }

  /** PHP's lexer, not its parser, complains of brackets that do not pair up. */
  private findFault(type: TokenType, offset: number): string | undefined {
    switch (type) {
      case '(':
      case '[':
      case '{':
      case '#[':
      case '${':
      case '{$':
        this.openBrackets.push({ bracket: type.replace(/[#$]/, ''), offset });
        return undefined;
      case ')':
      case ']':
      case '}':
      case '<end>': {
        const open = this.openBrackets.pop();
        if (!open) return type === '<end>' ? undefined : `Unmatched '${type}'`;
        if (CLOSERS[open.bracket] === type) return undefined;
        const line = this.lines.lineAt(open.offset);
        const where = line === this.lines.lineAt(offset) ? '' : ` on line ${line}`;
        return `Unclosed '${open.bracket}'${where}${type === '<end>' ? '' : ` does not match '${type}'`}`;
      }
      case '<unterminatedComment>':
        return `Unterminated comment starting line ${this.lines.lineAt(offset)}`;
      default:
        return undefined;
    }
  }
}
