/** `IteratorIterator`, and the state that all the iterators derived from it share. */
import {
  builtinClass,
  error,
  exception,
  findClass,
  iteratorOf,
  PhpObject,
  replace,
  withShortcut,
  type PhpClass,
  type Value,
} from '../../../runtime/index.js';
import { requireTraversable } from '../refusals.js';
import { callInner, isValid } from './inner-calls.js';
import { BadMethodCallExceptionClass, LogicExceptionClass } from '../exceptions.js';
import { OuterIteratorClass } from '../interfaces.js';

function notConstructed(): PhpObject {
  return error('The object is in an invalid state as the parent constructor was not called');
}

/** Steps through an inner iterator, and keeps the element that it fetched last. */
export class OuterIterator extends PhpObject {
  /** `undefined` until the constructor has run. */
  wrapped: PhpObject | null | undefined = undefined;
  /** The `Iterator` of `wrapped`, which may be an aggregate. */
  protected iterator: PhpObject | null = null;
  /** `undefined` when no element is fetched. */
  value: Value | undefined = undefined;
  key: Value = null;
  position = 0;

  get inner(): PhpObject {
    return this.constructed().iterator!;
  }

  constructed(): this {
    if (this.wrapped === undefined) throw notConstructed();
    return this;
  }

  /** `className` is the built-in class whose constructor is running. */
  open(className: string, wrapped: PhpObject | null): void {
    if (this.wrapped !== undefined)
      throw exception(
        BadMethodCallExceptionClass,
        `${className}::getIterator() must be called exactly once per instance`,
      );
    this.adopt(wrapped);
  }

  adopt(wrapped: PhpObject | null): void {
    this.iterator = wrapped && iteratorOf(wrapped);
    this.wrapped = wrapped;
  }

  forget(): void {
    this.value = replace(undefined, this.value);
    this.key = null;
  }

  restart(): void {
    this.forget();
    this.position = 0;
    callInner(this.inner, 'rewind');
  }

  advance(): void {
    callInner(this.inner, 'next');
    this.position++;
  }

  innerIsValid(): boolean {
    return this.constructed().iterator !== null && isValid(this.inner);
  }

  /** Takes the inner iterator's element, which the caller knows to be valid. */
  take(): void {
    this.forget();
    this.value = replace(callInner(this.inner, 'current'), this.value);
    this.key = callInner(this.inner, 'key');
  }

  fetch(): boolean {
    this.forget();
    if (!this.innerIsValid()) return false;
    this.take();
    return true;
  }

  step(): void {
    this.forget();
    this.advance();
  }

  override methodDelegate(): PhpObject | undefined {
    return this.wrapped ?? undefined;
  }

  hasElement(): boolean {
    return this.constructed().value !== undefined;
  }
}

function downcast(phpClass: PhpClass, name: string): PhpClass {
  const base = findClass(name);
  if (base !== undefined && phpClass.isA(base) && base.ancestry.has('traversable')) return base;
  throw exception(
    LogicExceptionClass,
    'Class to downcast to not found or not base class or does not implement Traversable',
  );
}

export const IteratorIteratorClass = builtinClass('class IteratorIterator', () => ({
  implements: [OuterIteratorClass],
  Instance: OuterIterator,
  refuses: { cloning: true },
  methods: {
    '__construct(Traversable $iterator, ?string $class = null)'(
      this: OuterIterator,
      source: PhpObject,
      name: string | null,
    ): void {
      if (source.phpClass.ancestry.has('iterator')) return this.open('IteratorIterator', source);
      const phpClass = name === null ? source.phpClass : downcast(source.phpClass, name);
      const inner = (
        phpClass.methods.get('getiterator') ?? source.phpClass.methods.get('getiterator')!
      ).callOn(source);
      this.open('IteratorIterator', requireTraversable(inner, phpClass));
    },
    'getInnerIterator(): ~?Iterator'(this: OuterIterator): Value {
      return this.constructed().wrapped ?? null;
    },
    'rewind(): ~void'(this: OuterIterator): void {
      this.restart();
      this.fetch();
    },
    'valid(): ~bool': withShortcut(function (this: OuterIterator) {
      return this.value === undefined ? undefined : true;
    }, OuterIterator.prototype.hasElement),
    'key(): ~mixed'(this: OuterIterator): Value {
      return this.constructed().key;
    },
    'current(): ~mixed': withShortcut(
      function (this: OuterIterator) {
        return this.value;
      },
      function (this: OuterIterator): Value {
        return this.constructed().value ?? null;
      },
    ),
    'next(): ~void'(this: OuterIterator): void {
      this.step();
      this.fetch();
    },
  },
}));

/** The constructor of a class that takes nothing but the iterator. */
export function opener(className: string): (this: OuterIterator, inner: PhpObject) => void {
  return function (inner) {
    this.open(className, inner);
  };
}

/** A method that only calls the inner iterator's method `key`. */
export function forwarder(key: string): (this: OuterIterator) => Value {
  return function () {
    return callInner(this.inner, key);
  };
}
