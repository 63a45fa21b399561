/** What `TOKEN_PARSE` adds to scanning: syntax errors, and keywords that serve as names. */
import { exception, ParseErrorClass, realm } from '../../runtime/index.js';
import { scan, type Token } from './lexer.js';
import { isIgnorable } from './lexicon.js';
import * as T from './tokens.js';

export const TOKEN_PARSE = 1;

export function tokenize(source: string, flags: number): Token[] {
  const tokens = scan(source);
  if (flags & TOKEN_PARSE) {
    checkSyntax(source);
    demoteKeywords(tokens.filter(({ id }) => !isIgnorable(id)));
  }
  return tokens;
}

/** Only a host that can compile at run time finds syntax errors. */
function checkSyntax(source: string): void {
  const result = realm.host.loader?.evaluate?.(`?>${source}`, '');
  if (result === undefined || !('isSyntaxError' in result) || !result.isSyntaxError) return;
  const thrown = exception(ParseErrorClass, result.message);
  thrown.write('file', '');
  thrown.write('line', result.line);
  throw thrown;
}

function demoteKeywords(tokens: Token[]): void {
  const text = (index: number): string => tokens[index]?.text.toLowerCase() ?? '';
  tokens.forEach((token, index) => {
    if (token.id < T.T_INCLUDE || token.id > T.T_NS_C) return;
    const [before, after] = [text(index - 1), text(index + 1)];
    const isMember =
      before === '::' || (after === '(' && (before === '&' ? text(index - 2) : before) === 'function');
    const isConstant = after === '=' || (before === 'case' && after === ';' && token.id < T.T_LINE);
    const isArgument = after === ':' && (before === '(' || before === ',');
    const isModifier = token.id >= T.T_STATIC && token.id <= T.T_READONLY;
    const isTraitRule =
      (after === 'as' && (before === '{' || before === ';')) ||
      (before === 'as' && after === ';' && !isModifier);
    if (isMember || isConstant || isArgument || isTraitRule || before === 'namespace') token.id = T.T_STRING;
  });
}
