/**
 * A closure is `closure(routine, { captures }, function () {…})`. The object is its capture cell: a
 * value for `use ($x)`, a box for `use (&$x)`. The function closes over no JS variable, so the
 * variables around it stay in registers, and a by-value capture starts afresh on each call.
 */
import type * as t from '@babel/types';
import { analyzeClosure } from '../analysis/index.js';
import { turnsFalseIntoArray, type Local } from '../analysis/scope.js';
import { ARRAY, mayBe } from '../analysis/static-type.js';
import type { Closure } from '../syntax/tree.js';
import { held } from './coercions.js';
import { Context } from './context.js';
import { routineArguments } from './descriptions.js';
import { lowerFunction } from './functions.js';
import {
  assignOnce,
  declare,
  field,
  functionExpression,
  literal,
  member,
  onOneLine,
  statements,
  THIS,
  type Js,
  type JsStatement,
} from './nodes.js';
import { outlivesClosure } from './spent-closures.js';
import { adoptIncoming, boxOf, isReleased, nameOf, readLocal } from './variables.js';

export function lowerClosure(outer: Context, node: Closure): Js {
  const { module, where } = outer;
  const enclosing = where.methodName ?? where.functionName;
  const origin =
    enclosing === undefined
      ? module.reporter.file
      : enclosing.startsWith('{closure')
        ? enclosing
        : `${enclosing}()`;
  const name = `{closure:${origin}:${node.span.line}}`;
  const context = new Context(
    module,
    analyzeClosure(node, outer.scope),
    { class: where.class, functionName: name, methodName: name },
    node.span.line,
  );
  const { captures } = context.scope;
  const cell: Js =
    captures.length === 0
      ? literal(null)
      : onOneLine({
          type: 'ObjectExpression',
          properties: captures.map((inner) =>
            field(module.names.variable(inner.name), capture(outer, inner, node)),
          ),
        });
  const [line, ...description] = routineArguments(context, node, '');
  const routine = module.constant(
    'closure',
    module.call('closureRoutine', module.file, line, literal(name), ...description),
    '$',
  );
  const { parameters, body } = lowerFunction(context, node, {
    routine,
    helpers: ['enterClosure', 'pushClosureFrame'],
    operands: [THIS],
    open: (entering) => openCell(context, captures, entering),
    prologue: () => captures.flatMap((local) => adoptCapture(context, local)),
  });
  outer.readsFrame = true;
  return module.call(
    'closure',
    routine,
    cell,
    assignOnce(member(routine, 'code'), functionExpression(parameters, body)),
  );
}

function capture(outer: Context, inner: Local, node: Closure): Js {
  const local = outer.scope.local(inner.name);
  if (inner.capture === 'value') {
    const value = readLocal(outer, local, inner.isCapturedWhileUnset && !node.arrow);
    // A call that lets go of the closure takes back a count on each of its arrays.
    const isCounted = outer.keptArguments.has(node) || !outlivesClosure(outer, local, node);
    return isCounted ? held(outer, value, local.type) : value;
  }
  // Otherwise the variable's own count on its box outlives the function, and serves for the cell.
  const needsCount =
    local.storage === 'table' || inner.isCapturedWhileUnset || local.isUnset || isReleased(local);
  const box = boxOf(outer, local);
  if (needsCount) return outer.call('share', box);
  return turnsFalseIntoArray(local, inner) ? outer.call('created', box) : box;
}

function openCell(context: Context, captures: Local[], entering: Js | undefined): JsStatement[] {
  if (captures.length === 0) return entering === undefined ? [] : statements(entering);
  const pattern: t.ObjectPattern = {
    type: 'ObjectPattern',
    properties: captures.map((local) => field(nameOf(context, local).name, nameOf(context, local))),
  };
  const isFixed = captures.every(
    ({ storage, capture, definitions, isRebound, isUnset }) =>
      !isUnset &&
      (capture === 'value'
        ? storage === 'plain' && definitions.length === 0
        : storage === 'boxed' && !isRebound),
  );
  return [declare(isFixed ? 'const' : 'let', [onOneLine(pattern), entering ?? member(THIS, 'captures')])];
}

/** The call becomes a holder beside the cell, so that what it does to the variable does not reach the cell. */
function adoptCapture(context: Context, local: Local): JsStatement[] {
  const name = nameOf(context, local);
  const steps: Js[] = [];
  if (local.capture === 'reference') {
    if (local.isRebound || local.isUnset || local.storage === 'table')
      steps.push(context.call('share', name));
  } else if (local.storage === 'plain' && local.definitions.length > 0 && mayBe(local.type, ARRAY))
    steps.push(context.call('hold', name));
  const adoption = adoptIncoming(context, local, local.capture === 'reference');
  return [...steps, ...(adoption ? [adoption] : [])].flatMap(statements);
}
