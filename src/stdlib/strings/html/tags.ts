import { builtin, lowerCase, toString, type PhpArray } from '../../../runtime/index.js';
import { isListed, isSpace } from '../byte-set.js';
import { matchLength } from '../utf8.js';

/** `</B class="x">` and `<b/>` both become `<b>`. */
function normalTag(tag: string): string {
  const name = /^<[ \t-\r]*([^ \t-\r>]*>?)/.exec(lowerCase(tag))![1];
  return `<${name.replace(tag[1] === '/' ? /^\/|\/?>$/g : /\/?>$/, '')}>`;
}

/** A tag in which nothing nests, and no quote hides a bracket. */
const SIMPLE_TAG = /<[a-z/][^<>"']*(?:(?:"[^<>"]*"|'[^<>']*')[^<>"']*){0,32}>/iy;

/** PHP's scanner for markup, with one method for each place that it can be in. */
class TagStripper {
  private result = '';
  private index = 0;
  private place: 'text' | 'element' | 'code' | 'declaration' | 'comment' = 'text';
  private tag = '';
  /** How many `<` inside a tag have not been closed. */
  private depth = 0;
  private quote = '';
  private inXml = false;
  /** In PHP code: the open parentheses, and the last quote that has not been repeated. */
  private parentheses = 0;
  private codeQuote = '';

  constructor(
    private readonly source: string,
    private readonly allowed: string,
  ) {}

  strip(): string {
    for (; this.index < this.source.length; this.index++) {
      if (this.place === 'text' && !this.copyPlainText()) break;
      if (this.place === 'text' && this.dropSimpleTag()) continue;
      const character = this.source[this.index];
      if (character === '>' && this.depth > 0 && this.place !== 'comment') this.depth--;
      else if (character !== '\0' && !(character === '>' && this.quote)) this[this.place](character);
    }
    return this.result;
  }

  /** Passes over what is only copied. Returns whether anything is left. */
  private copyPlainText(): boolean {
    const { source, index: start } = this;
    while (this.index < source.length && !isListed(source.charCodeAt(this.index), '<>\0')) this.index++;
    this.result += source.slice(start, this.index);
    return this.index < source.length;
  }

  private dropSimpleTag(): boolean {
    const isPlain = this.allowed === '' && this.depth === 0 && this.quote === '' && !this.inXml;
    const length = isPlain ? matchLength(SIMPLE_TAG, this.source, this.index) : 0;
    if (length > 0) this.index += length - 1;
    return length > 0;
  }

  private follows(text: string): boolean {
    return lowerCase(this.source.substring(this.index - text.length, this.index)) === text;
  }

  private opensTag(character: string): boolean {
    return character === '<' && !isSpace(this.source.charCodeAt(this.index + 1));
  }

  private trackQuote(character: string): void {
    if (character === this.quote) this.quote = '';
    else if (character === '"' || character === "'") this.quote ||= character;
  }

  private text(character: string): void {
    if (this.opensTag(character)) [this.place, this.tag, this.codeQuote] = ['element', '<', ''];
    else this.result += character;
  }

  private element(character: string): void {
    if (character === '>') {
      if (this.inXml && this.follows('-')) return;
      [this.place, this.inXml] = ['text', false];
      if (this.allowed !== '' && this.allowed.includes(normalTag(this.tag + '>')))
        this.result += this.tag + '>';
    } else if (character === '<' && this.quote) return;
    else if (this.opensTag(character)) this.depth++;
    else if (character === '!' && this.follows('<')) this.place = 'declaration';
    else if (character === '?' && this.follows('<')) [this.place, this.parentheses] = ['code', 0];
    else {
      this.trackQuote(character);
      if (this.allowed !== '') this.tag += character;
    }
  }

  private code(character: string): void {
    if (character === '(' || character === ')') {
      if (!this.codeQuote) this.parentheses += character === '(' ? 1 : -1;
    } else if (character === '>') {
      if (this.parentheses === 0 && this.codeQuote !== '"' && this.follows('?')) this.place = 'text';
    } else if ((character === '"' || character === "'") && !this.follows('\\')) {
      this.codeQuote = this.codeQuote === character ? '' : character;
      this.trackQuote(character);
    } else if (/l/i.test(character) && this.index > 4 && this.follows('<?xm'))
      [this.place, this.inXml] = ['element', true];
  }

  private declaration(character: string): void {
    if (character === '>') this.place = 'text';
    else if (character === '-' && this.follows('!-')) this.place = 'comment';
    else if (/e/i.test(character) && this.follows('doctyp')) this.place = 'element';
    else if (!this.follows('\\')) this.trackQuote(character);
  }

  private comment(character: string): void {
    if (character === '>' && this.follows('--')) this.place = 'text';
  }
}

export const strip_tags = builtin(
  'strip_tags(string $string, array|string|null $allowed_tags = null): string',
  (text: string, allowed: PhpArray | string | null): string => {
    const tags =
      typeof allowed === 'string'
        ? allowed
        : (allowed
            ?.values()
            .map((name) => `<${toString(name)}>`)
            .join('') ?? '');
    return new TagStripper(text, lowerCase(tags)).strip();
  },
);
