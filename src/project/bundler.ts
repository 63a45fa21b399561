/** Joins compiled files and the runtime, with esbuild. */
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { withoutImpossibleTests } from './impossible-tests.js';
import { withInlinedConstants } from './inlined-constants.js';
import type { Plan } from './plan.js';
import { shortenedNames } from './private-names.js';
import { withReusedNames } from './renaming.js';
import { withoutUnusedMethods } from './unused-methods.js';

const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The modules without which nothing can make an object, look into one, or catch an error. */
const OBJECT_MODEL =
  /^dist\/(?:runtime\/(?:objects\/(?!(?:object|class|modifiers|lookup)\.js)|errors\/throwable|lifetimes\/(?!observer))|stdlib\/core\/)/;

/** `modules` holds the code for what `main` imports from `php:…`. */
export async function bundleProgram(
  main: string,
  modules: ReadonlyMap<string, string>,
  plan: Plan,
  minify: boolean,
): Promise<string> {
  const link = (isClassless: boolean): Promise<Linked> =>
    runEsbuild(main, {
      define: Object.fromEntries(
        Object.entries({ ...plan.facts, PHLOWER_CLASSLESS: isClassless }).map(([name, holds]) => [
          `globalThis.${name}`,
          String(holds),
        ]),
      ),
      plugins: [programModules(modules)],
    });
  // See `runtime/errors/uncatchable.ts`. The proof is that, with those edges cut, nothing else reaches the object model.
  const attempt = plan.facts.PHLOWER_CLASSLESS ? await link(true) : undefined;
  let { code } = attempt?.bundled.every((path) => !OBJECT_MODEL.test(path)) ? attempt : await link(false);
  // V8 treats a function's bindings as constants, and a module's as variables.
  const [opening, closing] = ['await (async () => {', '})();'];
  if (!minify) return inertInHtml(`${opening}\n${code}${closing}\n`);
  // Evaluated code may name any member.
  if (!plan.evaluates) code = withoutImpossibleTests(withoutUnusedMethods(code));
  const mangleProps = plan.evaluates ? undefined : shortenedNames(code);
  const [source, define] = withInlinedConstants(code);
  const folded = await runEsbuild(source, { minify, mangleProps, define });
  // What one pass has folded away leaves more for the next.
  const minified = await runEsbuild(folded.code, {
    minify,
    banner: { js: opening },
    footer: { js: closing },
  });
  return inertInHtml(await withReusedNames(minified.code));
}

/**
 * esbuild undoes the compiler's escapes, and puts file names in comments. In a script element, `</script` ends
 * the code and `<!--` can hide its end. Both stand only in literals and comments, where these mean the same.
 */
function inertInHtml(code: string): string {
  return code.replace(/<\/(?=script)/gi, '<\\/').replaceAll('<!--', '<!-\\x2d');
}

interface Linked {
  readonly code: string;
  /** The modules that have code in it. */
  readonly bundled: readonly string[];
}

async function runEsbuild(contents: string, options: esbuild.BuildOptions): Promise<Linked> {
  const { outputFiles, metafile } = await esbuild.build({
    ...options,
    stdin: { contents, resolveDir: PACKAGE_ROOT, sourcefile: 'main' },
    absWorkingDir: PACKAGE_ROOT,
    preserveSymlinks: true,
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    target: 'es2022',
    // So that `<` before a regular expression keeps a space.
    supported: { 'inline-script': true },
    legalComments: 'eof',
    logLevel: 'silent',
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  const bundled = inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path);
  return { code: outputFiles[0].text, bundled };
}

function programModules(modules: ReadonlyMap<string, string>): esbuild.Plugin {
  return {
    name: 'program',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^(?:php|node):/ }, ({ path }) => ({ path, namespace: 'module' }));
      onLoad({ filter: /^/, namespace: 'module' }, ({ path }) => ({
        contents: modules.get(path) ?? nodeModuleWhereAvailable(path),
        resolveDir: PACKAGE_ROOT,
      }));
    },
  };
}

/** A static import of one of Node's modules would stop a browser from loading the bundle. */
function nodeModuleWhereAvailable(name: string): string {
  return `const name = ${JSON.stringify(name)}, { process } = globalThis;
export default process?.versions?.node &&
  (process.getBuiltinModule?.(name) ?? (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)));`;
}
