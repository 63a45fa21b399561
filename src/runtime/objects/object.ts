import type { PhpArray } from '../arrays/array.js';
import type { Cursor } from '../arrays/cursors.js';
import type { Routine } from '../functions/routine.js';
import type { Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import type { PhpClass } from './class.js';

/** Hands out the ids that `var_dump` and `spl_object_id` show. Each realm has its own. */
export class ObjectIds {
  private last = 0;

  take(_object: PhpObject): number {
    return ++this.last;
  }
}

interface AccessorGuard {
  readonly method: Routine;
  readonly name: string;
  readonly outer: AccessorGuard | undefined;
}

let ids: ObjectIds;

export function useObjectIds(source: ObjectIds): void {
  ids = source;
}

/**
 * Declared properties are fields and methods are JS methods, under the keys of `member-keys.ts`.
 * A field holds a plain value or `undefined`, which sends compiled code to the slow path: the
 * property is then uninitialised, unset, hooked or a reference.
 */
export class PhpObject {
  readonly objectId: number = ids.take(this);

  /** On the prototype. */
  declare readonly phpClass: PhpClass;
  /** Set once a field cannot be written directly; on the prototype for a class with hooks. */
  declare irregular?: boolean;
  /** By field key: the reference that a property has become, or null once it has been unset. */
  declare detached?: Map<string, Ref | null>;
  /** The keys of the typed fields that have been references, as PHP would still have them. */
  declare formerReferences?: Set<string>;
  /** Its keys are all strings, even those that an array would take for ints. Only this object holds it. */
  declare dynamic?: PhpArray;
  /** The innermost magic accessor that is running on it. PHP does not re-enter one for the same name. */
  declare guard?: AccessorGuard;

  // What a built-in class may define.

  /** For counted lifetimes: it calls `observer.exchanged`, and so need not be read whole after each method. */
  declare readonly reportsExchanges?: boolean;
  /** Runs once a new object has its defaults, before its constructor. */
  initialize?(): void;
  /** Copies internal state into a fresh clone. */
  cloneFrom?(original: this): void;
  /** Makes the clone itself, for a class whose JS constructor takes arguments. */
  duplicate?(): PhpObject;
  /** For counted lifetimes: all that it keeps alive, where its fields would show more or less. */
  strongValues?(): unknown[];
  /** `<=>`, or `undefined` to compare the properties. */
  compareTo?(other: PhpObject): number | undefined;
  /** What `var_dump` and `print_r` show instead of the property table. */
  debugTable?(): PhpArray;
  /** Whether `debugTable` is shown even when a child class has `__debugInfo`. */
  ignoresDebugInfo?(): boolean;
  /** What `(array)`, `var_export` and `json_encode` see instead of the property table. */
  castTable?(): PhpArray;
  /** The names of the internal properties that `foreach` and `get_object_vars` list. */
  internalNames?(): string[];
  /** A faster `foreach` than through the `Iterator` methods, or `undefined` to use them. */
  cursor?(): Cursor | undefined;
  referenceCursor?(): Cursor<Ref>;
  /** `$object[$offset]` as storage, where `offsetGet` would give only a value. */
  offsetReference?(offset: Value | undefined): Ref | undefined;
  /** `$object[$offset] = &…`. Returns whether it could. */
  offsetBind?(offset: Value, reference: Ref): boolean;
  /** Throws if the program may not assign the declared property `name`. */
  checkAssignment?(name: string): void;
  /** The object that takes calls of the methods that this one lacks. */
  methodDelegate?(): PhpObject | undefined;
  /** `isset($object[$offset])`, where it differs from `offsetExists`. */
  offsetIsset?(offset: Value): boolean;
  /** Properties that live in internal state. Each returns `undefined` or false for other names. */
  readInternal?(name: string, quiet?: boolean): Value | undefined;
  referenceInternal?(name: string): Ref | undefined;
  writeInternal?(name: string, value: Value): boolean;
  unsetInternal?(name: string): boolean;
  /** Hears of each access to a dynamic property that compiled code could not make itself. */
  noteUse?(name: string): void;
  /** What a call of a method that it lacks throws, in place of the usual error. */
  missingMethod?(): PhpObject;
}

/** The fields and methods of an object or a class, by key. */
export function membersOf<Member = Value | undefined>(object: object): Record<string, Member> {
  return object as Record<string, Member>;
}
