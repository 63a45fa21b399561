/** What may be assigned to, unset or referred to, and where `[]` may stand. */
import type { Call, Expression, Node } from '../../syntax/tree.js';
import { lowerCase } from '../reserved-names.js';
import type { Access, Checks, Context } from './context.js';

/** Functions that PHP compiles to one instruction when they get one argument. Their results are temporaries. */
const INLINED_FUNCTIONS = new Set(
  `strlen count sizeof gettype get_class boolval intval floatval doubleval strval is_null is_bool is_long is_int
  is_integer is_float is_double is_string is_array is_object is_resource is_scalar`.split(/\s+/),
);

export function isVariable({ kind }: Node): boolean {
  return (
    kind === 'variable' ||
    kind === 'dynamicVariable' ||
    kind === 'element' ||
    kind === 'property' ||
    kind === 'staticProperty'
  );
}

export function isCall({ kind }: Node): boolean {
  return kind === 'call' || kind === 'methodCall' || kind === 'staticCall';
}

function isNamed(node: Node, name: string): boolean {
  return node.kind === 'variable' && node.name === name;
}

export function isNullsafeChain(expression: Node): boolean {
  for (let link = expression; ;) {
    // A closure made on the way is checked by itself, and going past each would be quadratic.
    if (link !== expression && 'firstClass' in link && link.firstClass) return false;
    if (link.kind === 'element') link = link.base;
    else if (link.kind === 'staticProperty' || link.kind === 'staticCall') link = link.class;
    else if (link.kind !== 'property' && link.kind !== 'methodCall') return false;
    else if (link.nullsafe) return true;
    else link = link.object;
  }
}

/** Whether the chain starts at a variable or a call, and has no `?->`. */
export function isWritable(expression: Expression): boolean {
  let root = expression;
  while (root.kind === 'element' || root.kind === 'property')
    root = root.kind === 'element' ? root.base : root.object;
  return (isVariable(root) || isCall(root)) && !isNullsafeChain(expression);
}

export function write(target: Expression, context: Context, access: Access = 'write'): void {
  if (isCall(target))
    context.fail(
      `Can't use ${target.kind === 'call' ? 'function' : 'method'} return value in write context`,
      target,
    );
  if (isNullsafeChain(target)) context.fail("Can't use nullsafe operator in write context", target);
  if (isNamed(target, 'GLOBALS'))
    context.fail('$GLOBALS can only be modified using the $GLOBALS[$name] = $value syntax', target);
  context.accesses.set(target, access);
}

export function assignTo(target: Expression, context: Context): void {
  if (isNamed(target, 'this')) context.fail('Cannot re-assign $this', target);
  write(target, context);
}

export function takeReference(source: Expression, context: Context): void {
  if (isNullsafeChain(source)) context.fail('Cannot take reference of a nullsafe chain', source);
  context.accesses.set(source, 'write');
}

function isInlined({ callee, arguments: list }: Call): boolean {
  if (callee.kind !== 'name' || callee.fallback !== undefined || list.length !== 1) return false;
  return !list[0].spread && list[0].name === undefined && INLINED_FUNCTIONS.has(lowerCase(callee.resolved));
}

function checkCallResult(node: Expression, context: Context): void {
  if (
    node.kind === 'clone' ||
    ('firstClass' in node && node.firstClass) ||
    (node.kind === 'call' && isInlined(node))
  ) {
    context.fail('Cannot use result of built-in function in write context', node);
  }
}

/** Writing to an element or a property writes to what holds it. */
function accessContainer(container: Expression, access: Access | undefined, context: Context): void {
  if (!access) return;
  if (isVariable(container)) return void context.accesses.set(container, access);
  if (access === 'argument') return;
  checkCallResult(container, context);
  if (!isCall(container)) context.fail('Cannot use temporary expression in write context', container);
}

export const writeChecks: Checks = {
  assign: (node, context) => assignTo(node.target, context),
  compoundAssign: (node, context) => write(node.target, context),
  update: (node, context) => write(node.target, context),

  coalesceAssign({ target }, context) {
    assignTo(target, context);
    // The target is read first.
    for (
      let link = target;
      link.kind === 'element' || link.kind === 'property';
      link = link.kind === 'element' ? link.base : link.object
    ) {
      if (link.kind === 'element' && !link.key) context.fail('Cannot use [] for reading', link);
    }
  },

  assignReference({ target, source }, context) {
    assignTo(target, context);
    takeReference(source, context);
    if (isNamed(source, 'GLOBALS')) context.fail('Cannot acquire reference to $GLOBALS', source);
    checkCallResult(source, context);
  },

  array(node, context) {
    for (const item of node.items) if (item.byReference) write(item.value, context);
  },

  unset(node, context) {
    for (const target of node.targets) {
      if (isNamed(target, 'this')) context.fail('Cannot unset $this', target);
      write(target, context, 'unset');
    }
  },

  catch({ variable }, context) {
    if (variable?.name === 'this') context.fail('Cannot re-assign $this', variable);
  },

  element(node, context) {
    const access = context.accesses.get(node);
    if (!node.key) {
      if (!access || access === 'unset')
        context.fail(`Cannot use [] for ${access ? 'unsetting' : 'reading'}`, node);
      if (isNamed(node.base, 'GLOBALS')) context.fail('Cannot append to $GLOBALS', node);
    }
    accessContainer(node.base, access, context);
  },

  property: (node, context) => accessContainer(node.object, context.accesses.get(node), context),
};
