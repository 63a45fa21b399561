import {
  argumentError,
  argumentTypeError,
  builtinClass,
  callMethod,
  construct,
  PhpArray,
  PhpObject,
  toString,
  type Value,
} from '../../../runtime/index.js';
import { RecursiveCachingIteratorClass } from './caching.js';
import { CATCH_GET_CHILD } from './child-errors.js';
import { RecursiveIteratorIteratorClass, RecursiveWalk, rootIterator, SELF_FIRST } from './recursive.js';

const BYPASS_CURRENT = 4;
const BYPASS_KEY = 8;

class TreeWalk extends RecursiveWalk {
  /** Indexed by the `PREFIX_` constants. */
  readonly parts = ['', '| ', '  ', '|-', '\\-', ''];
  postfix = '';

  prefix(): string {
    const [left, middle, middleLast, end, endLast, right] = this.parts;
    const innermost = this.level;
    const branches = this.levels.map((level) => {
      const hasNext = callMethod(level.iterator, 'hasnext') === true;
      return level === innermost ? (hasNext ? end : endLast) : hasNext ? middle : middleLast;
    });
    return left + branches.join('') + right;
  }

  entry(): string {
    const value = super.current();
    return value instanceof PhpArray ? 'Array' : toString(value);
  }

  override key(): Value {
    return this.flags & BYPASS_KEY ? super.key() : this.decorate(toString(super.key()));
  }

  override current(): Value {
    return this.flags & BYPASS_CURRENT ? super.current() : this.decorate(this.entry());
  }

  private decorate(text: string): string {
    return this.prefix() + text + this.postfix;
  }
}

export const RecursiveTreeIteratorClass = builtinClass('class RecursiveTreeIterator', () => ({
  extends: RecursiveIteratorIteratorClass,
  Instance: TreeWalk,
  constants: {
    'int BYPASS_CURRENT': BYPASS_CURRENT,
    'int BYPASS_KEY': BYPASS_KEY,
    'int PREFIX_LEFT': 0,
    'int PREFIX_MID_HAS_NEXT': 1,
    'int PREFIX_MID_LAST': 2,
    'int PREFIX_END_HAS_NEXT': 3,
    'int PREFIX_END_LAST': 4,
    'int PREFIX_RIGHT': 5,
  },
  methods: {
    '__construct($iterator, int $flags = RecursiveTreeIterator::BYPASS_KEY, int $cachingIteratorFlags = CachingIterator::CATCH_GET_CHILD, int $mode = RecursiveTreeIterator::SELF_FIRST)'(
      this: TreeWalk,
      source: Value,
      flags: number = BYPASS_KEY,
      cachingFlags: number = CATCH_GET_CHILD,
      mode: number = SELF_FIRST,
    ): void {
      if (!(source instanceof PhpObject)) throw argumentTypeError(0, 'object', source);
      this.open(construct(RecursiveCachingIteratorClass(), rootIterator(source), cachingFlags), mode, flags);
    },
    'key(): ~mixed': TreeWalk.prototype.key,
    'current(): ~mixed': TreeWalk.prototype.current,
    'getPrefix(): ~string': TreeWalk.prototype.prefix,
    'setPostfix(string $postfix): ~void'(this: TreeWalk, postfix: string): void {
      this.postfix = postfix;
    },
    'setPrefixPart(int $part, string $value): ~void'(this: TreeWalk, part: number, text: string): void {
      if (!(part in this.parts)) throw argumentError(0, 'must be a RecursiveTreeIterator::PREFIX_* constant');
      this.parts[part] = text;
    },
    'getEntry(): ~string': TreeWalk.prototype.entry,
    'getPostfix(): ~string'(this: TreeWalk): string {
      return this.postfix;
    },
  },
}));
