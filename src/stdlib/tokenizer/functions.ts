import { builtin, listOf, type PhpArray } from '../../runtime/index.js';
import { lexicon } from './lexicon.js';
import { tokenize } from './parsing.js';

export { TOKEN_PARSE } from './parsing.js';

export const token_get_all = builtin(
  'token_get_all(string $code, int $flags = 0): array',
  (code: string, flags: number): PhpArray =>
    listOf(tokenize(code, flags).map(({ id, text, line }) => (id < 256 ? text : listOf([id, text, line])))),
);

export const token_name = builtin(
  'token_name(int $id): string',
  (id: number): string => lexicon().names.get(id) ?? 'UNKNOWN',
);
