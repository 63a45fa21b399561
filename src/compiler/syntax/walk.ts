import type { Node, NodeOfKind } from './tree.js';

/** A field that holds children. A name may be a plain string, and a list pattern has gaps. */
type Children = Node | string | undefined | readonly (Node | null)[];

type ChildField<Parent> = {
  [Field in keyof Parent]-?: Parent[Field] extends Children ? Field : never;
}[keyof Parent];

/** In source order. */
const CHILD_FIELDS: { readonly [Kind in Node['kind']]: readonly ChildField<NodeOfKind<Kind>>[] } = {
  literal: [],
  int: [],
  float: [],
  variable: [],
  magicConstant: [],
  name: [],
  keywordType: [],
  capture: [],
  break: [],
  continue: [],
  goto: [],
  label: [],
  use: [],
  haltCompiler: [],
  program: ['body'],
  block: ['body'],
  namespace: ['body'],
  interpolation: ['parts'],
  shell: ['parts'],
  array: ['items'],
  list: ['items'],
  arrayItem: ['key', 'value'],
  yield: ['key', 'value'],
  dynamicVariable: ['name'],
  constant: ['name'],
  classType: ['name'],
  element: ['base', 'key'],
  property: ['object', 'name'],
  staticProperty: ['class', 'name'],
  classConstant: ['class', 'name'],
  className: ['class'],
  call: ['callee', 'arguments'],
  methodCall: ['object', 'name', 'arguments'],
  staticCall: ['class', 'name', 'arguments'],
  new: ['class', 'arguments'],
  argument: ['value'],
  return: ['value'],
  directive: ['value'],
  unary: ['operand'],
  cast: ['operand'],
  empty: ['operand'],
  silence: ['operand'],
  clone: ['operand'],
  print: ['operand'],
  throw: ['operand'],
  eval: ['operand'],
  include: ['operand'],
  yieldFrom: ['operand'],
  binary: ['left', 'right'],
  logical: ['left', 'right'],
  coalesce: ['left', 'right'],
  conditional: ['test', 'then', 'otherwise'],
  pipe: ['value', 'callee'],
  assign: ['target', 'value'],
  compoundAssign: ['target', 'value'],
  coalesceAssign: ['target', 'value'],
  assignReference: ['target', 'source'],
  update: ['target'],
  instanceof: ['value', 'class'],
  isset: ['operands'],
  match: ['subject', 'arms'],
  matchArm: ['conditions', 'result'],
  nullableType: ['type'],
  unionType: ['types'],
  intersectionType: ['types'],
  attribute: ['name', 'arguments'],
  parameter: ['attributes', 'type', 'default', 'hooks'],
  propertyDeclaration: ['attributes', 'type', 'default', 'hooks'],
  closure: ['attributes', 'parameters', 'uses', 'returnType', 'body'],
  function: ['attributes', 'parameters', 'returnType', 'body'],
  method: ['attributes', 'parameters', 'returnType', 'body'],
  hook: ['attributes', 'parameters', 'returnType', 'body'],
  classConstantDeclaration: ['attributes', 'type', 'value'],
  enumCase: ['attributes', 'value'],
  const: ['attributes', 'value'],
  traitAlias: ['trait'],
  traitPrecedence: ['trait', 'insteadOf'],
  traitUse: ['traits', 'adaptations'],
  class: ['attributes', 'backingType', 'parent', 'interfaces', 'members'],
  expression: ['expression'],
  echo: ['values'],
  if: ['test', 'then', 'otherwise'],
  while: ['test', 'body'],
  case: ['test', 'body'],
  doWhile: ['body', 'test'],
  for: ['initial', 'tests', 'steps', 'body'],
  foreach: ['subject', 'key', 'value', 'body'],
  switch: ['subject', 'cases'],
  try: ['body', 'catches', 'finally'],
  catch: ['types', 'variable', 'body'],
  global: ['variables'],
  static: ['variable', 'initial'],
  unset: ['targets'],
  declare: ['directives', 'body'],
};

/** Visits the children of a node in source order. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  const fields = CHILD_FIELDS[node.kind];
  for (let position = 0; position < fields.length; position++) {
    const children = node[fields[position] as keyof Node] as Children;
    if (typeof children !== 'object') continue;
    if (!isList(children)) visit(children);
    else for (let index = 0; index < children.length; index++) if (children[index]) visit(children[index]!);
  }
}

const isList: (children: Children) => children is readonly (Node | null)[] = Array.isArray;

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
