import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const SOURCE = fileURLToPath(new URL('src', import.meta.url));

/** Pure conventions that the compiler and the runtime must agree on. */
const CONVENTIONS = [
  'runtime/objects/enum-rules',
  'runtime/objects/member-keys',
  'runtime/objects/modifiers',
  'runtime/values/text',
];

/** What each folder of src/ may import, beside itself. The first folder that matches counts. Types are free. */
const LAYERS = {
  'compiler/diagnostics': [...CONVENTIONS],
  'compiler/manifest': [],
  'compiler/syntax': ['compiler/diagnostics', 'php-parser', ...CONVENTIONS],
  'compiler/analysis': ['compiler/syntax', 'compiler/diagnostics', 'compiler/manifest', ...CONVENTIONS],
  'compiler/printing': ['compiler/syntax', 'compiler/analysis/reserved-names'],
  'compiler/lowering': [
    'compiler/printing',
    'compiler/analysis',
    'compiler/syntax',
    'compiler/diagnostics',
    'compiler/manifest',
    'compiler/babel',
    ...CONVENTIONS,
  ],
  'compiler/emit': ['compiler', ...CONVENTIONS],
  'compiler/babel': ['@babel'],
  compiler: [...CONVENTIONS],
  runtime: [],
  stdlib: ['runtime', 'any package'],
  interop: ['runtime', 'hosts/bundled', 'hosts/portable/basic', 'hosts/encoding'],
  // A host that compiles at run time is how `include` and `eval` reach the compiler.
  'hosts/node': ['hosts', 'runtime', 'compiler/index', 'Node'],
  hosts: ['runtime', 'stdlib', 'compiler/index', 'compiler/diagnostics/levels'],
  project: ['compiler', 'hosts', 'runtime/program/paths', 'any package', 'Node', ...CONVENTIONS],
};

function isWithin(path, folder) {
  return path === folder || path.startsWith(`${folder}/`);
}

function placeOf(path) {
  return relative(SOURCE, path)
    .replaceAll(sep, '/')
    .replace(/\.[jt]s$/, '');
}

const importDirection = {
  create(context) {
    const layer = Object.keys(LAYERS).find((folder) => isWithin(placeOf(context.filename), folder));
    if (layer === undefined) return {};
    const allowed = [layer, ...LAYERS[layer]];
    function check({ source, importKind, exportKind }) {
      if (typeof source?.value !== 'string' || importKind === 'type' || exportKind === 'type') return;
      const isLocal = source.value.startsWith('.');
      const target = isLocal ? placeOf(resolve(dirname(context.filename), source.value)) : source.value;
      const kind = isLocal ? undefined : target.startsWith('node:') ? 'Node' : 'any package';
      if (!allowed.some((each) => each === kind || isWithin(target, each)))
        context.report({ node: source, message: `${layer} may not import ${target}` });
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};

export default [
  { ignores: ['**/dist', '.cache', 'test/snapshots', 'test/stored', 'src/compiler/manifest/generated.ts'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      // PHP strings are bytes, and patterns over them name control characters.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['examples/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.ts'],
    plugins: { phlower: { rules: { 'import-direction': importDirection } } },
    rules: {
      'phlower/import-direction': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/{compiler,runtime,stdlib,interop}/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'global'],
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
];
