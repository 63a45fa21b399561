import { bytesOf } from '../../mbstring/utf8.js';
import { caselessRange, range, type CharacterSet } from './character-set.js';
import type { Node, Reference } from './tree.js';

/** Why a pattern does not compile, in PHP's words. */
export class PatternError {
  constructor(readonly message: string) {}
}

/** A place in the text of a pattern, with the options and the groups that are in force there. */
export class Reader {
  position = 0;
  /** Between `\Q` and `\E`. */
  quoting = false;
  /** How many groups and lookarounds enclose this place. */
  depth = 0;
  lookarounds = 0;
  /** The number of the last group that was opened. */
  group = 0;
  readonly groups: Node[] = [];
  readonly names: (string | undefined)[] = [];
  /** Checks that need every group to be known. */
  readonly deferred: (() => void)[] = [];
  /** The characters that end a line, as members of a JS class, and a whole line end as JS source. */
  newlines = '\\n';
  newline = '\\n';
  /** Whether `\R` is only CR, LF or both. */
  asciiLineBreaks = false;

  constructor(
    readonly text: string,
    /** One letter for each, as in PHP's modifiers, with `X` for `(?xx)` and `p` for Unicode properties. */
    public options: string,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  has(option: string): boolean {
    return this.options.includes(option);
  }

  eat(expected: string): boolean {
    const found = this.text.startsWith(expected, this.position);
    if (found) this.position += expected.length;
    return found;
  }

  /** Reads what a sticky expression matches here. */
  read(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.position;
    const match = expression.exec(this.text);
    if (match !== null) this.position += match[0].length;
    return match;
  }

  nextCode(): number {
    const code = this.text.codePointAt(this.position)!;
    this.position += code > 0xffff ? 2 : 1;
    return code;
  }

  /** Passes over any `\Q` and `\E`. */
  skipQuoteMarks(): void {
    for (;;) {
      if (this.eat('\\E')) this.quoting = false;
      else if (!this.quoting && this.eat('\\Q')) this.quoting = true;
      else return;
    }
  }

  literal(first: number, last = first): CharacterSet {
    return this.has('i') ? caselessRange(first, last, this.has('u') || this.has('p')) : range(first, last);
  }

  fail(message: string, position = this.position): never {
    const offset = this.has('u')
      ? bytesOf(this.text.slice(0, position).replace(/[\ud800-\udbff]$/, '')).length
      : position;
    throw new PatternError(`Compilation failed: ${message} at offset ${offset}`);
  }

  groupName(terminator: string): string {
    if (/\d/.test(this.text.charAt(this.position))) this.fail('subpattern name must start with a non-digit');
    const [name] = this.read(this.has('u') ? /[\p{L}\p{Nd}_]*/uy : /\w*/y)!;
    if (name.length > 32) this.fail('subpattern name is too long (maximum 32 code units)');
    if (name === '') this.fail('subpattern name expected');
    if (!this.eat(terminator)) this.fail('syntax error in subpattern name (missing terminator?)');
    return bytesOf(name);
  }

  /** A group's number, which a sign makes relative. */
  groupNumber(): number | undefined {
    const [, sign, digits] = this.read(/([+-]?)(\d+)/y) ?? [];
    if (digits === undefined) return undefined;
    if (sign === '') return +digits;
    if (+digits === 0) this.fail('a relative value of zero is not allowed');
    if (sign === '-' && +digits > this.group) this.fail('reference to non-existent subpattern');
    return sign === '+' ? this.group + +digits : this.group + 1 - +digits;
  }

  reference(kind: Reference['kind'], target: number | string, position = this.position): Reference {
    const groups: number[] = [];
    this.deferred.push(() => {
      if (typeof target === 'string')
        this.names.forEach((name, group) => name === target && groups.push(group));
      else if (target < this.groups.length && (target > 0 || kind === 'call')) groups.push(target);
      if (groups.length === 0) this.fail('reference to non-existent subpattern', position);
    });
    return { kind, groups, caseless: this.has('i') };
  }

  namedReference(kind: Reference['kind'], terminator: string): Reference {
    const { position } = this;
    return this.reference(kind, this.groupName(terminator), position);
  }
}
