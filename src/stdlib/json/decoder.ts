import {
  float,
  instantiate,
  isInt,
  parseNumeric,
  PhpArray,
  record,
  StdClassClass,
  stringKey,
  type Key,
  type KeyTable,
  type PhpObject,
  type Value,
} from '../../runtime/index.js';
import { sequenceLength, utf8Of } from '../mbstring/utf8.js';
import {
  JSON_BIGINT_AS_STRING,
  JSON_ERROR_CTRL_CHAR,
  JSON_ERROR_DEPTH,
  JSON_ERROR_INVALID_PROPERTY_NAME,
  JSON_ERROR_NONE,
  JSON_ERROR_STATE_MISMATCH,
  JSON_ERROR_SYNTAX,
  JSON_ERROR_UTF16,
  JSON_ERROR_UTF8,
  JSON_INVALID_UTF8_IGNORE,
  JSON_INVALID_UTF8_SUBSTITUTE,
  JSON_OBJECT_AS_ARRAY,
} from './constants.js';

/** Whatever the depth asked for, PHP's parser runs out of stack and reports a syntax error. */
const NESTING_LIMIT = 2000;

const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const END = -1;

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const UNICODE_ESCAPE = /\\u([\da-fA-F]{4})/y;

export class Decoder {
  error = JSON_ERROR_NONE;
  private position = 0;
  /** By first key: the keys of the last such record, which the next one probably repeats. */
  private shapes: Map<string, KeyTable> | undefined;

  constructor(
    private readonly json: string,
    private readonly flags: number,
    private readonly maxDepth: number,
  ) {}

  /** Sets `error` if the text is not one JSON value. */
  document(): Value {
    try {
      const value = this.value(0);
      return this.peek() === END ? value : this.unexpected();
    } catch (thrown) {
      if (thrown !== this) throw thrown;
      return null;
    }
  }

  private fail(error: number): never {
    this.error = error;
    throw this;
  }

  /** PHP scans a token before it finds it out of place, so an error inside the token comes first. */
  private unexpected(): never {
    const code = this.peek();
    if (code === QUOTE) this.string();
    if (code !== END && code < 0x20) this.fail(JSON_ERROR_CTRL_CHAR);
    return this.fail(
      code >= 0x80 && sequenceLength(this.json, this.position) < 0 ? JSON_ERROR_UTF8 : JSON_ERROR_SYNTAX,
    );
  }

  /** The first byte of the next token. */
  private peek(): number {
    const { json } = this;
    for (; this.position < json.length; this.position++) {
      const code = json.charCodeAt(this.position);
      if (code > 0x20 || (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09)) return code;
    }
    return END;
  }

  private eat(code: number): boolean {
    if (this.peek() !== code) return false;
    this.position++;
    return true;
  }

  private eatWord(word: string): boolean {
    if (!this.json.startsWith(word, this.position)) return false;
    this.position += word.length;
    return true;
  }

  private read(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.position;
    const match = expression.exec(this.json);
    if (match !== null) this.position = expression.lastIndex;
    return match;
  }

  private value(depth: number): Value {
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code === MINUS || isDigit(code)) return this.number();
    if (code !== OPEN_BRACKET && code !== OPEN_BRACE) {
      const word = code === 0x74 ? true : code === 0x66 ? false : null;
      return this.eatWord(String(word)) ? word : this.unexpected();
    }
    if (depth + 1 >= this.maxDepth) this.fail(JSON_ERROR_DEPTH);
    if (depth >= NESTING_LIMIT) this.fail(JSON_ERROR_SYNTAX);
    this.position++;
    if (code === OPEN_BRACKET) return this.list(depth + 1);
    return this.flags & JSON_OBJECT_AS_ARRAY ? this.map(depth + 1) : this.object(depth + 1);
  }

  private closes(closer: number): boolean {
    const code = this.peek();
    if (code !== CLOSE_BRACKET && code !== CLOSE_BRACE) return false;
    if (code !== closer) this.fail(JSON_ERROR_STATE_MISMATCH);
    this.position++;
    return true;
  }

  /** Reads the comma or the closer after a member. */
  private continues(closer: number): boolean {
    return this.eat(COMMA) || (!this.closes(closer) && this.unexpected());
  }

  private key(): string {
    const key = this.peek() === QUOTE ? this.string() : this.unexpected();
    return this.eat(COLON) ? key : this.unexpected();
  }

  private list(depth: number): PhpArray {
    const list = new PhpArray();
    if (this.closes(CLOSE_BRACKET)) return list;
    do list.push(this.value(depth));
    while (this.continues(CLOSE_BRACKET));
    return list;
  }

  private map(depth: number): PhpArray {
    if (this.closes(CLOSE_BRACE)) return new PhpArray();
    const keys: string[] = [];
    const values: Value[] = [];
    do {
      keys.push(this.key());
      values.push(this.value(depth));
    } while (this.continues(CLOSE_BRACE));
    return this.recordOf(keys, values, depth, stringKey);
  }

  private object(depth: number): PhpObject {
    if (this.closes(CLOSE_BRACE)) return instantiate(StdClassClass());
    const names: string[] = [];
    const values: Value[] = [];
    let object: PhpObject | undefined;
    do {
      const name = this.key();
      names.push(name);
      values.push(this.value(depth));
      if (name[0] === '\0') this.fail(JSON_ERROR_INVALID_PROPERTY_NAME);
      // PHP makes an object after its first value, which shows in the ids.
      object ??= instantiate(StdClassClass());
    } while (this.continues(CLOSE_BRACE));
    object.dynamic = this.recordOf(names, values, depth, String);
    return object;
  }

  /** Those with the same names share their keys. */
  private recordOf(names: string[], values: Value[], depth: number, keyOf: (name: string) => Key): PhpArray {
    const shape = this.shapes?.get(names[0]);
    if (shape?.keys.length === names.length && names.every((name, index) => name === shape.keys[index]))
      return record(shape, values);
    const map = new PhpArray();
    names.forEach((name, index) => map.set(keyOf(name), values[index]));
    if (depth > 1 && map.table !== null && map.nextKey === null) {
      map.table.shared = true;
      (this.shapes ??= new Map()).set(names[0], map.table);
    }
    return map;
  }

  private number(): Value {
    const { json, position: start } = this;
    let end = start;
    let whole = 0;
    let code = json.charCodeAt(end);
    for (; isDigit(code); code = json.charCodeAt(++end)) whole = whole * 10 + code - 0x30;
    const isPlain = end - start === 1 || (end > start && end - start < 16 && json[start] !== '0');
    if (isPlain && code !== 0x2e && (code | 0x20) !== 0x65) {
      this.position = end;
      return whole;
    }
    if (isPlain && code === 0x2e) {
      // Up to 15 digits and their power of ten are exact, so one division rounds correctly.
      let scale = 1;
      while (isDigit((code = json.charCodeAt(++end)))) {
        whole = whole * 10 + code - 0x30;
        scale *= 10;
      }
      if (scale > 1 && end - start <= 16 && (code | 0x20) !== 0x65) {
        this.position = end;
        return float(whole / scale);
      }
    }
    const [text, fraction, exponent] = this.read(NUMBER) ?? this.fail(JSON_ERROR_SYNTAX);
    if (fraction || exponent) return float(+text);
    const number = parseNumeric(text)!;
    return this.flags & JSON_BIGINT_AS_STRING && !isInt(number) ? text : number;
  }

  private string(): string {
    const { json } = this;
    let text = '';
    let start = this.position + 1;
    for (let index = start; index < json.length;) {
      const code = json.charCodeAt(index);
      if (code === QUOTE) {
        this.position = index + 1;
        return text + json.slice(start, index);
      }
      if (code < 0x20) break;
      const length = code < 0x80 ? 1 : sequenceLength(json, index);
      if (length > 0 && code !== BACKSLASH) index += length;
      else {
        this.position = index;
        text += json.slice(start, index) + (length > 0 ? this.escape() : this.malformedByte());
        start = index = this.position;
      }
    }
    return this.fail(JSON_ERROR_CTRL_CHAR);
  }

  private malformedByte(): string {
    if (!(this.flags & (JSON_INVALID_UTF8_IGNORE | JSON_INVALID_UTF8_SUBSTITUTE))) this.fail(JSON_ERROR_UTF8);
    this.position++;
    return this.flags & JSON_INVALID_UTF8_SUBSTITUTE ? utf8Of(0xfffd) : '';
  }

  private escape(): string {
    const simple = '"\\/bfnrt'.indexOf(this.json[this.position + 1]);
    if (simple >= 0) {
      this.position += 2;
      return '"\\/\b\f\n\r\t'[simple];
    }
    const unit = parseInt((this.read(UNICODE_ESCAPE) ?? this.fail(JSON_ERROR_SYNTAX))[1], 16);
    if (unit < 0xd800 || unit > 0xdfff) return utf8Of(unit);
    const low = parseInt(this.read(UNICODE_ESCAPE)?.[1] ?? '0', 16);
    if (unit > 0xdbff || low < 0xdc00 || low > 0xdfff) this.fail(JSON_ERROR_UTF16);
    return utf8Of(0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff));
  }
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}
