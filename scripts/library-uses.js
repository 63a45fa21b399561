import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** A program that links nothing that can reach the host's files or process gets the smaller host. */
export const USES_MACHINE = /\b(?:fileSystem|workingDirectory|host\.process)\b/;
/** A program that links nothing that looks functions up, and has no dynamic call, links none for its strings. */
export const FINDS_FUNCTIONS =
  /\b(?:resolveCallable|isCallable|callable(?=\()|findFunction|requireFunction|\w+\.functions)\b/;

/** The top-level declarations of a built module, each with the names that it mentions. */
function declarationsOf(path) {
  const code = readFileSync(path, 'utf8');
  const imported = new Map();
  for (const [, names] of code.matchAll(/^import \{([^}]*)\} from "(?![./]*runtime)/gm))
    for (const [, name, local = name] of names.matchAll(/([\w$]+)(?: as ([\w$]+))?/g))
      imported.set(local, name);
  const start = /^(?=(?:export )?(?:const|let|function\*?|class) )/m;
  return code
    .replace(/^import [^;]*;/gm, '')
    .split(start)
    .slice(1)
    .map((text) => {
      const [, isExported, name = ''] = /^(export )?\S+ ([\w$]+)?/.exec(text);
      const mentions = [...new Set(text.match(/[\w$]+/g))].map(
        (word) => imported.get(word) ?? `${path} ${word}`,
      );
      return { text, mentions, keys: [`${path} ${name}`, ...(isExported ? [name] : [])], path, name };
    });
}

/** The exports of the library whose code matches `use`, itself or through what it mentions. */
export async function exportsThat(use, directory) {
  const declarations = readdirSync(directory, { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => declarationsOf(join(directory, name)));
  const users = new Map();
  for (const declaration of declarations) {
    for (const key of declaration.mentions) (users.get(key) ?? users.set(key, []).get(key)).push(declaration);
  }
  const found = new Set(declarations.filter(({ text }) => use.test(text)));
  for (const { keys } of found)
    for (const user of keys.flatMap((key) => users.get(key) ?? [])) found.add(user);
  const values = await Promise.all(
    [...found].map(async ({ path, name }) => (await import(pathToFileURL(path)))[name]),
  );
  return new Set(values.filter((value) => typeof value === 'function'));
}
