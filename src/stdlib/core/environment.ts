/** The environment and the command line. */
import {
  argumentError,
  builtin,
  globals,
  listOf,
  mapOf,
  perRealm,
  PhpArray,
  realm,
  toString,
  type Ref,
  type Value,
} from '../../runtime/index.js';

/** A copy, so that `putenv` changes nothing outside the program. */
export const environment = perRealm(() => new Map(Object.entries(realm.host.environment ?? {})));

export const getenv = builtin(
  'getenv(?string $name = null, bool $local_only = false): array|string|false',
  (name: string | null): Value => (name === null ? mapOf(environment()) : (environment().get(name) ?? false)),
);

export const putenv = builtin('putenv(string $assignment): bool', (assignment: string): true => {
  const split = assignment.indexOf('=');
  if (assignment === '' || split === 0) throw argumentError(0, 'must have a valid syntax');
  if (split < 0) environment().delete(assignment);
  else environment().set(assignment.slice(0, split), assignment.slice(split + 1));
  return true;
});

function commandLine(): string[] | undefined {
  const server = globals().variable('_SERVER').box.content;
  const argv =
    (server instanceof PhpArray ? server.get('argv') : undefined) ?? globals().variable('argv').box.content;
  return argv instanceof PhpArray ? argv.values().map(toString) : undefined;
}

/** By name, the colons after an option: one for a required value, two for an optional one. */
function optionTable(specifications: string[]): Map<string, number> {
  return new Map(
    specifications.map((text) => {
      const name = text.replace(/::?$/, '');
      return [name, text.length - name.length];
    }),
  );
}

export const getopt = builtin(
  'getopt(string $short_options, array $long_options = [], &$rest_index = null): array|false',
  (shortOptions: string, longOptions: PhpArray, restIndex?: Ref): PhpArray | false => {
    if (restIndex !== undefined) restIndex.value = 1;
    const words = commandLine();
    if (words === undefined) return false;
    const short = optionTable(shortOptions.match(/[a-z\d]:{0,2}/giy) ?? []);
    const long = optionTable(longOptions.values().map(toString));
    const found = new Map<string, (string | false)[]>();
    let next = 1;
    const take = (name: string, colons: number | undefined, attached?: string): void => {
      if (colons === undefined || (colons === 1 && attached === undefined && next >= words.length)) return;
      const value = colons > 0 && (attached ?? (colons === 1 && words[next++]));
      found.set(name, [...(found.get(name) ?? []), value]);
    };
    while (next < words.length && /^-./s.test(words[next])) {
      const word = words[next++];
      if (word === '--') break;
      if (word[1] === '-') {
        const [, name, attached] = /^--([^=]*)(?:=(.*))?/s.exec(word)!;
        take(name, long.get(name), attached);
        continue;
      }
      for (let index = 1; index < word.length; index++) {
        const colons = short.get(word[index]);
        take(
          word[index],
          colons,
          index + 1 < word.length ? word.slice(index + 1).replace(/^=/, '') : undefined,
        );
        if (colons) break;
      }
    }
    if (restIndex !== undefined) restIndex.value = next;
    return mapOf(
      [...found].map(([name, values]) => [name, values.length === 1 ? values[0] : listOf(values)]),
    );
  },
);
