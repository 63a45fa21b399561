/** Operators and other expressions that PHP refuses or deprecates by their shape. */
import type { ArrayLiteral, Interpolation, Logical, ShellCommand } from '../../syntax/tree.js';
import type { Checks, Context } from './context.js';
import { fold, truthOf } from './folding.js';
import { isVariable } from './writes.js';

/** PHP never compiles the right side of `false && …` or `true || …`. */
export function markDeadOperand(node: Logical): void {
  if (truthOf(fold(node.left)) === (node.operator === '||')) node.right.isDead = true;
}

/** PHP builds an array of constants while compiling, so what would throw is fatal. */
export function checkConstantArray(node: ArrayLiteral, context: Context): void {
  if (!node.items.some(({ spread, key }) => spread || key?.kind === 'array')) return;
  if (!fold(node)) return;
  for (const { spread, key, value } of node.items) {
    if (key?.kind === 'array') context.fail('Illegal offset type', node);
    const unpacked = spread ? fold(value) : undefined;
    if (unpacked && unpacked.type !== 'array') {
      const given = unpacked.type === 'bool' ? (unpacked.value ?? 'bool') : unpacked.type;
      context.fail(`Only arrays and Traversables can be unpacked, ${given} given`, node);
    }
  }
}

function checkInterpolations(node: Interpolation | ShellCommand, context: Context): void {
  const { parts } = node;
  // PHP's line is that of the last value that it has compiled.
  let { span } = parts.at(0) ?? node;
  for (const part of parts) {
    const { dollarBraces } = part;
    const previous = span;
    if (part.kind !== 'literal') span = part.span;
    if (!dollarBraces) continue;
    const message =
      dollarBraces === 'name'
        ? 'Using ${var} in strings is deprecated, use {$var} instead'
        : 'Using ${expr} (variable variables) in strings is deprecated, use {${expr}} instead';
    context.reporter.deprecated(message, previous);
  }
}

export const expressionChecks: Checks = {
  logical: markDeadOperand,
  array: checkConstantArray,
  interpolation: checkInterpolations,

  shell(node, context) {
    context.reporter.deprecated(
      'The backtick (`) operator is deprecated, use shell_exec() instead',
      node.span,
    );
    checkInterpolations(node, context);
  },

  conditional(node, context) {
    const { test } = node;
    if (test.kind !== 'conditional' || test.parenthesized || (!test.then && !node.then)) return;
    const [written, leftFirst, rightFirst] = !test.then
      ? ['a ?: b ? c : d', '(a ?: b) ? c : d', 'a ?: (b ? c : d)']
      : node.then
        ? ['a ? b : c ? d : e', '(a ? b : c) ? d : e', 'a ? b : (c ? d : e)']
        : ['a ? b : c ?: d', '(a ? b : c) ?: d', 'a ? b : (c ?: d)'];
    context.fail(
      `Unparenthesized \`${written}\` is not supported. Use either \`${leftFirst}\` or \`${rightFirst}\``,
      node,
    );
  },

  pipe(node, context) {
    const { callee } = node;
    if (callee.kind === 'closure' && callee.arrow && !callee.parenthesized) {
      context.fail('Arrow functions on the right hand side of |> must be parenthesized', node);
    }
  },

  match(node, context) {
    const second = node.arms.filter(({ conditions }) => !conditions).at(1);
    if (second) context.fail('Match expressions may only contain one default arm', second.result);
  },

  isset(node, context) {
    const invalid = node.operands.find((operand) => !isVariable(operand));
    if (invalid)
      context.fail(
        'Cannot use isset() on the result of an expression (you can use "null !== expression" instead)',
        invalid,
      );
  },

  property({ name }, context) {
    if (typeof name !== 'string' && fold(name)?.type === 'array')
      context.reporter.warning('Array to string conversion', name.span, 'warning');
  },

  variable(node, context, parent) {
    if (node.name !== 'http_response_header' || context.routine.assignsResponseHeader) return;
    if (
      parent?.kind === 'isset' ||
      parent?.kind === 'empty' ||
      (parent?.kind === 'coalesce' && parent.left === node)
    )
      return;
    const isWritten =
      context.accesses.get(node) === 'write' || (parent?.kind === 'assign' && parent.target === node);
    if (isWritten || context.routine.parameterTypes.has(node.name)) {
      context.routine.assignsResponseHeader = true;
    } else {
      const message =
        'The predefined locally scoped $http_response_header variable is deprecated, call http_get_last_response_headers() instead';
      context.reporter.deprecated(message, node.span);
    }
  },
};
