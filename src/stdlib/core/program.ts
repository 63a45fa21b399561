/** The running program. */
import {
  builtin,
  builtinAlias,
  echo,
  Halt,
  listOf,
  realm,
  type Int,
  type PhpArray,
} from '../../runtime/index.js';

export const exit = builtin('exit(string|int $status = 0): never', (status: string | Int): never => {
  if (typeof status === 'string') echo(status);
  throw new Halt(typeof status === 'string' ? 0 : Number(BigInt(status) & 255n));
});

export const die = builtinAlias('die', exit);

export const get_included_files = builtin('get_included_files(): array', (): PhpArray =>
  listOf([...realm.includedFiles]),
);

export const get_required_files = builtinAlias('get_required_files', get_included_files);
