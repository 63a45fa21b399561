/** JS objects that are not plain data, as PHP sees them. */
import type { PhpArray } from '../runtime/arrays/array.js';
import { error } from '../runtime/errors/throwing.js';
import { builtinClass } from '../runtime/objects/builtin-class.js';
import type { ClassLink } from '../runtime/objects/class.js';
import { IteratorClass } from '../runtime/objects/interfaces.js';
import { PhpObject } from '../runtime/objects/object.js';
import { decodeUtf8 } from '../runtime/values/text.js';
import type { Value } from '../runtime/values/value.js';
import { inJs } from './errors.js';
import { callJs } from './functions.js';
import { pair } from './identity.js';
import { toJs, toPhp } from './values.js';

class JsObject extends PhpObject {
  target!: Record<string, unknown>;
  iterator: Iterator<unknown> | undefined;
  step: IteratorResult<unknown> | undefined;
  position = 0;
}

/** What every JS object inherits, and `constructor`, would lead PHP to prototypes and to `Function`. */
function isOpen(name: string): boolean {
  return name === 'toString' || !(name in Object.prototype || name === 'prototype');
}

function memberOf({ target }: JsObject, name: string): unknown {
  return isOpen(name) ? inJs(() => target[decodeUtf8(name)]) : undefined;
}

const JsObjectClass: ClassLink = builtinClass('class JsObject', () => ({
  Instance: JsObject,
  refuses: { instantiation: 'Only JS can make a JsObject', cloning: true, serialization: true },
  methods: {
    '__get(string $name): mixed'(this: JsObject, name: string): Value {
      const value = memberOf(this, name);
      return inJs(() => toPhp(value));
    },
    '__isset(string $name): bool'(this: JsObject, name: string): boolean {
      return (memberOf(this, name) ?? null) !== null;
    },
    '__set(string $name, mixed $value): void'(this: JsObject, name: string, value: Value): void {
      if (!isOpen(name)) throw error(`Cannot set JsObject::$${name}`);
      inJs(() => (this.target[decodeUtf8(name)] = toJs(value)));
    },
    '__call(string $name, array $arguments): mixed'(this: JsObject, name: string, values: PhpArray): Value {
      const method = memberOf(this, name);
      if (typeof method !== 'function') throw error(`Call to undefined method JsObject::${name}()`);
      return callJs(method as () => unknown, this.target, values.values());
    },
  },
}));

function currentStep(self: JsObject): IteratorResult<unknown> {
  const iterable = self.target as unknown as Iterable<unknown>;
  return (self.step ??= inJs(() => (self.iterator ??= iterable[Symbol.iterator]()).next()));
}

const JsIterableClass: ClassLink = builtinClass('final class JsIterable', () => ({
  extends: JsObjectClass,
  implements: [IteratorClass],
  methods: {
    'rewind(): void'(this: JsObject): void {
      if (this.position > 0) this.iterator = this.step = undefined;
      this.position = 0;
    },
    'valid(): bool'(this: JsObject): boolean {
      return !currentStep(this).done;
    },
    'current(): mixed'(this: JsObject): Value {
      const { value } = currentStep(this) as { value: unknown };
      return inJs(() => toPhp(value));
    },
    'key(): int'(this: JsObject): number {
      return this.position;
    },
    'next(): void'(this: JsObject): void {
      currentStep(this);
      this.step = undefined;
      this.position++;
    },
  },
}));

export function foreignObject(target: object): PhpObject {
  const { Instance } = Symbol.iterator in target ? JsIterableClass() : JsObjectClass();
  const object = new Instance() as JsObject;
  object.target = pair(object, target as JsObject['target']);
  return object;
}
