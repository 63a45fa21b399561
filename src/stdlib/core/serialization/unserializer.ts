import {
  callMethod,
  complain,
  E_DEPRECATED,
  float,
  instantiate,
  int,
  INT_MAX,
  INT_MIN,
  isInt,
  lowerCase,
  PhpArray,
  PhpObject,
  stringKey,
  warn,
  type Int,
  type Key,
  type PhpClass,
  type Value,
} from '../../../runtime/index.js';
import { intSetting } from '../settings/values.js';
import { caseNamed, CLASS_NAME, enumNamed, loadClass, namedLayouts } from './class-names.js';
import { __PHP_Incomplete_ClassClass, IncompleteObject, ORIGINAL_NAME } from './incomplete-class.js';
import { layoutOf, type Layout } from './layouts.js';
import { ElementPlace, FieldPlace, Place, propertyPlace } from './places.js';
import { requireSerializable, running } from './sharing.js';

export interface Limits {
  /** In lower case; null allows all. */
  readonly allowedClasses: ReadonlySet<string> | null;
  /** Zero is no limit. */
  readonly maxDepth: number;
  depth: number;
}

/** What an `unserialize` shares with the calls that `Serializable` objects make inside it. */
export class Session {
  /** By value number, from 0. Null for a value of a call that failed. */
  readonly places: (Place | null)[] = [];
  /** Without back references, or a `Serializable` whose data may hide some, no place is needed again. */
  readonly keepsPlaces: boolean;
  /** `__wakeup` and `__unserialize` wait until the whole graph exists. */
  readonly deferredCalls: (() => void)[] = [];
  limits: Limits = { allowedClasses: null, maxDepth: intSetting('unserialize_max_depth', 4096), depth: 0 };

  constructor(text: string) {
    this.keepsPlaces = /[rRC]:\d/.test(text);
  }

  defer(object: PhpObject, method: string, ...values: Value[]): void {
    this.deferredCalls.push(() => callMethod(object, method, ...values));
  }
}

/** An array or an object whose entries are being read. */
interface Level {
  readonly place: Place;
  readonly container: PhpArray | PhpObject;
  /** Null for an array. */
  readonly layout: Layout | null;
  readonly size: number;
  /** How many entries have begun. */
  count: number;
}

const COLON = 0x3a;
const INTEGER = /i:([+-]?\d+);/y;
const REAL = /d:(NAN|-?INF|[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?);/y;
const COUNT = /([+-]?\d*)/y;
const ESCAPED_BYTE = /([^\\]|\\[\da-f]{2})/iy;

/** Each step gives `undefined` or false for bad text, and leaves `position` at the offset that PHP reports. */
export class Unserializer {
  position = 0;
  private readonly levels: Level[] = [];

  constructor(
    readonly text: string,
    private readonly session: Session,
  ) {}

  /** The value at `position`. */
  read(): Value | undefined {
    const { places } = this.session;
    const first = places.length;
    const place = new Place();
    if (this.readInto(place)) return place.value;
    places.fill(null, first);
    this.session.limits.depth -= this.levels.splice(0).length;
    return undefined;
  }

  /** Steps over `literal` if it comes next. */
  skip(literal: string): boolean {
    const found = occursAt(this.text, this.position, literal);
    if (found) this.position += literal.length;
    return found;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found !== null) this.position = pattern.lastIndex;
    return found?.[1];
  }

  /** The unsigned number between a tag with its colon, and `ending`. */
  private readCount(ending: string): number | undefined {
    const { text, position } = this;
    let end = position + 2;
    let count = 0;
    for (let digit; (digit = text.charCodeAt(end) - 48) >= 0 && digit <= 9; end++) count = count * 10 + digit;
    if (end === position + 2 || text.charCodeAt(position + 1) !== COLON || !occursAt(text, end, ending))
      return undefined;
    this.position = end + ending.length;
    return count;
  }

  /** A loop and not a recursion, so that deep text meets `max_depth` before the end of the JS stack. */
  private readInto(root: Place): boolean {
    if (!this.begin(root)) return false;
    for (const { levels } = this; levels.length > 0;) {
      const level = levels[levels.length - 1];
      if (level.count < level.size) {
        const place = this.readPlace(level);
        if (place === null || !this.begin(place)) return false;
      } else if (this.skip('}')) this.closeLevel();
      else return false;
    }
    return true;
  }

  /** Reads a key. That of an object is most likely the next of its fields. */
  private readPlace(level: Level): Place | null {
    const { container, layout } = level;
    const index = level.count++;
    if (
      layout !== null &&
      !layout.hasUnserialize &&
      index < layout.labels.length &&
      this.skip(layout.labels[index])
    )
      return new FieldPlace(container as PhpObject, layout.fields[index]);
    const key = this.readKey();
    return key === undefined ? null : placeIn(container, key);
  }

  /** Reads a whole value, or the head of one whose entries then follow. */
  private begin(place: Place): boolean {
    const tag = this.text[this.position];
    if (tag !== 'R' && this.session.keepsPlaces) this.session.places.push(place);
    if (tag === 'O' || tag === 'C') return this.readObject(place, tag);
    if (tag === 'a') {
      const size = this.readCount(':{');
      return (
        size !== undefined &&
        this.mayHold(size, this.position) &&
        this.openLevel(place, (place.value = new PhpArray()), null, size)
      );
    }
    if (tag === 'r' || tag === 'R') {
      const target = this.session.places[(this.readCount(';') ?? 0) - 1];
      if (target?.value === undefined || (tag === 'r' && !(target.value instanceof PhpObject))) return false;
      place.value = tag === 'r' ? target.value : (place.shared = target.reference()).value;
    } else if ((place.value = this.readScalar()) === undefined) return false;
    place.commit();
    return true;
  }

  private readScalar(): Value | undefined {
    switch (this.text[this.position]) {
      case 'i':
        return this.readInteger();
      case 's': {
        const text = this.readQuoted();
        return text !== undefined && this.skip(';') ? text : undefined;
      }
      case 'd': {
        const digits = this.match(REAL);
        return digits === undefined ? digits : float(+digits.replace('INF', 'Infinity'));
      }
      case 'b':
        return this.skip('b:1;') || (this.skip('b:0;') ? false : undefined);
      case 'N':
        return this.skip('N;') ? null : undefined;
      case 'S':
        return this.readEscaped();
      case 'E':
        return this.readEnumCase();
      case '}':
        complain('Unexpected end of serialized data');
    }
    return undefined;
  }

  private readInteger(): Int | undefined {
    const start = this.position;
    const small = this.readCount(';');
    if (Number.isSafeInteger(small)) return small;
    this.position = start;
    const digits = this.match(INTEGER);
    return digits === undefined ? digits : parseInteger(digits);
  }

  /** `x:3:"abc"`. */
  private readQuoted(mayBeEmpty = true): string | undefined {
    const start = this.position;
    const length = this.readCount(':"');
    if (length === undefined) return undefined;
    if (length > this.text.length - this.position || (length === 0 && !mayBeEmpty))
      return this.failAt(start + 2);
    const text = this.text.slice(this.position, (this.position += length));
    return this.skip('"') ? text : undefined;
  }

  private failAt(position: number): undefined {
    this.position = position;
  }

  private readEscaped(): string | undefined {
    const start = this.position;
    const length = this.readCount(':"');
    if (length === undefined) return undefined;
    if (length > this.text.length - this.position) return this.failAt(start + 2);
    let text = '';
    while (text.length < length) {
      const byte = this.match(ESCAPED_BYTE);
      if (byte === undefined) return this.failAt(start);
      text += byte.length === 1 ? byte : String.fromCharCode(parseInt(byte.slice(1), 16));
    }
    if (!this.skip('"') || !this.skip(';')) return undefined;
    complain("Unserializing the 'S' format is deprecated", E_DEPRECATED);
    return text;
  }

  private readEnumCase(): Value | undefined {
    const start = this.position;
    const label = this.readQuoted(false);
    if (label === undefined || !this.skip(';')) return undefined;
    const enumeration = enumNamed(label);
    return enumeration === undefined ? this.failAt(start) : caseNamed(enumeration, label);
  }

  /** PHP's early test for a count of entries that the rest of the text cannot hold. */
  private mayHold(size: number, from: number): boolean {
    return size >= 0 && size * 2 <= this.text.length - from;
  }

  private openLevel(
    place: Place,
    container: PhpArray | PhpObject,
    layout: Layout | null,
    size: number,
  ): boolean {
    const { limits } = this.session;
    if (
      limits.maxDepth > 0 &&
      limits.depth >= limits.maxDepth &&
      (size > 0 || container instanceof PhpObject)
    ) {
      complain(
        `Maximum depth of ${limits.maxDepth} exceeded. The depth limit can be changed using the max_depth unserialize() option or the unserialize_max_depth ini setting`,
      );
      return false;
    }
    limits.depth++;
    this.levels.push({ place, container, layout, size, count: 0 });
    return true;
  }

  private closeLevel(): void {
    const { place, container, layout } = this.levels.pop()!;
    this.session.limits.depth--;
    if (layout?.hasUnserialize) this.session.defer(place.value as PhpObject, '__unserialize', container);
    else if (layout?.hasWakeup) this.session.defer(container as PhpObject, '__wakeup');
    place.commit();
  }

  private readKey(): Key | undefined {
    const tag = this.text[this.position];
    const key = this.readScalar();
    if (typeof key === 'string' || isInt(key)) return key;
    // PHP reads the head of an array or a back reference before it refuses it as a key.
    if (tag === 'a' || tag === 'r' || tag === 'R') this.readCount(tag === 'a' ? ':{' : ';');
    return undefined;
  }

  private readObject(place: Place, tag: 'O' | 'C'): boolean {
    const start = this.position;
    const name = this.readQuoted(false);
    if (name === undefined || !this.skip(':')) return false;
    const known = namedLayouts().get(name);
    if (known === undefined && (name[0] === '\\' || !CLASS_NAME.test(name))) {
      this.position = name[0] === '\\' || name[0] === '\0' ? start + 2 : start;
      return false;
    }
    const allowed = this.session.limits.allowedClasses?.has(lowerCase(name)) ?? true;
    const found = allowed ? (known?.phpClass ?? loadClass(name)) : undefined;
    const phpClass = found ?? __PHP_Incomplete_ClassClass();
    requireSerializable(phpClass, 'Unserialization');
    const layout = (allowed && known) || layoutOf(phpClass);
    if (found !== undefined && known === undefined) namedLayouts().set(name, layout);
    if (tag === 'O' && this.position >= this.text.length) {
      warn('Bad unserialize data');
      this.position -= 2;
      return false;
    }
    const nameEnd = this.position - 2;
    const size = this.readSize();
    if ((tag === 'O' && !this.mayHold(size, nameEnd)) || !this.skip(':') || !this.skip('{')) return false;
    if (!(tag === 'O' ? takesProperties(layout) : this.hasPayload(phpClass, size))) return false;
    const object = (place.value = instantiate(phpClass));
    if (found === undefined) (object as IncompleteObject).stored.set(ORIGINAL_NAME, name);
    if (tag === 'O')
      return this.openLevel(place, layout.hasUnserialize ? new PhpArray() : object, layout, size);
    if (layout.isSerializable)
      callMethod(object, 'unserialize', this.text.slice(this.position, this.position + size));
    this.position += size + 1;
    place.commit();
    return true;
  }

  /** The number after a class name, which may have a sign or no digits at all. */
  private readSize(): number {
    const start = this.position;
    // `readCount` steps over a tag and its colon: here, the end of the name.
    this.position -= 2;
    const size = this.readCount('');
    if (size !== undefined) return size;
    this.position = start;
    return parseInt(this.match(COUNT)!) || 0;
  }

  private hasPayload({ name, ancestry }: PhpClass, size: number): boolean {
    const available = this.text.length - this.position;
    if (size < 0 || size >= available) {
      warn(`Insufficient data for unserializing - ${size} required, ${available} present`);
      return false;
    }
    if (this.text[this.position + size] !== '}') {
      this.position += size;
      return false;
    }
    if (!ancestry.has('serializable')) warn(`Class ${name} has no unserializer`);
    return true;
  }
}

/** For so few bytes, a loop is quicker than a call of `startsWith`. */
function occursAt(text: string, position: number, literal: string): boolean {
  if (position + literal.length > text.length) return false;
  for (let index = 0; index < literal.length; index++)
    if (text.charCodeAt(position + index) !== literal.charCodeAt(index)) return false;
  return true;
}

function takesProperties({ phpClass, isSerializable, hasUnserialize }: Layout): boolean {
  if (!isSerializable || hasUnserialize) return true;
  warn(`Erroneous data format for unserializing '${phpClass.name}'`);
  return false;
}

function placeIn(container: PhpArray | PhpObject, key: Key): Place | null {
  if (container instanceof PhpArray)
    return new ElementPlace(container, typeof key === 'string' ? stringKey(key) : key);
  return container instanceof IncompleteObject
    ? new ElementPlace(container.stored, String(key))
    : propertyPlace(container, String(key));
}

function parseInteger(digits: string): Int {
  if (digits.length < 16) return +digits || 0;
  const value = BigInt(digits);
  if (value >= INT_MIN && value <= INT_MAX) return int(value);
  complain('Numerical result out of range');
  return value < 0 ? INT_MIN : INT_MAX;
}

/** Gives `action` a reader of `text` in the running `unserialize`, or in a new one. For built-in `Serializable` classes too. */
export function unserializing<Result>(
  text: string,
  action: (reader: Unserializer, session: Session) => Result,
): Result {
  const state = running();
  const outer = state.session;
  const session = (state.session ??= new Session(text));
  let result: Result;
  try {
    result = action(new Unserializer(text, session), session);
  } finally {
    state.session = outer;
  }
  if (outer === null) for (const call of session.deferredCalls) call();
  return result;
}
