/** Bundling turns each top-level `const` into a `var`, which a minifier no longer writes out where it is used. */
import type { AnyNode, Property } from 'acorn';
import { replacing, topLevel, walk } from './bundle-syntax.js';

/** Marks the declaration of a table of flags, which stays for the code that looks a name up in it. */
const TABLE_SUFFIX = '$table$';

/** The code without the declarations of its constants, and the `define` option that puts in their values. */
export function withInlinedConstants(code: string): [code: string, define: Record<string, string>] {
  const statements = topLevel(code);
  const assigned = assignedNames(statements);
  const define: Record<string, string> = {};
  const edits: { node: AnyNode; text: string }[] = [];
  for (const statement of statements) {
    if (statement.type !== 'VariableDeclaration' || statement.declarations.length > 1) continue;
    const [{ id, init }] = statement.declarations;
    if (id.type !== 'Identifier' || !init || assigned.has(id.name)) continue;
    const value = literalText(init);
    const flags = flagsOf(init);
    if (value !== undefined) {
      define[id.name] = value;
      edits.push({ node: statement, text: '' });
    } else if (flags !== undefined && /^[A-Z][a-z]/.test(id.name)) {
      for (const [name, flag] of flags) define[`${id.name}.${name}`] = flag;
      edits.push({ node: id, text: (define[id.name] = id.name + TABLE_SUFFIX) });
    }
  }
  return [replacing(code, edits), define];
}

function assignedNames(statements: AnyNode[]): Set<string> {
  const names = new Set<string>();
  const noteTargets = (target: AnyNode): void =>
    walk([target], (node) => {
      if (node.type === 'Identifier') names.add(node.name);
      return node.type === 'MemberExpression';
    });
  walk(statements, (node) => {
    if (node.type === 'AssignmentExpression' || node.type === 'ForOfStatement') noteTargets(node.left);
    else if (node.type === 'UpdateExpression') noteTargets(node.argument);
    return false;
  });
  return names;
}

function literalText(node: AnyNode): string | undefined {
  return node.type === 'Literal' && (typeof node.value === 'number' || node.raw === 'null')
    ? String(node.value)
    : undefined;
}

/** The numbers in an object literal. Under a name such as `Modifier`, it is a table that never changes. */
function flagsOf(node: AnyNode): [name: string, value: string][] | undefined {
  if (node.type !== 'ObjectExpression' || node.properties.some(({ type }) => type !== 'Property'))
    return undefined;
  return (node.properties as Property[]).flatMap(({ key, value, computed }) => {
    const text = literalText(value);
    return key.type === 'Identifier' && !computed && text !== undefined ? [[key.name, text]] : [];
  });
}
