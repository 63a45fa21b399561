/** docs/library.md, from the definitions of the built standard library. */
import { readFileSync } from 'node:fs';

const LIBRARY = new URL('../dist/stdlib/', import.meta.url);
export const LIBRARY_PAGE = new URL('../docs/library.md', import.meta.url);

const INTRODUCTION = `# Standard library

<!-- Written by "npm run docs". Do not edit. -->

These are the built-in functions, classes and constants that Phlower has. Using any other raises PHP's \`Error\` with its name, and [\`phlower check\`](cli.md#phlower-check) finds such uses without running anything. [Compatibility](compatibility.md) lists where behaviour differs from PHP's.`;

async function namesOf(extension) {
  const names = { Functions: [], Classes: [], Constants: [] };
  for (const [name, definition] of Object.entries(await import(new URL(`${extension}/index.js`, LIBRARY)))) {
    if (definition?.routine) names.Functions.push(definition.routine.name);
    else if (definition?.className) names.Classes.push(definition.className);
    else names.Constants.push(name);
  }
  return { extension, names };
}

function section({ extension, names }) {
  const lists = Object.entries(names)
    .filter(([, list]) => list.length > 0)
    .map(
      ([kind, list]) =>
        `**${kind}:** ${list
          .sort()
          .map((name) => `\`${name}\``)
          .join(', ')}`,
    );
  return [`## ${extension}`, ...lists].join('\n\n');
}

export async function libraryPage() {
  const index = readFileSync(new URL('index.js', LIBRARY), 'utf8');
  const folders = [...index.matchAll(/"\.\/([^/]+)\/index\.js"/g)].map(([, folder]) => folder).sort();
  const extensions = await Promise.all(folders.map(namesOf));
  const kinds = Object.keys(extensions[0].names);
  const total = (kind) => extensions.reduce((sum, { names }) => sum + names[kind].length, 0);
  const table = [
    ['Part', ...kinds],
    ['---', ...kinds.map(() => '--:')],
    ...extensions.map(({ extension, names }) => [
      `[${extension}](#${extension})`,
      ...kinds.map((kind) => names[kind].length),
    ]),
    ['Total', ...kinds.map(total)],
  ].map((cells) => `| ${cells.join(' | ')} |`);
  return `${[INTRODUCTION, table.join('\n'), ...extensions.map(section)].join('\n\n')}\n`;
}
