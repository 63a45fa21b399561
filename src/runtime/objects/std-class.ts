/**
 * Compiled code looks for a public property in a JS field, and a `stdClass` has none. So a name that is used
 * often gets an accessor under the field's key, which V8 inlines. It reaches only a plain value that is there.
 */
import type { PhpArray } from '../arrays/array.js';
import { elementsMayBeReferences, Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { builtinClass } from './builtin-class.js';
import { fieldKey, openFieldKey } from './member-keys.js';
import { Modifier } from './modifiers.js';
import { PhpObject } from './object.js';

/** A prime, so that a loop over a few names shows each of them. */
const SAMPLING_PERIOD = 251;
/** A new accessor makes V8 drop the code that has met the class, and an object may be used as a large map. */
const MOST_NAMES = 400;
/** What `replacesField` asks of a `Property`. */
const UNTYPED = { type: null };

/** Whether each sampled name has its accessor, which it gets when it comes up again. */
const sampled = new Map<string, boolean>();
let uses = 0;

class StdObject extends PhpObject {
  /** Declared so that all such objects have one layout. */
  override dynamic: PhpArray | undefined = undefined;

  override noteUse(name: string): void {
    if (++uses < SAMPLING_PERIOD) return;
    uses = 0;
    const hasAccessor = sampled.get(name);
    if (hasAccessor === false) defineAccessor(name);
    else if (hasAccessor === undefined && sampled.size < MOST_NAMES && /^[a-z_]\w{0,63}$/i.test(name))
      sampled.set(name, false);
  }
}

function defineAccessor(name: string): void {
  let last = 0;
  const positionIn = (table: PhpArray): number => {
    const keys = table.table?.keys;
    if (keys !== undefined && last < keys.length && keys[last] === name) return last;
    const position = table.find(name);
    return position < 0 ? position : (last = position);
  };
  const field = fieldKey(name, Modifier.public, '');
  sampled.set(name, true);
  Object.defineProperties(StdObject.prototype, {
    [openFieldKey(field)]: { value: UNTYPED },
    [field]: {
      get(this: StdObject): Value | undefined {
        const position = this.dynamic === undefined ? -1 : positionIn(this.dynamic);
        const slot = position < 0 ? undefined : this.dynamic!.slots[position];
        return elementsMayBeReferences === true && slot instanceof Ref ? undefined : (slot as Value);
      },
      set(this: StdObject, value: Value): void {
        this.dynamic!.slots[positionIn(this.dynamic!)] = value;
      },
    },
  });
}

export const StdClassClass = builtinClass('class stdClass', () => ({
  Instance: StdObject,
  allowsDynamicProperties: true,
}));
