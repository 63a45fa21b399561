/** The runtime asks for many things that a given bundle cannot have. These are the questions whose answer is certain. */
import type { AnyNode } from 'acorn';
import { replacing, topLevel, walk } from './bundle-syntax.js';
import { privateNames } from './private-names.js';

/** What this leaves unreachable is for another pass of the bundler. */
export function withoutImpossibleTests(code: string): string {
  const statements = topLevel(code);
  return replacing(code, [
    ...testsOfEmptyClasses(statements).map((node) => ({ node, text: 'false' })),
    ...callsOfMissingMethods(statements).map((node) => ({ node, text: 'undefined' })),
  ]);
}

/** A class that is named only after `instanceof` has no instances. */
function testsOfEmptyClasses(statements: AnyNode[]): AnyNode[] {
  const classes = new Set<string>();
  const roots = statements.map((statement) => {
    const [first, ...others] = statement.type === 'VariableDeclaration' ? statement.declarations : [];
    if (others.length > 0 || first?.id.type !== 'Identifier' || first.init?.type !== 'ClassExpression')
      return statement;
    // A class with a name of its own, or with static code, may make an instance of itself.
    const { id, body } = first.init;
    if (!id && body.body.every((member) => member.type !== 'StaticBlock' && !member.static))
      classes.add(first.id.name);
    return first.init;
  });
  const tests: [className: string, test: AnyNode][] = [];
  walk(roots, (node) => {
    if (node.type === 'Identifier') classes.delete(node.name);
    if (node.type !== 'BinaryExpression' || node.operator !== 'instanceof') return false;
    if (node.left.type !== 'Identifier' || node.right.type !== 'Identifier') return false;
    tests.push([node.right.name, node]);
    return true;
  });
  return tests.flatMap(([name, test]) => (classes.has(name) ? [test] : []));
}

/** `object.hook?.()` and `helper?.method()`, where the name is the runtime's own and the bundle only ever calls it so. */
function callsOfMissingMethods(statements: AnyNode[]): AnyNode[] {
  const missing = new Set(privateNames());
  const calls: [method: string, call: AnyNode][] = [];
  walk(statements, function visit(node): boolean {
    if (node.type === 'Identifier') missing.delete(node.name);
    else if (node.type === 'Literal') missing.delete(String(node.value));
    if (node.type !== 'ChainExpression' || node.expression.type !== 'CallExpression') return false;
    const { callee, arguments: values } = node.expression;
    if (callee.type !== 'MemberExpression' || callee.computed || callee.object.type !== 'Identifier')
      return false;
    calls.push([(callee.property as { name: string }).name, node]);
    walk(values, visit);
    return true;
  });
  return calls.flatMap(([name, call]) => (missing.has(name) ? [call] : []));
}
