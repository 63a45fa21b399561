/** The syntax of ini files. */
import {
  constant,
  float,
  isConstantDefined,
  isInt,
  owned,
  parseNumeric,
  PhpArray,
  realm,
  stringKey,
  toString,
  type Value,
} from '../../../runtime/index.js';
import { environment } from '../environment.js';

export const INI_SCANNER_NORMAL = 0;
export const INI_SCANNER_RAW = 1;
export const INI_SCANNER_TYPED = 2;

export class IniSyntaxError {
  constructor(
    readonly message: string,
    readonly line: number,
  ) {}
}

const SPACE = /[ \t]*/y;
const LINE_END = /[ \t]*(?:;[^\r\n]*)?(?:\r\n?|\n|$)/y;
const LABEL = /[^=\n\r\t;&|^$~(){}!"[\0]+/y;
const KEYWORD = /(?:true|on|yes|false|off|no|none|null)(?![^= \t\n\r;&|^~()!"'\0])[ \t]*/iy;
const VALUE_WORD = /(?:[^$= \t\n\r;&|^~()!"'\0]|\$(?!\{))+|[ \t]+(?![ \t;\r\n"]|$)/y;
const BRACKETED_WORD = /[a-z_]\w*(?=\])|(?:[^$\n\r;"'\]\\]|\\.|\$(?!\{))+/isy;
const FALLBACK_WORD = /(?:[^$\n\r;"'}\\]|\\.|\$(?!\{))+/sy;
/** A backslash before a closing quote at the end of a line is the end of a Windows path. */
const QUOTED_TEXT = /(?:[^"\\$]|\\(?="(?:[\r\n]|$))|\\.|\$(?!\{))+/sy;

function keywordValue(word: string): boolean | null {
  return /^null/i.test(word) ? null : /^(?:true|on|yes)/i.test(word);
}

export class IniParser {
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly mode: number,
  ) {}

  parse(keepsSections: boolean): PhpArray {
    const result = new PhpArray();
    let section = result;
    this.match(/\xef\xbb\xbf/y);
    while (this.position < this.text.length) {
      const isIndented = /^ +$/.test(this.match(SPACE) ?? '');
      if (this.match(LINE_END) !== undefined) continue;
      if (this.match(/\[/y)) {
        const name =
          this.mode === INI_SCANNER_RAW
            ? this.match(/[^\]\r\n]*/y)!.replace(/^(["'])(.*)\1$/, '$2')
            : this.parts(BRACKETED_WORD, false).join('');
        this.expect(/\]/y, "']'");
        if (keepsSections) result.set(stringKey(name), (section = new PhpArray()));
      } else this.entry(section, isIndented);
    }
    return result;
  }

  /** PHP takes spaces for the start of a label, which is then no keyword. */
  private entry(section: PhpArray, isIndented: boolean): void {
    const start = this.position;
    const label = this.expect(LABEL).trim();
    const key = stringKey(label);
    if (this.match(/\[[ \t]*/y)) {
      const offset = this.parts(BRACKETED_WORD).join('');
      this.expect(/[ \t]*\][ \t]*/y, "']'");
      this.expect(/=[ \t]*/y, "'='");
      const existing = section.get(key);
      const list = existing instanceof PhpArray ? owned(existing) : new PhpArray();
      if (offset === '') list.push(this.value());
      else list.set(stringKey(offset), this.value());
      section.set(key, list);
    } else if (!isIndented && /^(?:true|on|yes|false|off|no|none|null)$/i.test(label)) {
      this.position = start;
      this.fail();
    } else if (this.match(/[ \t]*=[ \t]*/y)) section.set(key, this.value());
  }

  private value(): Value {
    if (this.mode === INI_SCANNER_RAW) return this.rawValue();
    if (this.match(LINE_END) !== undefined) return '';
    const keyword = this.match(KEYWORD);
    const value = keyword === undefined ? this.expression() : keywordValue(keyword);
    this.expect(LINE_END);
    return this.mode === INI_SCANNER_TYPED ? value : toString(value);
  }

  /** A semicolon starts a comment unless the value began with a quote and another follows. */
  private rawValue(): string {
    const value = this.match(/(?:"[^\r\n]*")?[^;\r\n]*/y)!.replace(/[ \t]+$/, '');
    return value.replace(/^"(.*)"$/, '$1');
  }

  /** The three binary operators have one precedence. */
  private expression(): Value {
    let value = this.operand();
    for (let operator; (operator = this.match(/[|&^]/y)) !== undefined;) {
      const [left, right] = [bitsOf(value), bitsOf(this.operand())];
      value = operator === '|' ? left | right : operator === '&' ? left & right : left ^ right;
    }
    return value;
  }

  private operand(): Value {
    this.match(SPACE);
    if (this.match(/~/y)) return ~bitsOf(this.operand());
    if (this.match(/!/y)) return +!bitsOf(this.operand());
    if (this.match(/\(/y)) {
      const value = this.expression();
      this.expect(/\)[ \t]*/y, "'^' or '|' or '&' or ')'");
      return value;
    }
    const start = this.position;
    const parts = this.parts(VALUE_WORD);
    if (parts.length === 0) this.fail();
    const written = this.text.slice(start, this.position);
    return this.mode === INI_SCANNER_TYPED ? (numberIn(written) ?? parts.join('')) : parts.join('');
  }

  /** Adjacent words, strings and variables. */
  private parts(word: RegExp, expandsConstants = true): string[] {
    const parts: string[] = [];
    for (let found; word !== VALUE_WORD || !this.sees(KEYWORD);) {
      if (this.match(/[ \t]*"/y)) parts.push(this.quoted());
      else if (this.match(/\$\{/y)) parts.push(this.variable());
      else if ((found = this.match(/'[^']*'/y))) parts.push(found.slice(1, -1));
      else if ((found = this.match(word)))
        parts.push(
          expandsConstants && /^[a-z_]\w*$/i.test(found) && isConstantDefined(found)
            ? toString(constant(found))
            : found,
        );
      else break;
    }
    return parts;
  }

  private quoted(): string {
    let text = '';
    for (;;) {
      text += this.match(QUOTED_TEXT)?.replace(/\\(["\\$])/g, '$1') ?? '';
      if (!this.match(/\$\{/y)) break;
      text += this.variable();
    }
    this.expect(/"[ \t]*/y, `TC_DOLLAR_CURLY or TC_QUOTED_STRING or '"'`);
    return text;
  }

  /** `${name}` or `${name:-fallback}`: a setting, or else an environment variable. */
  private variable(): string {
    const name = this.expect(/(?:[^=\n\r\t;&|^$~(){}!"[:]|:(?!-))+/y, 'TC_VARNAME').trim();
    const fallback = this.match(/:-/y) ? this.parts(FALLBACK_WORD).join('') : '';
    this.expect(/\}/y, "TC_FALLBACK or '}'");
    const settings = realm.host.ini ?? {};
    return Object.hasOwn(settings, name) ? settings[name] : (environment().get(name) ?? fallback);
  }

  private sees(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text)?.[0];
  }

  private match(pattern: RegExp): string | undefined {
    const found = this.sees(pattern);
    this.position += found?.length ?? 0;
    return found;
  }

  private expect(pattern: RegExp, expected?: string): string {
    return this.match(pattern) ?? this.fail(expected);
  }

  private fail(expected?: string): never {
    const line = this.text.slice(0, this.position).split(/\r\n?|\n/).length;
    throw new IniSyntaxError(
      `syntax error, unexpected ${this.nextToken(expected)}${expected ? `, expecting ${expected}` : ''}`,
      line,
    );
  }

  private nextToken(expected = ''): string {
    const keyword = this.sees(KEYWORD);
    if (keyword !== undefined)
      return { true: 'BOOL_TRUE', false: 'BOOL_FALSE', null: 'NULL_NULL' }[
        `${keywordValue(keyword)}` as const
      ];
    if (this.sees(LINE_END) !== undefined) return /\]|TC_/.test(expected) ? 'end of file' : 'END_OF_LINE';
    return this.sees(/'/y)
      ? 'end of file'
      : this.sees(/\w/y)
        ? 'TC_CONSTANT'
        : `'${this.text[this.position]}'`;
  }
}

function bitsOf(value: Value): number {
  return parseInt(toString(value)) | 0;
}

/** An integer too large for an int stays text. */
function numberIn(text: string): Value | undefined {
  if (/^\d*\.\d*$/.test(text) && text !== '.') return float(+text);
  const number = /^-?\d+$/.test(text) ? parseNumeric(text) : undefined;
  return isInt(number) ? number : undefined;
}
