import {
  argumentError,
  argumentTypeError,
  assignProperty,
  builtinClass,
  instantiate,
  isInt,
  listOf,
  PhpArray,
  property,
  StringableClass,
  TypeErrorClass,
  valueName,
  type PhpClass,
  type PhpObject,
  type Value,
} from '../../runtime/index.js';
import { isIgnorable, lexicon } from './lexicon.js';
import { tokenize } from './parsing.js';

function construct(this: PhpObject, id: Value, text: string, line: Value, position: Value): void {
  assignProperty(this, 'id', id);
  assignProperty(this, 'text', text);
  assignProperty(this, 'line', line);
  assignProperty(this, 'pos', position);
}

function hasKind(token: PhpObject, kind: Value): boolean | undefined {
  return isInt(kind) || typeof kind === 'string'
    ? property(token, isInt(kind) ? 'id' : 'text') === kind
    : undefined;
}

export const PhpTokenClass = builtinClass('class PhpToken', () => ({
  implements: [StringableClass],
  properties: {
    'public int $id': undefined,
    'public string $text': undefined,
    'public int $line': undefined,
    'public int $pos': undefined,
  },
  methods: {
    'static tokenize(string $code, int $flags = 0): array'(
      this: PhpClass,
      code: string,
      flags: number,
    ): PhpArray {
      return listOf(
        tokenize(code, flags).map(({ id, text, line, position }) => {
          const token = instantiate(this.phpClass);
          construct.call(token, id, text, line, position);
          return token;
        }),
      );
    },
    'final __construct(int64 $id, string $text, int64 $line = -1, int64 $pos = -1)': construct,
    'is($kind): bool'(this: PhpObject, kind: Value): boolean {
      if (!(kind instanceof PhpArray)) {
        const result = hasKind(this, kind);
        if (result === undefined) throw argumentTypeError(0, 'string|int|array', kind);
        return result;
      }
      return kind.values().some((element) => {
        const result = hasKind(this, element);
        if (result !== undefined) return result;
        throw argumentError(
          0,
          `must only have elements of type string|int, ${valueName(element)} given`,
          TypeErrorClass,
        );
      });
    },
    'isIgnorable(): bool'(this: PhpObject): boolean {
      return isIgnorable(Number(property(this, 'id')));
    },
    'getTokenName(): ?string'(this: PhpObject): string | null {
      const id = Number(property(this, 'id'));
      return id < 256 ? String.fromCharCode(id & 255) : (lexicon().names.get(id) ?? null);
    },
    '__toString(): string'(this: PhpObject): Value {
      return property(this, 'text');
    },
  },
}));
