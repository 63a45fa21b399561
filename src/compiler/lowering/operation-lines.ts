/**
 * The line that PHP reports for an operator, a conversion or an element. Its compiler gives an instruction the line of the last
 * expression that it has started on, so in `$a\n + $b` the addition is on the second line.
 */
import { isCall } from '../analysis/scope.js';
import type { Call, Expression } from '../syntax/tree.js';
import { forEachChild } from '../syntax/walk.js';
import { callLine } from './arguments.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { literal, runsCode, type Js } from './nodes.js';
import { isFolded } from './operand-kinds.js';
import { mayBeUnset } from './operand-order.js';

const FOLDABLE = /^(?:binary|logical|coalesce|conditional|unary|cast|element|array|c(?:lassC)?onstant)$/;

function lastOperand(node: Expression): Expression | undefined {
  switch (node.kind) {
    case 'binary':
    case 'logical':
    case 'coalesce':
      return node.right;
    case 'conditional':
      return node.otherwise;
    case 'unary':
    case 'cast':
    case 'silence':
      return node.operand;
    case 'element':
      return node.key ?? node.base;
    case 'interpolation':
      return node.parts.at(-1);
    default:
      return isCall(node) || node.kind === 'new' ? (node as Call).arguments.at(-1)?.value : undefined;
  }
}

/**
 * Looking for a jump table, PHP folds what it can of the `tests` of a `switch` or a `match`, up to the first that
 * rules one out. What it folds moves to the line of the subject.
 */
export function foldLeadingTests(
  context: Context,
  subject: Expression,
  tests: Expression[],
  isKey: (test: Expression) => boolean,
): void {
  const line = operationLine(context, subject);
  const fold = (node: Expression): void => {
    // `true`, `false` and `null` are constants to PHP.
    if (node.kind === 'literal' ? typeof node.value === 'string' : !FOLDABLE.test(node.kind)) return;
    if (isFolded(context, node, true)) context.foldedLines.set(node, line);
    forEachChild(node, (child) => fold(child as Expression));
  };
  for (const test of tests) {
    fold(test);
    if (!isKey(test)) break;
  }
}

export function operationLine(context: Context, node: Expression): number {
  for (let last: Expression | undefined = node; last !== undefined; last = lastOperand(node)) {
    const line = context.foldedLines.get((node = last));
    if (line !== undefined) return line;
  }
  if (isCall(node) || node.kind === 'new') return callLine(node as Call);
  return node.kind === 'property' || node.kind === 'staticProperty' ? node.span.endLine : node.span.line;
}

/** It is the `operation` that reads a variable, and so warns of an unset one. */
export function lowerOperand(context: Context, operand: Expression, operation: Expression): Js {
  return lowerExpression(
    context,
    operand,
    mayBeUnset(context, operand) ? operationLine(context, operation) : undefined,
  );
}

/** `value`, after which the frame has `line`. */
export function endingOn(context: Context, line: number, value: Js): Js {
  return line === context.line ? value : context.call('on', literal((context.line = line)), value);
}

/** What `operate` makes of two operands. If that can raise something, the line of `node` is noted once they have run. */
export function onOperationLine(
  context: Context,
  node: Expression,
  [first, second]: [Js, Js],
  operate: (first: Js, second: Js) => Js,
): Js {
  const line = operationLine(context, node);
  if (line === context.line) return operate(first, second);
  const { raises } = context;
  const quiet = context.tentatively(() => {
    const operation = operate(first, second);
    return context.raises === raises ? operation : undefined;
  });
  if (quiet !== undefined) return quiet;
  const noted = (operand: Js): Js => endingOn(context, line, operand);
  // The JS may convert `first` before it gets to a `second` that does nothing.
  const runs = runsCode(context.isCallOf('float', second) ? second.arguments[0] : second);
  return runs ? operate(first, noted(second)) : operate(noted(first), second);
}

/** The same for one operand. */
export function onOperandLine(
  context: Context,
  node: Expression,
  operand: Js,
  operate: (operand: Js) => Js,
): Js {
  return onOperationLine(context, node, [operand, literal(null)], operate);
}
