import {
  argumentError,
  builtinClass,
  hold,
  PhpArray,
  property,
  Ref,
  toBool,
  toString,
  type BuiltinBody,
  type PhpObject,
  type Value,
} from '../../../runtime/index.js';
import { preg_match, preg_match_all, preg_replace, preg_split } from '../../pcre/index.js';
import { compilePattern } from '../../pcre/matching/pattern.js';
import { InvalidArgumentExceptionClass } from '../exceptions.js';
import { intConstants } from '../int-constants.js';
import { RecursiveIteratorClass } from '../interfaces.js';
import { throwingWarnings } from '../warnings.js';
import { filteredChildren, FilterIteratorClass } from './filters.js';
import { forwarder, OuterIterator } from './iterator-iterator.js';

const USE_KEY = 1;
const INVERT_MATCH = 2;
const Mode = { MATCH: 0, GET_MATCH: 1, ALL_MATCHES: 2, SPLIT: 3, REPLACE: 4 } as const;

class RegexIterator extends OuterIterator {
  pattern = '';
  mode: number = Mode.MATCH;
  flags = 0;
  pregFlags = 0;

  accept(): boolean {
    if (!this.hasElement() || (!(this.flags & USE_KEY) && this.value instanceof PhpArray)) return false;
    return (
      this.apply(toString(this.flags & USE_KEY ? this.key : this.value!)) !== !!(this.flags & INVERT_MATCH)
    );
  }

  /** Returns whether `subject` matches. Every mode but the plainest also replaces the element. */
  private apply(subject: string): boolean {
    const { pattern, pregFlags, mode } = this;
    if (mode === Mode.MATCH) return preg_match(pattern, subject) === 1;
    const result = new Ref(null);
    if (mode === Mode.SPLIT) {
      const pieces = (this.value = hold(preg_split(pattern, subject, -1, pregFlags)));
      return pieces instanceof PhpArray && pieces.size > 1;
    }
    if (mode === Mode.REPLACE) {
      const replaced = preg_replace(pattern, toString(property(this, 'replacement')), subject, -1, result);
      this[this.flags & USE_KEY ? 'key' : 'value'] = replaced;
      return result.value !== 0;
    }
    const count = (mode === Mode.GET_MATCH ? preg_match : preg_match_all)(
      pattern,
      subject,
      result,
      pregFlags,
    );
    this.value = result.value;
    return toBool(count);
  }
}

function modeArgument(mode: number, position: number): number {
  if (mode >= Mode.MATCH && mode <= Mode.REPLACE) return mode;
  throw argumentError(
    position,
    'must be RegexIterator::MATCH, RegexIterator::GET_MATCH, RegexIterator::ALL_MATCHES, RegexIterator::SPLIT, or RegexIterator::REPLACE',
  );
}

function regexOpener(className: string): BuiltinBody {
  return function (
    this: RegexIterator,
    inner: PhpObject,
    pattern: string,
    mode: number = Mode.MATCH,
    flags: number,
    pregFlags: number,
  ): void {
    modeArgument(mode, 2);
    throwingWarnings(InvalidArgumentExceptionClass, () => compilePattern(pattern));
    this.open(className, inner);
    Object.assign(this, { pattern, mode, flags, pregFlags });
  };
}

function getter(setting: 'pattern' | 'mode' | 'flags' | 'pregFlags'): BuiltinBody {
  return function (this: RegexIterator): Value {
    return this.constructed()[setting];
  };
}

export const RegexIteratorClass = builtinClass('class RegexIterator', () => ({
  extends: FilterIteratorClass,
  Instance: RegexIterator,
  constants: {
    'int USE_KEY': USE_KEY,
    'int INVERT_MATCH': INVERT_MATCH,
    ...intConstants(Mode),
  },
  properties: { '?string $replacement': null },
  methods: {
    '__construct(Iterator $iterator, string $pattern, int $mode = RegexIterator::MATCH, int $flags = 0, int $pregFlags = 0)':
      regexOpener('RegexIterator'),
    'accept(): ~bool': RegexIterator.prototype.accept,
    'getMode(): ~int': getter('mode'),
    'setMode(int $mode): ~void'(this: RegexIterator, mode: number): void {
      this.constructed().mode = modeArgument(mode, 0);
    },
    'getFlags(): ~int': getter('flags'),
    'setFlags(int $flags): ~void'(this: RegexIterator, flags: number): void {
      this.constructed().flags = flags;
    },
    'getRegex(): ~string': getter('pattern'),
    'getPregFlags(): ~int': getter('pregFlags'),
    'setPregFlags(int $pregFlags): ~void'(this: RegexIterator, flags: number): void {
      this.constructed().pregFlags = flags;
    },
  },
}));

export const RecursiveRegexIteratorClass = builtinClass('class RecursiveRegexIterator', () => ({
  extends: RegexIteratorClass,
  implements: [RecursiveIteratorClass],
  methods: {
    '__construct(RecursiveIterator $iterator, string $pattern, int $mode = RecursiveRegexIterator::MATCH, int $flags = 0, int $pregFlags = 0)':
      regexOpener('RecursiveRegexIterator'),
    'accept(): ~bool'(this: RegexIterator): boolean {
      return this.value instanceof PhpArray ? this.value.size > 0 : this.accept();
    },
    'hasChildren(): ~bool': forwarder('haschildren'),
    'getChildren(): ~RecursiveRegexIterator'(this: RegexIterator): Value {
      return filteredChildren(this, this.pattern, this.mode, this.flags, this.pregFlags);
    },
  },
}));
