/** A class that the bundle names only after `instanceof` has no instances, so the code for them can go. */
import type { AnyNode } from 'acorn';
import { childrenOf, replacing, topLevel } from './bundle-syntax.js';

/** What this leaves unreachable is for another pass of the bundler. */
export function withoutImpossibleTests(code: string): string {
  const classes: string[] = [];
  const tests: [className: string, test: AnyNode][] = [];
  const mentioned = new Set<string>();
  const pending = topLevel(code).map((statement) => {
    const [first, ...others] = statement.type === 'VariableDeclaration' ? statement.declarations : [];
    if (others.length > 0 || first?.id.type !== 'Identifier' || first.init?.type !== 'ClassExpression')
      return statement;
    // A class with a name of its own, or with static code, may make an instance of itself.
    if (
      first.init.id ||
      first.init.body.body.some((member) => member.type === 'StaticBlock' || member.static)
    )
      return statement;
    classes.push(first.id.name);
    return first.init;
  });
  for (let node; (node = pending.pop());) {
    const tested = testedClass(node);
    if (tested !== undefined) tests.push([tested, node]);
    else if (node.type === 'Identifier') mentioned.add(node.name);
    else for (const child of childrenOf(node)) pending.push(child);
  }
  const empty = new Set(classes.filter((name) => !mentioned.has(name)));
  const impossible = tests.flatMap(([name, test]) => (empty.has(name) ? [test] : []));
  return replacing(code, impossible, 'false');
}

/** The `Class` of `variable instanceof Class`. */
function testedClass(node: AnyNode): string | undefined {
  if (node.type !== 'BinaryExpression' || node.operator !== 'instanceof') return undefined;
  return node.left.type === 'Identifier' && node.right.type === 'Identifier' ? node.right.name : undefined;
}
