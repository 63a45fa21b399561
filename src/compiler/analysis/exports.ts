/** What a file offers to JS: whatever it declares outside functions, by its short name. */
import { decodeUtf8, lowerCase } from '../../runtime/values/text.js';
import type { ClassDeclaration, Expression, FunctionDeclaration, Program } from '../syntax/tree.js';
import { traverse } from '../syntax/walk.js';

export type Export = {
  /** With its namespace, one byte per character. */
  readonly name: string;
  /** Without it, as JS text. */
  readonly shortName: string;
} & (
  | { readonly kind: 'function'; readonly declaration: FunctionDeclaration }
  | { readonly kind: 'class'; readonly declaration: ClassDeclaration }
  | { readonly kind: 'constant'; readonly value: Expression }
);

export function shortName(name: string): string {
  return decodeUtf8(name.slice(name.lastIndexOf('\\') + 1));
}

/** Of several with one short name, the first counts. Interfaces and traits are here too, though only as types. */
export function findExports(program: Program): Export[] {
  const found: Export[] = [];
  const named = (name: string): Pick<Export, 'name' | 'shortName'> => ({ name, shortName: shortName(name) });
  traverse(program, (node) => {
    if (node.kind === 'function') found.push({ ...named(node.name), kind: 'function', declaration: node });
    else if (node.kind === 'class' && node.name !== undefined)
      found.push({ ...named(node.name), kind: 'class', declaration: node });
    else if (node.kind === 'const') found.push({ ...named(node.name), kind: 'constant', value: node.value });
    else if (
      node.kind === 'call' &&
      node.callee.kind === 'name' &&
      lowerCase(node.callee.text) === 'define'
    ) {
      const [name, value] = node.arguments.map((argument) => argument.value);
      if (name?.kind === 'literal' && typeof name.value === 'string' && value !== undefined)
        found.push({ ...named(name.value), kind: 'constant', value });
    }
    return node.kind !== 'function' && node.kind !== 'class' && node.kind !== 'closure';
  });
  const taken = new Set(['default']);
  return found.filter((each) => !taken.has(each.shortName) && taken.add(each.shortName));
}

export function isOnlyType(entry: Export): boolean {
  return (
    entry.kind === 'class' && (entry.declaration.form === 'interface' || entry.declaration.form === 'trait')
  );
}
