/** Iterators that run one element ahead. */
import {
  argumentError,
  argumentTypeError,
  ArrayAccessClass,
  builtinClass,
  coerceArgument,
  construct,
  CountableClass,
  exception,
  instanceOf,
  PhpArray,
  StringableClass,
  stringKey,
  toBool,
  toKey,
  toString,
  Type,
  undefinedKey,
  type ClassLink,
  type Key,
  type PhpObject,
  type Value,
} from '../../../runtime/index.js';
import { callInner } from './inner-calls.js';
import { ArrayStore } from '../array-object/stores.js';
import { BadMethodCallExceptionClass, InvalidArgumentExceptionClass } from '../exceptions.js';
import { RecursiveIteratorClass } from '../interfaces.js';
import { attempt, CATCH_GET_CHILD } from './child-errors.js';
import { IteratorIteratorClass, OuterIterator } from './iterator-iterator.js';

const CALL_TOSTRING = 1;
const TOSTRING_USE_KEY = 2;
const TOSTRING_USE_CURRENT = 4;
const TOSTRING_USE_INNER = 8;
const TOSTRING_FLAGS = 15;
const FULL_CACHE = 256;
const PUBLIC_FLAGS = 0xffff;

class CachingIterator extends OuterIterator {
  flags = 0;
  isRecursive = false;
  children: PhpObject | null = null;
  private text = '';
  private cache = new ArrayStore(new PhpArray());

  get fullCache(): ArrayStore {
    if (this.constructed().flags & FULL_CACHE) return this.cache;
    throw this.misuse('does not use a full cache');
  }

  private misuse(complaint: string): PhpObject {
    return exception(
      BadMethodCallExceptionClass,
      `${this.phpClass.name} ${complaint} (see CachingIterator::__construct)`,
    );
  }

  construct(className: string, inner: PhpObject, flags: number): void {
    checkFlags(flags, 1);
    this.open(className, inner);
    this.flags = flags & PUBLIC_FLAGS;
  }

  override forget(): void {
    super.forget();
    this.text = '';
    this.children = null;
  }

  rewind(): void {
    this.restart();
    this.cache = new ArrayStore(new PhpArray());
    this.next();
  }

  next(): void {
    if (!this.fetch()) return;
    const { flags, inner } = this;
    if (flags & FULL_CACHE) this.cache.set(toKey(this.key), this.value!);
    if (this.isRecursive) attempt(flags, () => this.fetchChildren());
    if (flags & (TOSTRING_USE_INNER | CALL_TOSTRING))
      this.text = toString(flags & TOSTRING_USE_INNER ? inner : this.value!);
    this.advance();
  }

  private fetchChildren(): void {
    if (toBool(callInner(this.inner, 'haschildren')))
      this.children = construct(
        RecursiveCachingIteratorClass(),
        callInner(this.inner, 'getchildren'),
        this.flags,
      );
  }

  describe(): string {
    const { flags } = this.constructed();
    if (!(flags & TOSTRING_FLAGS)) throw this.misuse('does not fetch string value');
    if (flags & TOSTRING_USE_KEY) return toString(this.key);
    return flags & TOSTRING_USE_CURRENT ? toString(this.value ?? null) : this.text;
  }

  setFlags(flags: number): void {
    checkFlags(flags, 0);
    const dropped = this.constructed().flags & ~flags;
    if (dropped & (CALL_TOSTRING | TOSTRING_USE_INNER)) {
      const name = dropped & CALL_TOSTRING ? 'CALL_TO_STRING' : 'TOSTRING_USE_INNER';
      throw exception(InvalidArgumentExceptionClass, `Unsetting flag ${name} is not possible`);
    }
    if (flags & ~this.flags & FULL_CACHE) this.cache = new ArrayStore(new PhpArray());
    this.flags = flags & PUBLIC_FLAGS;
  }
}

function checkFlags(flags: number, position: number): void {
  const chosen = flags & TOSTRING_FLAGS;
  if (chosen & (chosen - 1)) {
    throw argumentError(
      position,
      'must contain only one of CachingIterator::CALL_TOSTRING, CachingIterator::TOSTRING_USE_KEY, CachingIterator::TOSTRING_USE_CURRENT, or CachingIterator::TOSTRING_USE_INNER',
    );
  }
}

function cacheKey(offset: Value): Key {
  return stringKey(coerceArgument(offset, 0, new Type('string')) as string);
}

export const CachingIteratorClass = builtinClass('class CachingIterator', () => ({
  extends: IteratorIteratorClass,
  implements: [StringableClass, ArrayAccessClass, CountableClass],
  Instance: CachingIterator,
  constants: {
    'int CALL_TOSTRING': CALL_TOSTRING,
    'int CATCH_GET_CHILD': CATCH_GET_CHILD,
    'int TOSTRING_USE_KEY': TOSTRING_USE_KEY,
    'int TOSTRING_USE_CURRENT': TOSTRING_USE_CURRENT,
    'int TOSTRING_USE_INNER': TOSTRING_USE_INNER,
    'int FULL_CACHE': FULL_CACHE,
  },
  methods: {
    '__construct(Iterator $iterator, int $flags = CachingIterator::CALL_TOSTRING)'(
      this: CachingIterator,
      inner: PhpObject,
      flags: number = CALL_TOSTRING,
    ): void {
      this.construct('CachingIterator', inner, flags);
    },
    'rewind(): ~void': CachingIterator.prototype.rewind,
    'valid(): ~bool': CachingIterator.prototype.hasElement,
    'next(): ~void': CachingIterator.prototype.next,
    'hasNext(): ~bool': CachingIterator.prototype.innerIsValid,
    '__toString(): string': CachingIterator.prototype.describe,
    'getFlags(): ~int'(this: CachingIterator): number {
      return this.constructed().flags;
    },
    'setFlags(int $flags): ~void': CachingIterator.prototype.setFlags,
    'offsetGet($key): ~mixed'(this: CachingIterator, offset: Value): Value {
      const key = cacheKey(offset);
      const value = this.fullCache.get(key);
      return value === undefined ? undefinedKey(String(key)) : value;
    },
    'offsetSet($key, mixed $value): ~void'(this: CachingIterator, offset: Value, value: Value): void {
      const key = cacheKey(offset);
      this.fullCache.set(key, value);
    },
    'offsetUnset($key): ~void'(this: CachingIterator, offset: Value): void {
      const key = cacheKey(offset);
      this.fullCache.delete(key);
    },
    'offsetExists($key): ~bool'(this: CachingIterator, offset: Value): boolean {
      const key = cacheKey(offset);
      return (this.fullCache.get(key) ?? null) !== null;
    },
    'getCache(): ~array'(this: CachingIterator): PhpArray {
      return this.fullCache.snapshot();
    },
    'count(): ~int'(this: CachingIterator): number {
      return this.fullCache.entries().size;
    },
  },
}));

export const RecursiveCachingIteratorClass: ClassLink = builtinClass(
  'class RecursiveCachingIterator',
  () => ({
    extends: CachingIteratorClass,
    implements: [RecursiveIteratorClass],
    methods: {
      '__construct(Iterator $iterator, int $flags = RecursiveCachingIterator::CALL_TOSTRING)'(
        this: CachingIterator,
        inner: Value,
        flags: number = CALL_TOSTRING,
      ): void {
        if (!instanceOf(inner, 'recursiveiterator')) throw argumentTypeError(0, 'RecursiveIterator', inner);
        this.construct('RecursiveCachingIterator', inner, flags);
        this.isRecursive = true;
      },
      'hasChildren(): ~bool'(this: CachingIterator): boolean {
        return this.constructed().children !== null;
      },
      'getChildren(): ~?RecursiveCachingIterator'(this: CachingIterator): Value {
        return this.constructed().children;
      },
    },
  }),
);
