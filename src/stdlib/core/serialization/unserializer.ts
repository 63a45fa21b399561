import {
  callMethod,
  complain,
  instantiate,
  lowerCase,
  PhpArray,
  PhpObject,
  stringKey,
  warn,
  type Key,
  type PhpClass,
  type Value,
} from '../../../runtime/index.js';
import { intSetting } from '../settings/values.js';
import { CLASS_NAME, loadClass, namedLayouts } from './class-names.js';
import { __PHP_Incomplete_ClassClass, IncompleteObject, ORIGINAL_NAME } from './incomplete-class.js';
import { layoutOf, type Layout } from './layouts.js';
import { ElementPlace, Place, propertyPlace } from './places.js';
import { COLON, OPEN_BRACE, Scanner, SEMICOLON } from './scanner.js';
import { requireSerializable, running } from './sharing.js';
import { TreeReader } from './tree-reader.js';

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
  remaining: number;
}

export class Unserializer extends Scanner {
  private readonly levels: Level[] = [];

  constructor(
    text: string,
    private readonly session: Session,
  ) {
    super(text);
  }

  /** The value at `position`. */
  read(): Value | undefined {
    return this.session.keepsPlaces ? this.readGraph() : new TreeReader(this, this.session).read();
  }

  readGraph(): Value | undefined {
    const { places } = this.session;
    const first = places.length;
    const place = new Place();
    if (this.readInto(place)) return place.value;
    places.fill(null, first);
    this.session.limits.depth -= this.levels.splice(0).length;
    return undefined;
  }

  /** A loop and not a recursion, so that deep text meets `max_depth` before the end of the JS stack. */
  private readInto(root: Place): boolean {
    if (!this.begin(root)) return false;
    for (const { levels } = this; levels.length > 0;) {
      const level = levels[levels.length - 1];
      if (level.remaining-- > 0) {
        const key = this.readKey();
        const place = key === undefined ? null : placeIn(level.container, key);
        if (place === null || !this.begin(place)) return false;
      } else if (this.skip('}')) this.closeLevel();
      else return false;
    }
    return true;
  }

  /** Reads a whole value, or the head of one whose entries then follow. */
  private begin(place: Place): boolean {
    const { tag } = this;
    if (tag !== 'R' && this.session.keepsPlaces) this.session.places.push(place);
    if (tag === 'O' || tag === 'C') return this.readObject(place, tag);
    if (tag === 'a') {
      const size = this.readCount(COLON, OPEN_BRACE);
      return (
        size !== undefined &&
        this.mayHold(size, this.position) &&
        this.openLevel(place, (place.value = new PhpArray()), null, size)
      );
    }
    if (tag === 'r' || tag === 'R') {
      const target = this.session.places[(this.readCount(SEMICOLON) ?? 0) - 1];
      if (target?.value === undefined || (tag === 'r' && !(target.value instanceof PhpObject))) return false;
      place.value = tag === 'r' ? target.value : (place.shared = target.reference()).value;
    } else if ((place.value = this.readScalar()) === undefined) return false;
    place.commit();
    return true;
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
    this.levels.push({ place, container, layout, remaining: size });
    return true;
  }

  private closeLevel(): void {
    const { place, container, layout } = this.levels.pop()!;
    this.session.limits.depth--;
    if (layout?.hasUnserialize) this.session.defer(place.value as PhpObject, '__unserialize', container);
    else if (layout?.hasWakeup) this.session.defer(container as PhpObject, '__wakeup');
    place.commit();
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

/** Gives `action` a reader of `text` in the running `unserialize`, or in a new one. For built-in `Serializable` classes too. */
export function unserializing<Result>(
  text: string,
  action: (reader: Unserializer, session: Session) => Result,
): Result {
  const state = running();
  const outer = state.session;
  const session = (state.session ??= new Session(text));
  const reader = new Unserializer(text, session);
  let result: Result;
  try {
    result = action(reader, session);
  } finally {
    state.session = outer;
    reader.view.release();
  }
  if (outer === null) for (const call of session.deferredCalls) call();
  return result;
}
