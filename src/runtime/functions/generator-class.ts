/** The `Generator` class as PHP code sees it. */
import { mapOf } from '../arrays/literals.js';
import { ExceptionClass, Throwable } from '../errors/throwable.js';
import { exception, superseding } from '../errors/throwing.js';
import { builtinClass } from '../objects/builtin-class.js';
import type { ClassLink } from '../objects/class.js';
import { IteratorClass } from '../objects/interfaces.js';
import type { PhpObject } from '../objects/object.js';
import { dereference } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { calleeName } from './arguments.js';
import { withShortcut, type BuiltinBody } from './builtin.js';
import type { Generator } from './generator.js';

function reading(read: (leaf: Generator) => Value): BuiltinBody {
  return withShortcut(
    function (this: Generator) {
      return this.isSettled ? read(this) : undefined;
    },
    function (this: Generator) {
      return read(this.leaf());
    },
  );
}

export const GeneratorClass: ClassLink = builtinClass('final class Generator', () => ({
  implements: [IteratorClass],
  refuses: {
    instantiation: 'The "Generator" class is reserved for internal use and cannot be manually instantiated',
    cloning: true,
    serialization: true,
    dynamicProperties: true,
  },
  methods: {
    'rewind(): void'(this: Generator): void {
      this.rewind();
    },
    'valid(): bool': reading((leaf) => !leaf.finished),
    'current(): mixed': reading((leaf) => dereference(leaf.slot)),
    'key(): mixed': reading((leaf) => leaf.currentKey),
    'next(): void'(this: Generator): void {
      this.send(null);
    },
    'send(mixed $value): mixed'(this: Generator, value: Value): Value {
      return this.send(value);
    },
    'throw(Throwable $exception): mixed'(this: Generator, thrown: PhpObject): Value {
      // If it fails on the way to its first yield, that failure becomes the cause.
      try {
        this.leaf();
      } catch (failure) {
        throw failure instanceof Throwable ? superseding(thrown, failure) : failure;
      }
      this.resume(null, thrown);
      return dereference(this.leaf().slot);
    },
    'getReturn(): mixed'(this: Generator): Value {
      this.leaf();
      if (this.returned === undefined)
        throw exception(ExceptionClass, "Cannot get return value of a generator that hasn't returned");
      return this.returned;
    },
    '__debugInfo(): array'(this: Generator): Value {
      return mapOf([['function', calleeName(this.frame)]]);
    },
  },
}));

export const ClosedGeneratorExceptionClass = builtinClass('class ClosedGeneratorException', () => ({
  extends: ExceptionClass,
}));
