/** The `Closure` class as PHP code sees it. */
import { warn } from '../errors/reporting.js';
import { error, typeError } from '../errors/throwing.js';
import { builtinClass, type BuiltinClassDefinition } from '../objects/builtin-class.js';
import type { ClassLink, PhpClass } from '../objects/class.js';
import { findClass } from '../objects/lookup.js';
import { Modifier } from '../objects/modifiers.js';
import { PhpObject } from '../objects/object.js';
import type { Slot, Value } from '../values/value.js';
import { callWithArray } from './argument-lists.js';
import { collectVariadic } from './arguments.js';
import { resolveCallable } from './callable.js';
import { Closure, closureOf } from './closure.js';
import { stack } from './frames.js';

const NOT_INSTANTIABLE = 'Instantiation of class Closure is not allowed';

export const ClosureClass: ClassLink = builtinClass('final class Closure', () => ({
  refuses: { instantiation: NOT_INSTANTIABLE, serialization: true, dynamicProperties: true },
  methods: globalThis.PHLOWER_PLAIN_CLOSURES ? {} : closureMethods(),
}));

function closureMethods(): BuiltinClassDefinition['methods'] {
  return {
    'private __construct()'(): never {
      throw error(NOT_INSTANTIABLE);
    },
    'static bind(Closure $closure, ?object $newThis, object|string|null $newScope = "static"): ?Closure':
      bind,
    'bindTo(?object $newThis, object|string|null $newScope = "static"): ?Closure'(
      this: Closure,
      self: PhpObject | null,
      scope: PhpObject | string | null,
    ): Value {
      return bind(this, self, scope);
    },
    'call(object $newThis, mixed ...$args): mixed'(this: Closure, self: PhpObject, ...values: Slot[]): Value {
      if (!mayBind(this, self, self.phpClass)) return null;
      const bound = this.rebound(self, self.phpClass);
      if (this.routine.details.statics) bound.statics = this.statics ??= new Map();
      return callWithArray(bound, collectVariadic(values));
    },
    'static fromCallable($callback): Closure'(value: Value): Closure {
      const target = resolveCallable(value);
      if (typeof target === 'string') throw typeError(`Failed to create closure from callable: ${target}`);
      return closureOf(target);
    },
    'static getCurrent(): Closure'(): Closure {
      const { self, routine } = stack.top.caller!;
      if (routine.isBound && self instanceof Closure) return self;
      throw error('Current function is not a closure');
    },
  };
}

function bind(closure: Closure, self: PhpObject | null, target: PhpObject | string | null): Closure | null {
  const scope =
    target === 'static'
      ? closure.scope
      : typeof target === 'string'
        ? findClass(target)
        : (target?.phpClass ?? null);
  if (scope === undefined) {
    warn(`Class "${target as string}" not found`);
    return null;
  }
  // A function has no `$this`, whatever it is bound to.
  const isFunction = !closure.routine.isBound && closure.routine.owner === null;
  if (isFunction) return mayBind(closure, self, scope) ? closure.rebound(null, null) : null;
  // An object with no scope gets Closure as a stand-in for one.
  return mayBind(closure, self, scope)
    ? closure.rebound(self ?? scope, scope ?? (self && ClosureClass()))
    : null;
}

function mayBind(closure: Closure, self: PhpObject | null, scope: PhpClass | null): boolean {
  const objection = objectionToBinding(closure, self, scope);
  if (objection !== undefined) warn(`Cannot ${objection}, this will be an error in PHP 9`);
  return objection === undefined;
}

function objectionToBinding(
  { routine, self: oldSelf, scope: oldScope }: Closure,
  self: PhpObject | null,
  scope: PhpClass | null,
): string | undefined {
  const { owner, isBound } = routine;
  const isStatic = routine.flags & Modifier.static;
  if (self !== null) {
    if (isStatic) return 'bind an instance to a static closure';
    if (owner !== null && !self.phpClass.isA(owner))
      return `bind method ${routine.fullName}() to object of class ${self.phpClass.name}`;
  } else if (owner !== null && !isStatic) return 'unbind $this of method';
  else if (oldSelf instanceof PhpObject && routine.details.usesThis)
    return 'unbind $this of closure using $this';
  if (scope === oldScope) return undefined;
  if (scope !== null && scope.file === null) return `bind closure to scope of internal class ${scope.name}`;
  return isBound
    ? undefined
    : `rebind scope of closure created from ${owner === null ? 'function' : 'method'}`;
}
