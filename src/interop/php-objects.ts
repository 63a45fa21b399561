/** PHP's classes and objects as JS sees them: their public members, live. */
import { Throwable } from '../runtime/errors/throwable.js';
import { bindRoutine, classCallee, methodCallee } from '../runtime/functions/callable.js';
import type { Body } from '../runtime/functions/routine.js';
import type { PhpClass } from '../runtime/objects/class.js';
import { classConstant } from '../runtime/objects/constants.js';
import { instantiate } from '../runtime/objects/instantiation.js';
import { iterate } from '../runtime/objects/iteration.js';
import { visibleProperties } from '../runtime/objects/property-cursor.js';
import { CONSTRUCT_KEY } from '../runtime/objects/member-keys.js';
import { callMethod } from '../runtime/objects/methods.js';
import { ClassFlag, Modifier } from '../runtime/objects/modifiers.js';
import { membersOf, type PhpObject } from '../runtime/objects/object.js';
import { property } from '../runtime/objects/property-reads.js';
import { assignProperty, unsetProperty } from '../runtime/objects/property-writes.js';
import { assignStaticProperty, staticProperty } from '../runtime/objects/static-properties.js';
import { decodeUtf8, encodeUtf8 } from '../runtime/values/text.js';
import { errorFor, PhpError } from './errors.js';
import { argumentsToPhp, callPhp, type JsFunction } from './functions.js';
import { defineOwn, pair, phpSideOf } from './identity.js';
import { inPhp } from './session.js';
import { toJs, toPhp } from './values.js';

type JsClass = (new (...values: unknown[]) => object) & { prototype: object };

/** Names to which JS itself gives a meaning, and which no PHP member may take over. */
const RESERVED = new Set(['__proto__', 'constructor', 'prototype']);
/** JS asks any object for these, and `__get` or `__call` must not answer. */
const PROBES = new Set(['then', 'toJSON', 'asymmetricMatch', 'nodeType']);

const classes = new WeakMap<PhpClass, JsClass>();

export function classToJs(phpClass: PhpClass): JsClass {
  if (!classes.has(phpClass)) classes.set(phpClass, buildClass(phpClass));
  return classes.get(phpClass)!;
}

export function objectToJs(object: PhpObject, prototype?: object): object {
  if (object.phpClass.key === 'generator') return pair(object, valuesOf(object));
  prototype ??= classToJs(object.phpClass).prototype;
  if (!(object instanceof Throwable)) return pair(object, new Proxy(Object.create(prototype), traps(object)));
  // A proxy would not pass for an error everywhere.
  const error = errorFor(object, prototype);
  for (const { name } of object.phpClass.fields.filter(isShown)) {
    if (!Object.hasOwn(error, name)) {
      Object.defineProperty(error, decodeUtf8(name), {
        get: () => inPhp(() => toJs(property(object, name))),
        set: (value) => inPhp(() => assignProperty(object, name, toPhp(value))),
      });
    }
  }
  return error;
}

function buildClass(phpClass: PhpClass): JsClass {
  const jsClass = function (...values: unknown[]): object {
    if (new.target === undefined) throw new TypeError(`${jsClass.name} is a class: call it with new`);
    return inPhp(() => {
      const object = instantiate(phpClass);
      const wrap = (): object => objectToJs(object, new.target.prototype as object);
      // The constructor may hand `$this` to JS. An error, though, copies what the constructor sets.
      const early = isThrowable ? undefined : wrap();
      const construct = membersOf<Body>(object)[CONSTRUCT_KEY];
      construct.apply(object, argumentsToPhp(construct.routine, values));
      return early ?? wrap();
    });
  } as unknown as JsClass;
  const { prototype } = jsClass;
  const name = decodeUtf8(phpClass.displayName);
  const isThrowable = phpClass.ancestry.has('throwable');
  const parent = phpClass.parent ? classToJs(phpClass.parent) : isThrowable ? PhpError : Object;
  Object.setPrototypeOf(prototype, parent.prototype);
  defineOwn(jsClass, 'name', name.replace(/.*\\/, ''));
  if (isThrowable) defineOwn(prototype, 'name', name);
  addProtocols(phpClass, prototype);
  addMembers(phpClass, jsClass);
  return jsClass;
}

function isShown({ name, flags }: { name: string; flags: number }): boolean {
  return (flags & Modifier.public) !== 0 && !RESERVED.has(name);
}

function receiver(self: unknown): PhpObject {
  const object = phpSideOf(self);
  if (object === undefined) throw new TypeError('A PHP method was called without its object');
  return object as PhpObject;
}

function methodToJs(name: string): JsFunction {
  return function (this: unknown, ...values) {
    const object = receiver(this);
    return callPhp(() => methodCallee(object, name), values);
  };
}

function addMembers(phpClass: PhpClass, jsClass: JsClass): void {
  const addStatic = (name: string, accessors: PropertyDescriptor): void =>
    void Object.defineProperty(jsClass, decodeUtf8(name), { ...accessors, configurable: true });
  for (const { name, flags } of [...phpClass.methods.values()].filter(isShown)) {
    const callStatic: JsFunction = (...values) => callPhp(() => classCallee(phpClass, name), values);
    if (flags & Modifier.static) defineOwn(jsClass, decodeUtf8(name), callStatic);
    else defineOwn(jsClass.prototype, decodeUtf8(name), methodToJs(name));
  }
  for (const { name, flags } of [...phpClass.properties.values()].filter(isShown)) {
    if (!(flags & Modifier.static)) continue;
    addStatic(name, {
      get: () => inPhp(() => toJs(staticProperty(phpClass, name))),
      set: (value) => inPhp(() => assignStaticProperty(phpClass, name, toPhp(value))),
    });
  }
  for (const { name } of [...phpClass.constants.values()].filter(isShown))
    addStatic(name, { get: () => inPhp(() => toJs(classConstant(phpClass, name))), enumerable: true });
}

/** Gives PHP's interfaces their JS counterparts. */
function addProtocols(phpClass: PhpClass, prototype: object): void {
  const { ancestry, methods } = phpClass;
  const forward = (name: string, key: string): void =>
    defineOwn(prototype, name, function (this: unknown) {
      return callPhp(() => bindRoutine(receiver(this).phpClass.methods.get(key)!, receiver(this)), []);
    });
  if (ancestry.has('throwable')) return;
  if (methods.has('__tostring')) forward('toString', '__tostring');
  if (ancestry.has('jsonserializable')) forward('toJSON', 'jsonserialize');
  else if (phpClass.flags & ClassFlag.enum) {
    defineOwn(prototype, 'toJSON', function (this: { name: string; value?: unknown }) {
      return this.value ?? this.name;
    });
  }
  if (ancestry.has('traversable')) {
    defineOwn(prototype, Symbol.iterator, function (this: unknown) {
      return valuesOf(receiver(this));
    });
  }
  // Node's console looks behind a proxy, where there is nothing to see.
  defineOwn(prototype, Symbol.for('nodejs.util.inspect.custom'), function (this: object) {
    return phpSideOf(this) === undefined ? this : snapshotOf(this);
  });
}

const snapshots = new WeakMap<object, object>();

/** One for each object, so that whatever prints it can tell a cycle. */
function snapshotOf(object: object): object {
  const snapshot = snapshots.get(object) ?? (Object.create(Object.getPrototypeOf(object)) as object);
  snapshots.set(object, snapshot);
  for (const name of Object.keys(snapshot)) Reflect.deleteProperty(snapshot, name);
  for (const [name, value] of Object.entries(object)) defineOwn(snapshot, name, value, true);
  return snapshot;
}

function* valuesOf(subject: PhpObject): Generator<unknown, unknown> {
  const cursor = inPhp(() => iterate(subject));
  try {
    while (inPhp(() => cursor.next())) yield inPhp(() => toJs(cursor.value));
  } finally {
    inPhp(() => cursor.close());
  }
  return subject.phpClass.key === 'generator'
    ? inPhp(() => toJs(callMethod(subject, 'getreturn')))
    : undefined;
}

function traps(object: PhpObject): ProxyHandler<object> {
  const { properties, methods } = object.phpClass;
  const names = (): string[] => inPhp(() => visibleProperties(object).map(decodeUtf8));
  const read = (name: string): unknown => inPhp(() => toJs(property(object, encodeUtf8(name))));
  function isProperty(key: string | symbol): key is string {
    if (typeof key !== 'string') return false;
    const name = encodeUtf8(key);
    const flags = properties.get(name)?.flags ?? 0;
    if (flags & Modifier.public) return !(flags & Modifier.static);
    return (object.dynamic?.has(name) || object.internalNames?.().includes(name)) ?? false;
  }
  function write(_target: object, key: string | symbol, value: unknown): boolean {
    if (typeof key === 'string') inPhp(() => assignProperty(object, encodeUtf8(key), toPhp(value)));
    return typeof key === 'string';
  }
  return {
    get(target, key, self) {
      if (isProperty(key)) return read(key);
      if (typeof key !== 'string' || key in target || PROBES.has(key)) return Reflect.get(target, key, self);
      if (methods.has('__get')) return read(key);
      return methods.has('__call') ? methodToJs(encodeUtf8(key)) : undefined;
    },
    set: write,
    defineProperty: (target, key, { value }) => write(target, key, value),
    deleteProperty: (_target, key) => inPhp(() => (unsetProperty(object, encodeUtf8(String(key))), true)),
    has: (target, key) => isProperty(key) || key in target,
    ownKeys: () => [...new Set(names())],
    getOwnPropertyDescriptor: (_target, key) =>
      isProperty(key) && names().includes(key)
        ? { value: read(key), enumerable: true, writable: true, configurable: true }
        : undefined,
    preventExtensions: () => false,
  };
}
