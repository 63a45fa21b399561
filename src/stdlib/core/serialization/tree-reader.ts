/**
 * Reads text that has no back references, where a value needs no `Place`. At anything unusual it
 * goes back to the start of the value and leaves that to the `Unserializer`, which has all of PHP's errors.
 */
import {
  admitToProperty,
  hold,
  instantiate,
  PhpArray,
  setField,
  shape,
  stringKey,
  type PhpObject,
  type Value,
} from '../../../runtime/index.js';
import { namedLayouts } from './class-names.js';
import type { Layout } from './layouts.js';
import { propertyPlace } from './places.js';
import { CLOSE_BRACE, COLON, OPEN_BRACE, QUOTE, SEMICOLON } from './scanner.js';
import { recentSpellings, type Spelling } from './spellings.js';
import type { Session, Unserializer } from './unserializer.js';

// The tags `a`, `O`, `C`, `r` and `s`.
const ARRAY = 0x61;
const OBJECT = 0x4f;
const CUSTOM = 0x43;
const REFERENCE = 0x72;
const STRING = 0x73;

/** Deeper values are read without recursion. */
const DEPTH_LIMIT = 100;
/** The keys of a larger array are unlikely to come again. */
const RECORD_SIZE = 8;

export class TreeReader {
  private readonly spellings = recentSpellings();

  constructor(
    private readonly source: Unserializer,
    private readonly session: Session,
  ) {}

  read(): Value | undefined {
    const { source } = this;
    const { position } = source;
    const tag = source.view.bytes[position];
    if (tag !== ARRAY && tag !== OBJECT)
      return tag === CUSTOM || (tag | 32) === REFERENCE ? source.readGraph() : source.readScalar();
    const { limits } = this.session;
    const layout = tag === OBJECT && limits.allowedClasses === null ? this.readClass() : null;
    const size = tag === ARRAY || layout !== null ? source.readCount(COLON, OPEN_BRACE) : undefined;
    const isShallow = limits.depth < DEPTH_LIMIT && (limits.maxDepth === 0 || limits.depth < limits.maxDepth);
    if (size === undefined || !isShallow || !source.mayHold(size, source.position)) {
      source.position = position;
      return source.readGraph();
    }
    limits.depth++;
    const value = layout === null ? this.readArray(size) : this.readObject(layout, size);
    limits.depth--;
    return value;
  }

  /** Reads `x:3:"abc`. The closing quote is left, to stand as the tag of a class's count. */
  private readSpelling(): Spelling | undefined {
    const { source } = this;
    const length = source.readCount(COLON, QUOTE);
    if (
      !length ||
      length > 256 ||
      source.view.bytes[source.position + length] !== QUOTE ||
      source.position + length >= source.text.length
    )
      return undefined;
    source.position += length;
    return this.spellings.at(source.text, source.view, source.position - length, length);
  }

  private readClass(): Layout | null {
    const spelling = this.readSpelling();
    const layout = spelling && (spelling.layout ??= namedLayouts().get(spelling.text) ?? null);
    return layout && (layout.hasUnserialize || !layout.isSerializable) ? layout : null;
  }

  private readArray(size: number): PhpArray | undefined {
    const array = new PhpArray();
    for (let index = 0; index < size; index++)
      if (!this.readElement(array, size <= RECORD_SIZE)) return undefined;
    return this.source.skipByte(CLOSE_BRACE) ? array : undefined;
  }

  private readElement(array: PhpArray, isRecord: boolean): boolean {
    const { source } = this;
    const { position } = source;
    let spelling = isRecord && source.view.bytes[position] === STRING ? this.readSpelling() : undefined;
    if (spelling !== undefined && !(source.skipByte(QUOTE) && source.skipByte(SEMICOLON)))
      spelling = undefined;
    if (spelling === undefined) source.position = position;
    const given = spelling?.text ?? source.readKey();
    const value = given === undefined ? undefined : this.read();
    if (value === undefined) return false;
    const key = typeof given === 'string' ? stringKey(given) : given!;
    if (spelling !== undefined && typeof key === 'string' && array.slots.length === 0) {
      array.setStorage([hold(value)], (spelling.table ??= shape([key])));
    } else array.set(key, value);
    return true;
  }

  private readObject(layout: Layout, size: number): PhpObject | undefined {
    const object = instantiate(layout.phpClass);
    if (layout.hasUnserialize) {
      const data = this.readArray(size);
      if (data === undefined) return undefined;
      this.session.defer(object, '__unserialize', data);
      return object;
    }
    for (let index = 0; index < size; index++)
      if (!this.readProperty(object, layout, index)) return undefined;
    if (!this.source.skipByte(CLOSE_BRACE)) return undefined;
    if (layout.hasWakeup) this.session.defer(object, '__wakeup');
    return object;
  }

  /** The next key is most likely that of the next field. */
  private readProperty(object: PhpObject, { fields, labels }: Layout, index: number): boolean {
    const { source } = this;
    if (index < labels.length && object.detached === undefined && source.skipSpelling(labels[index])) {
      const value = this.read();
      if (value !== undefined) setField(object, fields[index], admitToProperty(fields[index], value, true));
      return value !== undefined;
    }
    const key = source.readKey();
    const place = key === undefined ? null : propertyPlace(object, String(key));
    if (place === null || (place.value = this.read()) === undefined) return false;
    place.commit();
    return true;
  }
}
