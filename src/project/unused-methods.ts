/**
 * A bundler keeps a class whole, and with it all that its methods mention. The runtime only ever calls a
 * method by writing its name, so a method whose name no live code has can go.
 */
import type { AnyNode, MethodDefinition, Property } from 'acorn';
import { childrenOf, replacing, topLevel } from './bundle-syntax.js';
import { privateNames } from './private-names.js';

/** JS calls these itself. */
const IMPLICIT = ['constructor', 'toString', 'valueOf', 'toJSON', 'then', 'next', 'return', 'throw'];

/** `code` is a bundle that is not yet minified. What this leaves unused is for another pass of the bundler. */
export function withoutUnusedMethods(code: string): string {
  /** Declarations and methods that are not known to be live, by name; a method's has a dot before it. */
  const dormant = new Map<string, AnyNode[]>();
  const live = new Set(IMPLICIT.map((name) => `.${name}`));
  const pending: AnyNode[] = [];
  const isPrivate = new Set(privateNames());

  function awaken(name: string): void {
    live.add(name);
    pending.push(...(dormant.get(name) ?? []));
    dormant.delete(name);
  }

  function postpone(name: string, node: AnyNode): void {
    if (live.has(name)) pending.push(node);
    else dormant.set(name, [...(dormant.get(name) ?? []), node]);
  }

  for (const statement of topLevel(code)) {
    const name = declaredName(statement, code);
    if (name === undefined) pending.push(statement);
    else postpone(name, statement);
  }
  for (let node; (node = pending.pop());) {
    if (node.type === 'Identifier') awaken(node.name);
    else if (node.type === 'Literal' && typeof node.value === 'string') awaken(`.${node.value}`);
    else if (node.type === 'MemberExpression' && !node.computed) {
      awaken(`.${(node.property as { name: string }).name}`);
      pending.push(node.object);
    } else if (node.type === 'IfStatement' && node.test.type === 'Literal') {
      // A build fact has decided it.
      const taken = node.test.value ? node.consequent : node.alternate;
      if (taken) pending.push(taken);
    } else if (node.type === 'ClassBody') {
      for (const member of node.body) {
        const name = member.type === 'MethodDefinition' ? ownMethodName(member) : undefined;
        if (name === undefined) pending.push(member);
        else postpone(`.${name}`, member);
      }
    } else if (node.type === 'ObjectExpression') {
      for (const member of node.properties) {
        // JS and Node call methods of the objects that they are given, but none with a private name.
        const name = member.type === 'Property' && member.method ? ownMethodName(member) : undefined;
        if (name === undefined || !isPrivate.has(name)) pending.push(member);
        else postpone(`.${name}`, { ...member, end: member.end + Number(code[member.end] === ',') });
      }
    } else {
      if (node.type === 'Property' && node.key.type === 'Identifier') awaken(`.${node.key.name}`);
      for (const child of childrenOf(node)) pending.push(child);
    }
  }

  const removals = [...dormant.values()].flat().map((node) => ({ node, text: '' }));
  return replacing(code, removals);
}

/** Of a declaration that does nothing until it is used. */
function declaredName(node: AnyNode, code: string): string | undefined {
  if (node.type === 'FunctionDeclaration') return node.id?.name;
  if (node.type !== 'VariableDeclaration' || node.declarations.length !== 1) return undefined;
  const [{ id, init }] = node.declarations;
  if (id.type !== 'Identifier' || !init) return undefined;
  // The bundler keeps a pure call whose arguments are calls, which here do no work either.
  return init.type === 'ClassExpression' || code.startsWith(' = /* @__PURE__ */', id.end)
    ? id.name
    : undefined;
}

/** The keys of PHP's methods have a `$`, and are put together at run time. */
function ownMethodName({ key, computed }: MethodDefinition | Property): string | undefined {
  return key.type === 'Identifier' && !computed && !key.name.includes('$') ? key.name : undefined;
}
