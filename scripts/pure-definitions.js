/** The runtime and the library do no work at import time, so a bundler may drop any unused definition. */
import { parse } from 'acorn';

const MARK = '/* @__PURE__ */ ';

/** Where the calls start that run when `node` is evaluated. A bundler keeps any that is unmarked, even as an argument. */
function callsIn(node) {
  if (typeof node !== 'object' || node === null || /Function|Class/.test(node.type)) return [];
  const inner = Object.values(node).flatMap(callsIn);
  return node.type === 'CallExpression' || node.type === 'NewExpression' ? [node.start, ...inner] : inner;
}

export function markDefinitionsPure(code) {
  const definitions = parse(code, { ecmaVersion: 'latest', sourceType: 'module' })
    .body.map((statement) => statement.declaration ?? statement)
    .filter(({ type }) => type === 'VariableDeclaration');
  const starts = [...new Set(callsIn(definitions))].filter((start) => !code.endsWith(MARK, start));
  const cuts = [0, ...starts.sort((a, b) => a - b)];
  return cuts.map((start, index) => code.slice(start, cuts[index + 1])).join(MARK);
}
