/** What the date classes share: a state that a constructor sets, shown and serialized as properties. */
import {
  assignProperty,
  deprecatedBuiltin,
  error,
  exception,
  instantiate,
  mapOf,
  PhpObject,
  propertyTable,
  runInScope,
  findClass,
  type BuiltinBody,
  type ClassLink,
  type PhpArray,
  type PhpClass,
  type Value,
} from '../../../runtime/index.js';
import { unmangle } from '../../core/dumping/debug-properties.js';
import { DateObjectErrorClass } from './exceptions.js';

export abstract class StatefulObject<State> extends PhpObject {
  /** Undefined until a constructor has run. It is replaced and never changed, so clones share it. */
  optionalState: State | undefined = undefined;

  get state(): State {
    if (this.optionalState !== undefined) return this.optionalState;
    const [base, { displayName }] = [baseClassName(this), this.phpClass];
    throw uninitialized(displayName === base ? base : `${displayName} (inheriting ${base})`);
  }

  /** The state as properties. */
  abstract describe(state: State): Record<string, Value>;

  /** The state that serialized properties stand for, if they are valid. */
  abstract restore(data: PhpArray): State | undefined;

  /** Whether serialized data of this name belongs to the state. */
  ownsProperty(name: string): boolean {
    return Object.hasOwn(this.describe(this.state), name);
  }

  override cloneFrom(original: this): void {
    this.optionalState = original.optionalState;
  }

  override castTable(): PhpArray {
    const table = propertyTable(this);
    if (this.optionalState === undefined) return table;
    for (const [name, value] of Object.entries(this.describe(this.optionalState))) table.set(name, value);
    return table;
  }

  override debugTable(): PhpArray {
    return this.castTable();
  }

  override ignoresDebugInfo(): boolean {
    return baseClassName(this) !== 'DateInterval';
  }
}

function baseClassName(object: PhpObject): string {
  let base = object.phpClass;
  while (base.parent !== null) base = base.parent;
  return base.name;
}

export function uninitialized(type: string): PhpObject {
  return exception(
    DateObjectErrorClass,
    `Object of type ${type} has not been correctly initialized by calling parent::__construct() in its constructor`,
  );
}

/** An instance, made without its constructor. */
export function objectWith<State>(phpClass: PhpClass, state: State): StatefulObject<State> {
  const object = instantiate(phpClass) as StatefulObject<State>;
  object.optionalState = state;
  return object;
}

function load(object: StatefulObject<unknown>, data: PhpArray): void {
  const state = object.restore(data);
  if (state === undefined) throw error(`Invalid serialization data for ${baseClassName(object)} object`);
  object.optionalState = state;
}

function restoreProperty(object: PhpObject, key: string, value: Value): void {
  const { name, owner } = unmangle(key);
  const scope = owner === undefined || owner === '*' ? object.phpClass : findClass(owner);
  if (scope !== undefined) runInScope(scope, 0, () => assignProperty(object, name, value));
}

export function serializationMethods(self: ClassLink): Record<string, BuiltinBody> {
  return {
    '__serialize(): array'(this: StatefulObject<unknown>): PhpArray {
      const data = mapOf(Object.entries(this.describe(this.state)));
      propertyTable(this).forEachSlot((slot, key) => data.has(key) || data.copyIn(key, slot));
      return data;
    },
    '__unserialize(array $data): void'(this: StatefulObject<unknown>, data: PhpArray): void {
      load(this, data);
      data.forEach((value, key) => {
        if (typeof key === 'string' && !this.ownsProperty(key)) restoreProperty(this, key, value);
      });
    },
    '__wakeup(): ~void': deprecatedBuiltin(
      '8.5',
      'this method is obsolete, as serialization hooks are provided by __unserialize() and __serialize()',
      function (this: StatefulObject<unknown>): void {
        load(this, this.internalNames ? this.castTable() : propertyTable(this));
      },
    ),
    [`static __set_state(array $array): ~${self.className}`](data: PhpArray): PhpObject {
      const object = objectWith(self(), undefined);
      load(object, data);
      return object;
    },
  };
}
