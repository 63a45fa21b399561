/** Whether a string in a program could come to be called, or looked up, as a function. */
import { builtinClass, builtinFunction, findsFunctions } from '../compiler/manifest/index.js';
import type { Call, Node } from '../compiler/syntax/tree.js';
import { lowerCase } from '../runtime/values/text.js';
import { calledName, isPositional } from './tree-queries.js';

export function mayFindFunction(node: Node): boolean {
  switch (node.kind) {
    case 'pipe':
      return true;
    case 'keywordType':
      return node.name === 'callable';
    case 'call':
      return node.callee.kind === 'name' ? passesName(node) : node.callee.kind !== 'closure';
    case 'name':
      return isFindingClass(node.resolved);
    case 'literal':
      return typeof node.value === 'string' && isFindingClass(node.value.replace(/^\\/, ''));
    case 'methodCall':
    case 'staticCall':
      return typeof node.name === 'string' && lowerCase(node.name) === 'fromcallable';
    default:
      return false;
  }
}

/** The methods of a class may take callbacks too, so only those that plainly have none are let off. */
function isFindingClass(name: string): boolean {
  return (
    builtinClass(lowerCase(name)) !== undefined &&
    !/(?:exception|error|^stdclass|^closure|able|access|aggregate|^iterator)$/i.test(name)
  );
}

function passesName(node: Call): boolean {
  const builtin = builtinFunction(calledName(node)!);
  if (builtin === undefined) return false;
  if (findsFunctions(builtin.exportName)) return true;
  return (builtin.callbacks ?? []).some(
    (position) => !isPositional(node) || (node.arguments[position]?.value.kind ?? 'closure') !== 'closure',
  );
}
