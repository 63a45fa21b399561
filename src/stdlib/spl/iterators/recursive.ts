import {
  argumentError,
  builtinClass,
  callMethod,
  error,
  exception,
  instanceOf,
  PhpObject,
  toBool,
  type Cursor,
  type Value,
} from '../../../runtime/index.js';
import { requireTraversable } from '../refusals.js';
import { callInner, isValid } from './inner-calls.js';
import { InvalidArgumentExceptionClass, UnexpectedValueExceptionClass } from '../exceptions.js';
import { OuterIteratorClass } from '../interfaces.js';
import { SteppingCursor } from '../stepping-cursor.js';
import { overrides, overridesIteration } from '../subclassing.js';
import { attempt, CATCH_GET_CHILD } from './child-errors.js';

const LEAVES_ONLY = 0;
export const SELF_FIRST = 1;
const CHILD_FIRST = 2;
const UNLIMITED = -1;

interface Level {
  readonly iterator: PhpObject;
  /** What is still to do for the iterator's current element. */
  pending: 'validate' | 'classify' | 'yield' | 'descend' | 'advance';
}

/** A depth-first walk that stops at each element it yields. */
export class RecursiveWalk extends PhpObject {
  readonly levels: Level[] = [];
  mode = LEAVES_ONLY;
  flags = 0;
  maxDepth = UNLIMITED;
  private isIterating = false;

  get depth(): number {
    if (this.levels.length > 0) return this.levels.length - 1;
    throw error(`The ${this.phpClass.displayName} instance wasn't initialized properly`);
  }

  get level(): Level {
    return this.levels[this.depth];
  }

  open(root: Value, mode: number, flags: number): void {
    if (!instanceOf(root, 'recursiveiterator'))
      throw exception(
        InvalidArgumentExceptionClass,
        'An instance of RecursiveIterator or IteratorAggregate creating it is required',
      );
    this.levels.splice(0, Infinity, { iterator: root, pending: 'validate' });
    this.mode = mode;
    this.flags = flags;
    this.maxDepth = UNLIMITED;
    this.isIterating = false;
  }

  /** Calls one of the methods that do nothing unless a subclass overrides them. */
  private notify(key: string, flags = 0): void {
    if (overrides(this, key)) attempt(flags, () => callMethod(this, key));
  }

  private ask(key: 'haschildren' | 'getchildren'): Value {
    return overrides(this, `call${key}`)
      ? callMethod(this, `call${key}`)
      : callInner(this.level.iterator, key);
  }

  override cursor(): Cursor | undefined {
    if (this.levels.length === 0) throw error('Object is not initialized');
    return overridesIteration(this)
      ? undefined
      : new SteppingCursor<Value>(this, () => (this.valid() ? this.current() : undefined));
  }

  override methodDelegate(): PhpObject {
    return this.level.iterator;
  }

  key(): Value {
    return callInner(this.level.iterator, 'key');
  }

  current(): Value {
    return callInner(this.level.iterator, 'current');
  }

  rewind(): void {
    while (this.levels.length > 1) {
      this.levels.pop();
      this.notify('endchildren');
    }
    this.level.pending = 'validate';
    callInner(this.level.iterator, 'rewind');
    if (!this.isIterating) this.notify('beginiteration');
    this.isIterating = true;
    this.next();
  }

  valid(): boolean {
    for (let depth = this.depth; depth >= 0; depth--) if (isValid(this.levels[depth].iterator)) return true;
    if (this.isIterating) this.notify('enditeration');
    this.isIterating = false;
    return false;
  }

  next(): void {
    while (!this.step(this.level));
  }

  /** Returns whether the walk has come to an element, or to its end. */
  private step(level: Level): boolean {
    const { flags } = this;
    switch (level.pending) {
      case 'advance':
        attempt(flags, () => callInner(level.iterator, 'next'));
        level.pending = 'validate';
        return false;
      case 'validate':
        if (!isValid(level.iterator)) return this.ascend();
        level.pending = 'classify';
        return false;
      case 'classify':
        level.pending = 'advance';
        if (toBool(attempt(flags, () => this.ask('haschildren')))) {
          if (this.maxDepth === UNLIMITED || this.maxDepth > this.depth) {
            level.pending = this.mode === SELF_FIRST ? 'yield' : 'descend';
            return false;
          }
          if (this.mode === LEAVES_ONLY) return false;
        }
        this.notify('nextelement', flags);
        return true;
      case 'yield':
        this.notify('nextelement');
        level.pending = this.mode === SELF_FIRST ? 'descend' : 'advance';
        return true;
      case 'descend':
        this.descend(level);
        return false;
    }
  }

  private descend(level: Level): void {
    const children = attempt(this.flags, () => this.ask('getchildren'));
    if (children === undefined) {
      level.pending = 'advance';
      return;
    }
    if (!instanceOf(children, 'recursiveiterator'))
      throw exception(
        UnexpectedValueExceptionClass,
        'Objects returned by RecursiveIterator::getChildren() must implement RecursiveIterator',
      );
    level.pending = this.mode === CHILD_FIRST ? 'yield' : 'advance';
    this.levels.push({ iterator: children, pending: 'validate' });
    callInner(children, 'rewind');
    this.notify('beginchildren', this.flags);
  }

  private ascend(): boolean {
    if (this.levels.length === 1) return true;
    this.notify('endchildren', this.flags);
    // The callback may have rewound the walk.
    if (this.levels.length > 1) this.levels.pop();
    return false;
  }
}

/** `source`, or the iterator that it makes if it is an aggregate. */
export function rootIterator(source: PhpObject): PhpObject {
  if (!source.phpClass.ancestry.has('iteratoraggregate')) return source;
  return requireTraversable(callMethod(source, 'getiterator'), source.phpClass);
}

export const RecursiveIteratorIteratorClass = builtinClass('class RecursiveIteratorIterator', () => ({
  implements: [OuterIteratorClass],
  Instance: RecursiveWalk,
  refuses: { cloning: true },
  constants: {
    'int LEAVES_ONLY': LEAVES_ONLY,
    'int SELF_FIRST': SELF_FIRST,
    'int CHILD_FIRST': CHILD_FIRST,
    'int CATCH_GET_CHILD': CATCH_GET_CHILD,
  },
  methods: {
    '__construct(Traversable $iterator, int $mode = RecursiveIteratorIterator::LEAVES_ONLY, int $flags = 0)'(
      this: RecursiveWalk,
      source: PhpObject,
      mode: number = LEAVES_ONLY,
      flags: number,
    ): void {
      this.open(rootIterator(source), mode, flags);
    },
    'rewind(): ~void': RecursiveWalk.prototype.rewind,
    'valid(): ~bool': RecursiveWalk.prototype.valid,
    'key(): ~mixed': RecursiveWalk.prototype.key,
    'current(): ~mixed': RecursiveWalk.prototype.current,
    'next(): ~void': RecursiveWalk.prototype.next,
    'getDepth(): ~int'(this: RecursiveWalk): number {
      return this.depth;
    },
    'getSubIterator(?int $level = null): ~?RecursiveIterator'(
      this: RecursiveWalk,
      depth: number | null,
    ): Value {
      return depth === null ? this.level.iterator : (this.levels[depth]?.iterator ?? null);
    },
    'getInnerIterator(): ~RecursiveIterator'(this: RecursiveWalk): Value {
      return this.level.iterator;
    },
    'beginIteration(): ~void'(): void {},
    'endIteration(): ~void'(): void {},
    'callHasChildren(): ~bool'(this: RecursiveWalk): Value {
      return callInner(this.level.iterator, 'haschildren');
    },
    'callGetChildren(): ~?RecursiveIterator'(this: RecursiveWalk): Value {
      return callInner(this.level.iterator, 'getchildren');
    },
    'beginChildren(): ~void'(): void {},
    'endChildren(): ~void'(): void {},
    'nextElement(): ~void'(): void {},
    'setMaxDepth(int $maxDepth = -1): ~void'(this: RecursiveWalk, depth: number): void {
      if (depth < UNLIMITED) throw argumentError(0, 'must be greater than or equal to -1');
      this.maxDepth = Math.min(depth, 0x7fffffff);
    },
    'getMaxDepth(): ~int|false'(this: RecursiveWalk): Value {
      return this.maxDepth !== UNLIMITED && this.maxDepth;
    },
  },
}));
