/** The spellings and names of tokens. */
import * as tokens from './tokens.js';

/** The keywords that are not spelled as their tokens are named. */
const IRREGULAR_KEYWORDS =
  'or LOGICAL_OR xor LOGICAL_XOR and LOGICAL_AND die EXIT __halt_compiler HALT_COMPILER __line__ LINE __file__ FILE __dir__ DIR ' +
  '__class__ CLASS_C __trait__ TRAIT_C __method__ METHOD_C __function__ FUNC_C __property__ PROPERTY_C __namespace__ NS_C';

const OPERATORS =
  '#[ ATTRIBUTE += PLUS_EQUAL -= MINUS_EQUAL *= MUL_EQUAL /= DIV_EQUAL .= CONCAT_EQUAL %= MOD_EQUAL &= AND_EQUAL |= OR_EQUAL ' +
  '^= XOR_EQUAL <<= SL_EQUAL >>= SR_EQUAL ??= COALESCE_EQUAL || BOOLEAN_OR && BOOLEAN_AND == IS_EQUAL != IS_NOT_EQUAL ' +
  '<> IS_NOT_EQUAL === IS_IDENTICAL !== IS_NOT_IDENTICAL <= IS_SMALLER_OR_EQUAL >= IS_GREATER_OR_EQUAL <=> SPACESHIP << SL ' +
  '>> SR ++ INC -- DEC -> OBJECT_OPERATOR ?-> NULLSAFE_OBJECT_OPERATOR => DOUBLE_ARROW :: DOUBLE_COLON \\ NS_SEPARATOR ' +
  '... ELLIPSIS ?? COALESCE ** POW **= POW_EQUAL |> PIPE';

const CASTS =
  'int INT_CAST integer INT_CAST float DOUBLE_CAST double DOUBLE_CAST real DOUBLE_CAST string STRING_CAST binary STRING_CAST ' +
  'array ARRAY_CAST object OBJECT_CAST bool BOOL_CAST boolean BOOL_CAST unset UNSET_CAST void VOID_CAST';

export interface Lexicon {
  readonly names: ReadonlyMap<number, string>;
  /** By lower-case spelling. */
  readonly keywords: ReadonlyMap<string, number>;
  readonly operators: ReadonlyMap<string, number>;
  readonly casts: ReadonlyMap<string, number>;
}

let built: Lexicon | undefined;

export function lexicon(): Lexicon {
  return (built ??= build());
}

function build(): Lexicon {
  const ids = new Map<string, number>(Object.entries(tokens));
  const table = (pairs: string): Map<string, number> =>
    new Map(
      Array.from(pairs.matchAll(/(\S+) (\S+)/g), ([, spelling, name]) => [spelling, ids.get(`T_${name}`)!]),
    );
  const keywords = table(IRREGULAR_KEYWORDS);
  const names = new Map<number, string>();
  for (const [name, id] of ids) {
    names.set(id, name);
    if (id < tokens.T_INCLUDE || id > tokens.T_CALLABLE || /LOGICAL|_FROM|HALT/.test(name)) continue;
    keywords.set(name.slice(2).replace('_SET', '(set)').toLowerCase(), id);
  }
  names.set(tokens.T_DOUBLE_COLON, 'T_DOUBLE_COLON');
  return { names, keywords, operators: table(OPERATORS), casts: table(CASTS) };
}

export function isIgnorable(id: number): boolean {
  return (
    id === tokens.T_WHITESPACE ||
    id === tokens.T_COMMENT ||
    id === tokens.T_DOC_COMMENT ||
    id === tokens.T_OPEN_TAG
  );
}
