import {
  callMethod,
  ClassFlag,
  dereference,
  formatFloat,
  isInt,
  isNumber,
  numberOf,
  parseNumeric,
  PhpArray,
  PhpObject,
  property,
  type Key,
  type KeyTable,
  type Value,
} from '../../runtime/index.js';
import { intSetting } from '../core/settings/values.js';
import { codePointOf, sequenceLength, utf8Of } from '../mbstring/utf8.js';
import { matchLength, UTF8_FAULT } from '../strings/utf8.js';
import {
  JSON_ERROR_DEPTH,
  JSON_ERROR_INF_OR_NAN,
  JSON_ERROR_NON_BACKED_ENUM,
  JSON_ERROR_NONE,
  JSON_ERROR_RECURSION,
  JSON_ERROR_UNSUPPORTED_TYPE,
  JSON_ERROR_UTF8,
  JSON_FORCE_OBJECT,
  JSON_HEX_AMP,
  JSON_HEX_APOS,
  JSON_HEX_QUOT,
  JSON_HEX_TAG,
  JSON_INVALID_UTF8_IGNORE,
  JSON_INVALID_UTF8_SUBSTITUTE,
  JSON_NUMERIC_CHECK,
  JSON_PARTIAL_OUTPUT_ON_ERROR,
  JSON_PRESERVE_ZERO_FRACTION,
  JSON_PRETTY_PRINT,
  JSON_UNESCAPED_LINE_TERMINATORS,
  JSON_UNESCAPED_SLASHES,
  JSON_UNESCAPED_UNICODE,
} from './constants.js';
import { publicProperties } from './public-properties.js';

/** Whatever the depth asked for, PHP reports a depth error rather than overflow its stack. */
const NESTING_LIMIT = 2000;

/** Every byte that some flag escapes. */
const SPECIAL = /[^ !#-%(-.0-;=?-[\]-\x7f]/g;

/** The objects whose `jsonSerialize` is in progress, which a nested `json_encode` also sees. */
const serializing = new Set<PhpObject>();

/** A larger table is a map's, and is not kept alive. */
const MOST_LABELS = 200;
/** The shared keys of the last map at each depth, and how they were written under some flags. */
const recentLabels: { table: KeyTable; flags: number; texts: string[] }[] = [];

export class Encoder {
  error = JSON_ERROR_NONE;
  /** The arrays and objects that enclose the current value. */
  private readonly path: object[] = [];
  private indentation = '\n';
  private readonly precision = intSetting('serialize_precision', -1);

  constructor(
    private readonly flags: number,
    private readonly maxDepth: number,
  ) {}

  value(value: Value): string {
    if (typeof value === 'string')
      return this.flags & JSON_NUMERIC_CHECK ? this.numericString(value) : this.string(value);
    if (isInt(value) || typeof value === 'boolean' || value === null) return '' + value;
    if (value instanceof PhpArray)
      return this.members(value, value, !(this.flags & JSON_FORCE_OBJECT) && isList(value));
    if (value instanceof PhpObject) return this.object(value);
    return isNumber(value) ? this.float(numberOf(value)) : this.fail(JSON_ERROR_UNSUPPORTED_TYPE);
  }

  /** Returns what partial output shows instead. */
  private fail(error: number, substitute = 'null'): string {
    this.error = error;
    return substitute;
  }

  private float(value: number): string {
    if (!Number.isFinite(value)) return this.fail(JSON_ERROR_INF_OR_NAN, '0');
    const size = Math.abs(value);
    const text =
      this.precision === -1 && size >= 1e-4 && size < 1e15
        ? '' + value
        : formatFloat(value, this.precision).toLowerCase();
    return this.flags & JSON_PRESERVE_ZERO_FRACTION && !text.includes('.') ? text + '.0' : text;
  }

  private numericString(text: string): string {
    const number = parseNumeric(text);
    return number !== undefined && Number.isFinite(numberOf(number)) ? this.value(number) : this.string(text);
  }

  private object(object: PhpObject): string {
    const { phpClass } = object;
    if (phpClass.ancestry.has('jsonserializable')) {
      if (serializing.has(object)) return this.fail(JSON_ERROR_RECURSION);
      if (serializing.size > NESTING_LIMIT) return this.fail(JSON_ERROR_DEPTH);
      serializing.add(object);
      try {
        const result = callMethod(object, 'jsonSerialize');
        if (result !== object) return this.value(result);
      } finally {
        serializing.delete(object);
      }
    } else if (phpClass.flags & ClassFlag.enum) {
      return phpClass.backingType
        ? this.value(property(object, 'value'))
        : this.fail(JSON_ERROR_NON_BACKED_ENUM, '0');
    }
    return this.members(object, publicProperties(object), false);
  }

  private members(owner: object, array: PhpArray, asList: boolean): string {
    const { path, flags, indentation } = this;
    const { slots } = array;
    if (asList && slots.length === 0) return '[]';
    if (path.includes(owner)) return this.fail(JSON_ERROR_RECURSION);
    if (path.length > NESTING_LIMIT) return this.fail(JSON_ERROR_DEPTH);
    const labels = asList ? null : this.labelsOf(array);
    path.push(owner);
    const pretty = (flags & JSON_PRETTY_PRINT) !== 0;
    const lineStart = pretty ? (this.indentation += '    ') : '';
    const comma = ',' + lineStart;
    let separator = lineStart;
    let json = asList ? '[' : '{';
    for (let position = 0; position < slots.length; position++) {
      const slot = slots[position];
      if (slot === undefined) continue;
      json += separator;
      separator = comma;
      if (labels !== null) json += labels[position] ?? this.label(array.keyAt(position), labels, position);
      json += this.value(dereference(slot));
      if (this.error !== JSON_ERROR_NONE && !(flags & JSON_PARTIAL_OUTPUT_ON_ERROR)) return '';
    }
    if (path.length > this.maxDepth) this.error = JSON_ERROR_DEPTH;
    path.pop();
    this.indentation = indentation;
    return json + (pretty && slots.length > 0 ? indentation : '') + (asList ? ']' : '}');
  }

  /** Records that share a key table also share the text of their keys. */
  private labelsOf({ table }: PhpArray): string[] {
    if (!table?.shared) return [];
    const [depth, flags] = [this.path.length, this.flags];
    const recent = recentLabels[depth];
    if (recent?.table === table && recent.flags === flags) return recent.texts;
    const texts: string[] = [];
    if (table.keys.length <= MOST_LABELS) recentLabels[depth] = { table, flags, texts };
    return texts;
  }

  private label(key: Key, labels: string[], position: number): string {
    const text = this.string(String(key), '""') + (this.flags & JSON_PRETTY_PRINT ? ': ' : ':');
    // A key that is not UTF-8 must fail each time.
    if (this.error === JSON_ERROR_NONE) labels[position] = text;
    return text;
  }

  private string(text: string, substitute?: string): string {
    if (text.length < 24 && isPlain(text)) return `"${text}"`;
    let json = '"';
    let start = 0;
    for (SPECIAL.lastIndex = 0; SPECIAL.test(text); SPECIAL.lastIndex = start) {
      const index = SPECIAL.lastIndex - 1;
      const length = sequenceLength(text, index);
      json += text.slice(start, index);
      start = index + (length > 0 ? length : matchLength(UTF8_FAULT, text, index));
      if (length > 0)
        json +=
          length === 1 ? this.asciiEscape(text[index]) : this.wideEscape(codePointOf(text, index, length));
      else if (this.flags & JSON_INVALID_UTF8_IGNORE) continue;
      else if (this.flags & JSON_INVALID_UTF8_SUBSTITUTE) json += this.wideEscape(0xfffd);
      else return this.fail(JSON_ERROR_UTF8, substitute);
    }
    return json + text.slice(start) + '"';
  }

  private asciiEscape(character: string): string {
    const { flags } = this;
    switch (character) {
      case '"':
        return flags & JSON_HEX_QUOT ? '\\u0022' : '\\"';
      case '/':
        return flags & JSON_UNESCAPED_SLASHES ? '/' : '\\/';
      case '<':
        return flags & JSON_HEX_TAG ? '\\u003C' : '<';
      case '>':
        return flags & JSON_HEX_TAG ? '\\u003E' : '>';
      case '&':
        return flags & JSON_HEX_AMP ? '\\u0026' : '&';
      case "'":
        return flags & JSON_HEX_APOS ? '\\u0027' : "'";
    }
    const simple = '\\\b\f\n\r\t'.indexOf(character);
    return simple < 0 ? unitEscape(character.charCodeAt(0)) : '\\' + '\\bfnrt'[simple];
  }

  private wideEscape(code: number): string {
    const endsLine = (code === 0x2028 || code === 0x2029) && !(this.flags & JSON_UNESCAPED_LINE_TERMINATORS);
    if (this.flags & JSON_UNESCAPED_UNICODE && !endsLine) return utf8Of(code);
    return code < 0x10000
      ? unitEscape(code)
      : unitEscape(0xd7c0 + (code >> 10)) + unitEscape(0xdc00 | (code & 0x3ff));
  }
}

/** Whether it has only letters, digits and a few marks. On a short string, a loop is quicker than `SPECIAL`. */
function isPlain(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const byte = text.charCodeAt(index);
    if (byte > 62 ? byte === 92 || byte > 127 : byte !== 32 && (byte < 40 || byte > 59 || byte === 47))
      return false;
  }
  return true;
}

function unitEscape(unit: number): string {
  return '\\u' + unit.toString(16).padStart(4, '0');
}

function isList({ table }: PhpArray): boolean {
  if (table === null) return true;
  if (typeof table.keys[0] === 'string') return false;
  let next = 0;
  return table.keys.every((key) => key === undefined || key === next++);
}
