import fs from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { privateNames } from '../dist/project/private-names.js';
import * as library from '../dist/stdlib/index.js';
import { ROOT } from './command-line.js';

test('no member that a minified build renames is one of JS, Node or the library', () => {
  const builtIns = ['Array', 'String', 'Map', 'RegExp', 'Error', 'DataView'].map(
    (name) => globalThis[name].prototype,
  );
  const owners = [
    ...builtIns,
    Object,
    Number,
    Math,
    globalThis,
    process,
    fs,
    fs.statSync(ROOT),
    /(?<a>)/d.exec(''),
    library,
  ];
  const taken = privateNames().filter((name) => owners.some((owner) => name in owner));
  // A function's `caller` cannot be read in a module.
  expect(taken).toEqual(['caller']);
});

/** The type of the object that `node` takes a member from, or gives one to. */
function ownerType(checker, node) {
  if (ts.isPropertyAccessExpression(node)) return checker.getTypeAtLocation(node.expression);
  if (ts.isObjectLiteralExpression(node.parent)) return checker.getContextualType(node.parent);
  return ts.isObjectBindingPattern(node.parent) ? checker.getTypeAtLocation(node.parent) : undefined;
}

/** The names at `node` that must keep their spelling: those of foreign members, and the keys of tables. */
function fixedNames(checker, node) {
  if (ts.isElementAccessExpression(node)) {
    const key = checker.getTypeAtLocation(node.argumentExpression);
    return (key.types ?? [key]).map(({ value }) => value);
  }
  if (ts.isCallExpression(node) && /^Object\.(?:entries|keys|hasOwn)$/.test(node.expression.getText())) {
    const table = checker.getTypeAtLocation(node.arguments[0]);
    return table.isClass() ? [] : table.getProperties().map(({ name }) => name);
  }
  const name = node.name?.text;
  const owner = name && ownerType(checker, node)?.getNonNullableType();
  if (!owner) return [];
  const declarations = owner.getProperty(name)?.declarations;
  const isFixed =
    declarations?.some((each) => each.getSourceFile().isDeclarationFile) ?? owner.getStringIndexType();
  return isFixed ? [name] : [];
}

test('the source needs the spelling of no member that is renamed', () => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const fixed = new Set();
  function visit(node) {
    for (const name of fixedNames(checker, node)) fixed.add(name);
    ts.forEachChild(node, visit);
  }
  for (const name of fileNames)
    if (/\/src\/(?:runtime|stdlib|hosts)\//.test(name)) visit(program.getSourceFile(name));
  expect(fixed).toContain('realpathSync');
  // It is a key for `Object.defineProperties`, which takes any spelling.
  expect(privateNames().filter((name) => fixed.has(name))).toEqual(['phpClass']);
}, 120_000);
