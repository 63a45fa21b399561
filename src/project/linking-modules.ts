/** The modules that join separately compiled files, so that one can include another. */
import * as js from '@babel/types';
import { generate } from '../compiler/babel.js';

function importOf(specifier: string, ...names: string[]): js.Statement {
  const bindings = names.map((name) => js.importSpecifier(js.identifier(name), js.identifier(name)));
  return js.importDeclaration(bindings, js.stringLiteral(specifier));
}

function defaultImportOf(specifier: string, name: js.Identifier): js.Statement {
  return js.importDeclaration([js.importDefaultSpecifier(name)], js.stringLiteral(specifier));
}

function moduleText(statements: js.Statement[]): string {
  return `${generate(js.program(statements, [], 'module')).code}\n`;
}

/** Exports a `host` that has these units ready. */
export function hostModule(unitSpecifiers: readonly string[]): string {
  const names = unitSpecifiers.map((_, index) => js.identifier(`unit${index + 1}`));
  const host = js.callExpression(js.identifier('hostWithScripts'), [js.arrayExpression(names)]);
  return moduleText([
    importOf('phlower/host/compiling', 'hostWithScripts'),
    ...unitSpecifiers.map((specifier, index) => defaultImportOf(specifier, names[index])),
    js.exportNamedDeclaration(
      js.variableDeclaration('const', [js.variableDeclarator(js.identifier('host'), host)]),
    ),
  ]);
}

/** Runs a unit as the whole program. */
export function starterModule(unitSpecifier: string, hostSpecifier: string): string {
  const main = js.identifier('main');
  return moduleText([
    importOf('phlower/runtime', 'start'),
    importOf(hostSpecifier, 'host'),
    defaultImportOf(unitSpecifier, main),
    js.expressionStatement(js.callExpression(js.identifier('start'), [main, js.identifier('host')])),
  ]);
}
