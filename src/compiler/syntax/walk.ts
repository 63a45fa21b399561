import type { Node } from './tree.js';

type Visit = (child: Node) => void;

/** Visits the children of a node in source order. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case 'literal':
    case 'int':
    case 'float':
    case 'variable':
    case 'magicConstant':
    case 'name':
    case 'keywordType':
    case 'capture':
    case 'break':
    case 'continue':
    case 'goto':
    case 'label':
    case 'use':
    case 'haltCompiler':
      return;
    case 'program':
    case 'block':
    case 'namespace':
      return visitAll(node.body, visit);
    case 'interpolation':
    case 'shell':
      return visitAll(node.parts, visit);
    case 'array':
    case 'list':
      return visitAll(node.items, visit);
    case 'arrayItem':
    case 'yield':
      visitOne(node.key, visit);
      return visitOne(node.value, visit);
    case 'dynamicVariable':
    case 'constant':
    case 'classType':
      return visitOne(node.name, visit);
    case 'element':
      visitOne(node.base, visit);
      return visitOne(node.key, visit);
    case 'property':
      visitOne(node.object, visit);
      return visitOne(node.name, visit);
    case 'staticProperty':
    case 'classConstant':
      visitOne(node.class, visit);
      return visitOne(node.name, visit);
    case 'className':
      return visitOne(node.class, visit);
    case 'call':
      visitOne(node.callee, visit);
      return visitAll(node.arguments, visit);
    case 'methodCall':
      visitOne(node.object, visit);
      visitOne(node.name, visit);
      return visitAll(node.arguments, visit);
    case 'staticCall':
      visitOne(node.class, visit);
      visitOne(node.name, visit);
      return visitAll(node.arguments, visit);
    case 'new':
      visitOne(node.class, visit);
      return visitAll(node.arguments, visit);
    case 'argument':
    case 'return':
    case 'directive':
      return visitOne(node.value, visit);
    case 'unary':
    case 'cast':
    case 'empty':
    case 'silence':
    case 'clone':
    case 'print':
    case 'throw':
    case 'eval':
    case 'include':
    case 'yieldFrom':
      return visitOne(node.operand, visit);
    case 'binary':
    case 'logical':
    case 'coalesce':
      visitOne(node.left, visit);
      return visitOne(node.right, visit);
    case 'conditional':
      visitOne(node.test, visit);
      visitOne(node.then, visit);
      return visitOne(node.otherwise, visit);
    case 'pipe':
      visitOne(node.value, visit);
      return visitOne(node.callee, visit);
    case 'assign':
    case 'compoundAssign':
    case 'coalesceAssign':
      visitOne(node.target, visit);
      return visitOne(node.value, visit);
    case 'assignReference':
      visitOne(node.target, visit);
      return visitOne(node.source, visit);
    case 'update':
      return visitOne(node.target, visit);
    case 'instanceof':
      visitOne(node.value, visit);
      return visitOne(node.class, visit);
    case 'isset':
      return visitAll(node.operands, visit);
    case 'match':
      visitOne(node.subject, visit);
      return visitAll(node.arms, visit);
    case 'matchArm':
      visitAll(node.conditions, visit);
      return visitOne(node.result, visit);
    case 'nullableType':
      return visitOne(node.type, visit);
    case 'unionType':
    case 'intersectionType':
      return visitAll(node.types, visit);
    case 'attribute':
      visitOne(node.name, visit);
      return visitAll(node.arguments, visit);
    case 'parameter':
    case 'propertyDeclaration':
      visitAll(node.attributes, visit);
      visitOne(node.type, visit);
      visitOne(node.default, visit);
      return visitAll(node.hooks, visit);
    case 'closure':
      visitAll(node.attributes, visit);
      visitAll(node.parameters, visit);
      visitAll(node.uses, visit);
      visitOne(node.returnType, visit);
      return visitAll(node.body, visit);
    case 'function':
    case 'method':
    case 'hook':
      visitAll(node.attributes, visit);
      visitAll(node.parameters, visit);
      visitOne(node.returnType, visit);
      return visitAll(node.body, visit);
    case 'classConstantDeclaration':
      visitAll(node.attributes, visit);
      visitOne(node.type, visit);
      return visitOne(node.value, visit);
    case 'enumCase':
    case 'const':
      visitAll(node.attributes, visit);
      return visitOne(node.value, visit);
    case 'traitAlias':
      return visitOne(node.trait, visit);
    case 'traitPrecedence':
      visitOne(node.trait, visit);
      return visitAll(node.insteadOf, visit);
    case 'traitUse':
      visitAll(node.traits, visit);
      return visitAll(node.adaptations, visit);
    case 'class':
      visitAll(node.attributes, visit);
      visitOne(node.backingType, visit);
      visitOne(node.parent, visit);
      visitAll(node.interfaces, visit);
      return visitAll(node.members, visit);
    case 'expression':
      return visitOne(node.expression, visit);
    case 'echo':
      return visitAll(node.values, visit);
    case 'if':
      visitOne(node.test, visit);
      visitAll(node.then, visit);
      return visitAll(node.otherwise, visit);
    case 'while':
    case 'case':
      visitOne(node.test, visit);
      return visitAll(node.body, visit);
    case 'doWhile':
      visitAll(node.body, visit);
      return visitOne(node.test, visit);
    case 'for':
      visitAll(node.initial, visit);
      visitAll(node.tests, visit);
      visitAll(node.steps, visit);
      return visitAll(node.body, visit);
    case 'foreach':
      visitOne(node.subject, visit);
      visitOne(node.key, visit);
      visitOne(node.value, visit);
      return visitAll(node.body, visit);
    case 'switch':
      visitOne(node.subject, visit);
      return visitAll(node.cases, visit);
    case 'try':
      visitAll(node.body, visit);
      visitAll(node.catches, visit);
      return visitAll(node.finally, visit);
    case 'catch':
      visitAll(node.types, visit);
      visitOne(node.variable, visit);
      return visitAll(node.body, visit);
    case 'global':
      return visitAll(node.variables, visit);
    case 'static':
      visitOne(node.variable, visit);
      return visitOne(node.initial, visit);
    case 'unset':
      return visitAll(node.targets, visit);
    case 'declare':
      visitAll(node.directives, visit);
      return visitAll(node.body, visit);
    default:
      node satisfies never;
  }
}

function visitOne(child: Node | string | undefined, visit: Visit): void {
  if (typeof child === 'object') visit(child);
}

function visitAll(children: readonly (Node | null)[] | undefined, visit: Visit): void {
  if (children) for (const child of children) if (child) visit(child);
}

/**
 * Visits a whole tree in source order, without recursion: a chain of operators or calls may be
 * deeper than the JS stack. `enter` may return false to skip a node's children and its `leave`.
 */
export function traverse(
  root: Node,
  enter: (node: Node, parent: Node | undefined) => boolean | void,
  leave?: (node: Node, parent: Node | undefined) => void,
): void {
  const ancestors: (Node | undefined)[] = [];
  let parent: Node | undefined;
  // `undefined` stands for leaving the parent.
  const pending: (Node | undefined)[] = [root];
  const children: Node[] = [];
  const collect = (child: Node): void => void children.push(child);
  while (pending.length > 0) {
    const node = pending.pop();
    if (!node) {
      const finished = parent;
      parent = ancestors.pop();
      if (finished) leave?.(finished, parent);
    } else if (enter(node, parent) !== false) {
      ancestors.push(parent);
      parent = node;
      pending.push(undefined);
      forEachChild(node, collect);
      while (children.length > 0) pending.push(children.pop());
    }
  }
}
