// Builds dist/, one module for each source file that changed. Type declarations come from `tsc`.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { writeBundles } from './bundles.js';
import { FRONTED_MODULES, frontsSource } from './fronts.js';
import { exportsThat, FINDS_FUNCTIONS, USES_MACHINE } from './library-uses.js';
import { manifestSource } from './manifest.js';
import { markDefinitionsPure } from './pure-definitions.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const MANIFEST = join('compiler', 'manifest', 'generated.ts');
/** Modules that get their dependencies bundled in. Each says why. */
const SELF_CONTAINED = [join('compiler', 'babel.ts'), join('compiler', 'syntax', 'php-parser.ts')];
const tsconfigRaw = readFileSync(join(root, 'tsconfig.json'), 'utf8');

function isShaken(path) {
  return ['runtime', 'stdlib'].includes(path.split(sep)[0]);
}

async function bundleDependencies(source) {
  const { outputFiles } = await build({
    entryPoints: [source],
    absWorkingDir: root,
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['main'],
    define: { 'process.env.BABEL_TYPES_8_BREAKING': 'false', 'process.arch': '"x64"' },
    banner: { js: '/*! Holds code of the packages named below, under their own licences. */' },
    write: false,
  });
  return { code: outputFiles[0].text };
}

/** Returns whether the module had to be written. */
async function transpile(path) {
  const source = join(root, 'src', path);
  const target = join(root, 'dist', path.replace(/\.ts$/, '.js'));
  if (existsSync(target) && statSync(target).mtimeMs > statSync(source).mtimeMs) return false;
  const { code } = SELF_CONTAINED.includes(path)
    ? await bundleDependencies(source)
    : await transform(readFileSync(source, 'utf8'), {
        loader: 'ts',
        sourcefile: source,
        target: 'node20',
        tsconfigRaw,
      });
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, isShaken(path) ? markDefinitionsPure(code) : code);
  return true;
}

const paths = readdirSync(join(root, 'src'), { recursive: true }).filter(
  (path) => /(?<!\.d)\.ts$/.test(path) && path !== MANIFEST,
);
/** A module whose source has gone would hide a broken import. */
function removeOrphans() {
  for (const path of readdirSync(join(root, 'dist'), { recursive: true })) {
    const source = path.replace(/\.(?:js|d\.ts)$/, '.ts');
    if (source !== path && !path.startsWith('bundles') && !existsSync(join(root, 'src', source)))
      rmSync(join(root, 'dist', path));
  }
}

async function writeFronts() {
  const modules = await Promise.all(FRONTED_MODULES.map((name) => import(`../dist/stdlib/${name}.js`)));
  const source = frontsSource(Object.assign({}, ...modules), await import('../dist/runtime/index.js'));
  writeFileSync(join(root, 'dist', 'stdlib', 'entry.js'), markDefinitionsPure(source));
}

const written = await Promise.all(paths.map(transpile));
removeOrphans();
const manifest = join(root, 'src', MANIFEST);
const libraryTime = Math.max(
  ...paths.filter(isShaken).map((path) => statSync(join(root, 'src', path)).mtimeMs),
);
if (
  !existsSync(manifest) ||
  statSync(manifest).mtimeMs < libraryTime ||
  paths.some((path, index) => written[index] && isShaken(path))
) {
  writeFileSync(
    manifest,
    manifestSource(
      await import('../dist/stdlib/index.js'),
      await import('../dist/runtime/index.js'),
      await exportsThat(USES_MACHINE, join(root, 'dist', 'stdlib')),
      await exportsThat(FINDS_FUNCTIONS, join(root, 'dist', 'stdlib')),
    ),
  );
  await writeFronts();
}
await transpile(MANIFEST);

const bundleTime = statSync(join(root, 'dist', 'bundles', 'build-id'), { throwIfNoEntry: false })?.mtimeMs;
const sourceTime = Math.max(...[...paths, MANIFEST].map((path) => statSync(join(root, 'src', path)).mtimeMs));
if (!(bundleTime > sourceTime)) await writeBundles(join(root, 'dist'));
