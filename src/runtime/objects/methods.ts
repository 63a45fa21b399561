/** Method calls that JS cannot dispatch by itself: hidden, magic, missing or differently spelled. */
import { deprecate } from '../errors/reporting.js';
import { error } from '../errors/throwing.js';
import { collectVariadic } from '../functions/arguments.js';
import { Closure, invokeMethodOf } from '../functions/closure.js';
import { currentScope, currentThis } from '../functions/frames.js';
import { Routine, type Body } from '../functions/routine.js';
import { abandoning } from '../values/reference.js';
import { lowerCase } from '../values/text.js';
import { valueName, type Slot, type Value } from '../values/value.js';
import { PhpClass } from './class.js';
import type { MemberMemo } from './member-memo.js';
import { ClassFlag, Modifier, visibilityName } from './modifiers.js';
import { PhpObject } from './object.js';
import { describeScope, maySeeMethod } from './visibility.js';

/** Puts a getter for each key at the root of all objects and classes, where only a miss reaches it. */
export function methodKeys(...keys: string[]): void {
  for (const key of keys) {
    if (Object.hasOwn(PhpObject.prototype, key)) continue;
    const name = key.slice(0, key.indexOf('$'));
    Object.defineProperty(PhpObject.prototype, key, {
      get(this: PhpObject) {
        return instanceMethod(this, name);
      },
    });
    Object.defineProperty(PhpClass.prototype, key, {
      get(this: PhpClass) {
        return classMethod(this, name);
      },
    });
  }
}

/** The object before `->name(…)`. */
export function receiver(value: Value, name: string): PhpObject {
  return value instanceof PhpObject ? value : noReceiver(value, name);
}

function noReceiver(value: Value, name: string): never {
  throw error(`Call to a member function ${name}() on ${valueName(value)}`);
}

export function methodName(name: Value): string {
  if (typeof name === 'string') return name;
  throw error('Method name must be a string');
}

export function findMethod({ spellings, methods }: PhpClass, name: string): Routine | undefined {
  let method = spellings.get(name);
  if (method === undefined) {
    method = methods.get(lowerCase(name)) ?? null;
    if (spellings.size < 1000) spellings.set(name, method);
  }
  return method ?? undefined;
}

/** What `$object->name()` runs when called from `scope`, or `undefined` when that is an error. */
export function resolveInstanceMethod(
  object: PhpObject,
  name: string,
  scope: PhpClass | null,
): Routine | undefined {
  const { phpClass } = object;
  if (scope !== null && scope !== phpClass) {
    const own = findMethod(scope, name);
    if (own !== undefined && own.flags & Modifier.private && own.owner === scope && phpClass.isA(scope))
      return own;
  }
  const method = findMethod(phpClass, name);
  if (method !== undefined && maySeeMethod(method, scope)) return method;
  return trampoline(phpClass, '__call', name) ?? (method ? undefined : delegated(object, name, scope));
}

function delegated(object: PhpObject, name: string, scope: PhpClass | null): Routine | undefined {
  const delegate = object.methodDelegate?.();
  const target = delegate && resolveInstanceMethod(delegate, name, scope);
  if (target === undefined) return undefined;
  const routine = Object.create(target) as Routine;
  routine.attach(target.body.bind(delegate));
  return routine;
}

/** What `Class::name()` runs. It is an instance method when `self`, the caller's `$this`, is of that class. */
export function resolveClassMethod(
  phpClass: PhpClass,
  name: string,
  scope: PhpClass | null,
  self: PhpObject | null,
): Routine | undefined {
  const method = findMethod(phpClass, name);
  if (method !== undefined && maySeeMethod(method, scope)) return method;
  const viaInstance = self?.phpClass.isA(phpClass) && phpClass.methods.has('__call');
  return viaInstance
    ? trampoline(self!.phpClass, '__call', name)
    : trampoline(phpClass, '__callstatic', name);
}

export function instanceMethod(object: PhpObject, name: string): Body {
  if (object instanceof Closure && lowerCase(name) === '__invoke') return invokeMethodOf(object).body;
  const method = resolveInstanceMethod(object, name, currentScope());
  if (method === undefined) throw object.missingMethod?.() ?? unreachable(object.phpClass, name);
  return method.body;
}

/** The code for `Class::name()`. A static method takes the called class as `this`; any other is bound. */
export function classMethod(phpClass: PhpClass, name: string): Body {
  const self = currentThis();
  const method = classRoutine(phpClass, name, self);
  if (method.flags & Modifier.static) return method.body;
  return Object.assign(method.body.bind(self), { routine: method });
}

/** The code for `self::name()` or `parent::name()` in a method, whose own `this` it takes. */
export function forwardedMethod(phpClass: PhpClass, name: string, memo?: MemberMemo<Routine>): Body {
  return (memo?.recall(phpClass) ?? classRoutine(phpClass, name, currentThis(), memo)).body;
}

/** The same, looked up once. */
export function forwardedMethodNamed(name: string): (phpClass: PhpClass) => Body {
  let known: Body | undefined;
  function lookUp(phpClass: PhpClass): Body {
    const { body, forwardsTo } = classRoutine(phpClass, name, currentThis());
    // Which `__call` stands in for a missing method depends on `$this`.
    return forwardsTo === null ? (known = body) : body;
  }
  return (phpClass) => known ?? lookUp(phpClass);
}

/** The code for `$target->$name()`, which takes the object as `this`. */
export function methodNamed(target: Value, name: string): Body {
  return instanceMethod(receiver(target, name), name);
}

/** The `memo` keeps only a static method, since any other depends on `self`. */
export function classRoutine(
  phpClass: PhpClass,
  name: string,
  self: PhpObject | null,
  memo?: MemberMemo<Routine>,
): Routine {
  if (name === '__construct' && !phpClass.methods.has(name)) throw error('Cannot call constructor');
  const method = resolveClassMethod(phpClass, name, currentScope(), self);
  if (method === undefined) throw unreachable(phpClass, name);
  if (method.flags & Modifier.abstract) throw error(`Cannot call abstract method ${method.fullName}()`);
  if (!(method.flags & Modifier.static) && !self?.phpClass.isA(phpClass)) {
    throw notStatic(method);
  }
  if (phpClass.flags & ClassFlag.trait) {
    deprecate(
      `Calling static trait method ${method.fullName} is deprecated, it should only be called on a class using the trait`,
    );
  } else if (method.flags & Modifier.static && method.forwardsTo === null) memo?.note(phpClass, method);
  return method;
}

export function notStatic(method: Routine): unknown {
  return error(`Non-static method ${method.fullName}() cannot be called statically`);
}

function unreachable(phpClass: PhpClass, name: string): unknown {
  const method = findMethod(phpClass, name);
  if (method === undefined) return error(`Call to undefined method ${phpClass.displayName}::${name}()`);
  if (name === '__construct') return error(`Cannot call private ${phpClass.displayName}::__construct()`);
  return error(
    `Call to ${visibilityName(method.flags)} method ${method.owner!.displayName}::${name}() from ${describeScope(currentScope())}`,
  );
}

/** A method called `name` that passes its arguments on to `__call` or `__callStatic`. */
function trampoline(phpClass: PhpClass, magic: string, name: string): Routine | undefined {
  const target = phpClass.methods.get(magic);
  return globalThis.PHLOWER_PLAIN_CALLS ? undefined : target && trampolineTo(target, name);
}

function trampolineTo(target: Routine, name: string): Routine {
  if (target.trampolines?.size === 1000) target.trampolines.clear();
  const known = (target.trampolines ??= new Map()).get(name);
  if (known !== undefined) return known;
  const routine = new Routine(
    'trampoline(mixed ...$arguments)',
    null,
    0,
    { attributes: target.details.attributes },
    target.owner,
  );
  routine.name = name;
  routine.flags = target.flags;
  routine.forwardsTo = target;
  target.trampolines.set(name, routine);
  routine.attach(function (this: PhpObject, ...values: Slot[]) {
    const collected = collectVariadic(values);
    return abandoning(target.callOn(this, name, collected), collected);
  });
  return routine;
}

/** Calls a method whatever its visibility, for the library. */
export function callMethod(object: PhpObject, name: string, ...values: Slot[]): Value {
  const method = findMethod(object.phpClass, name) ?? trampoline(object.phpClass, '__call', name);
  if (method === undefined) throw unreachable(object.phpClass, name);
  return method.callOn(object, ...values);
}
