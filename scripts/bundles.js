/** Bundles what `phlower run` loads, from the modules in dist/, so that it starts quickly. */
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** `cli/runner/bundles.ts` evaluates these itself, to give V8 their cached bytecode. */
const AS_FUNCTION = { banner: { js: '(function (module, require) {"use strict";' }, footer: { js: '})' } };

/** `terminal.js` is only for `--help` and `--version`, and finds the package from its own place. */
const AS_FILE = { external: ['./cli/terminal.js'] };

const BUNDLES = [
  ['launch.cjs', 'cli/runner/launch.js', AS_FILE],
  ['thread.cjs', 'cli/runner/thread.js', AS_FILE],
  ['program.js', 'cli/runner/program.js', AS_FUNCTION],
  ['compiler.js', 'compiler/index.js', AS_FUNCTION],
];

/** See `hosts/linkage.ts`. */
const literalLinkage = {
  name: 'literal-linkage',
  setup({ onLoad }) {
    onLoad({ filter: /hosts[\\/]linkage\.js$/ }, async ({ path }) => {
      const tables = { runtime: '../runtime/entry.js', stdlib: '../stdlib/entry.js' };
      const namespaces = await import(pathToFileURL(path));
      const statements = Object.entries(tables).map(([table, specifier]) => {
        const fields = Object.keys(namespaces[table]).map((name) => `${name}: ${table}Module.${name}`);
        return `import * as ${table}Module from '${specifier}'; export const ${table} = { ${fields} };`;
      });
      return { contents: statements.join('\n') };
    });
  },
};

/** esbuild escapes everything but regular expressions. */
function asAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export async function writeBundles(dist) {
  const directory = join(dist, 'bundles');
  const results = await Promise.all(
    BUNDLES.map(([, entry, options]) =>
      build({
        ...options,
        entryPoints: [entry],
        absWorkingDir: dist,
        outdir: directory,
        bundle: true,
        format: 'cjs',
        platform: 'node',
        target: 'node20',
        legalComments: 'eof',
        // A third less text to read at every start. The names stay, for profiles and stack traces.
        minifyWhitespace: true,
        lineLimit: 200,
        plugins: [literalLinkage],
        write: false,
      }),
    ),
  );
  const identity = createHash('sha256');
  mkdirSync(directory, { recursive: true });
  results.forEach(({ outputFiles: [{ text }] }, index) => {
    const contents = asAscii(text);
    writeFileSync(join(directory, BUNDLES[index][0]), contents);
    identity.update(contents);
  });
  writeFileSync(join(directory, 'build-id'), identity.digest('hex'));
}
