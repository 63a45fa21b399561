/** Built-ins that the compiler does itself: those that need the caller's scope, and the smallest ones. */
import { calledBuiltin } from '../analysis/callees.js';
import { ARRAY, STRING } from '../analysis/static-type.js';
import { ARGUMENT_READERS, SCOPE_READERS } from '../analysis/uses.js';
import type { Call, Expression } from '../syntax/tree.js';
import { lowerArguments } from './arguments.js';
import { describeAssertion } from './assertions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { binary, call, conditional, literal, logical, member, method, not, unary, type Js } from './nodes.js';
import { nameTable, peekLocal } from './variables.js';

/** `builtin` gives the real function, for the values that the inline form leaves to it. */
type Inline = (context: Context, operand: Expression, builtin: () => Js) => Js | undefined;

const hasJsType = (value: Js, type: string): Js => binary(unary('typeof', value), '===', literal(type));

function test(build: (context: Context, value: Js) => Js): Inline {
  return (context, operand) => build(context, lowerExpression(context, operand));
}

/** Reads `field` of a value of one kind. */
function measure(kind: number, isKind: (context: Context, value: Js) => Js, field: string): Inline {
  return (context, operand, builtin) => {
    const value = lowerExpression(context, operand);
    if (context.typeOf(operand).kinds === kind) return member(value, field);
    const [first, again] = context.twice(value);
    context.raises++;
    return conditional(isKind(context, first), member(again, field), call(builtin(), [again]));
  };
}

const INLINE: ReadonlyMap<string, Inline> = new Map<string, Inline>([
  ['is_null', test((_, value) => binary(value, '===', literal(null)))],
  ['is_string', test((_, value) => hasJsType(value, 'string'))],
  ['is_bool', test((_, value) => hasJsType(value, 'boolean'))],
  ['is_int', test((context, value) => context.call('isInt', value))],
  ['is_float', test((context, value) => context.call('isFloat', value))],
  ['is_array', test((context, value) => context.call('isArray', value))],
  ['strlen', measure(STRING, (_, value) => hasJsType(value, 'string'), 'length')],
  ['count', measure(ARRAY, (context, value) => context.call('isArray', value), 'size')],
  [
    'ord',
    (context, operand, builtin) => {
      if (context.typeOf(operand).kinds !== STRING) return undefined;
      const [first, again] = context.twice(lowerExpression(context, operand));
      context.raises++;
      return conditional(
        binary(member(first, 'length'), '===', literal(1)),
        method(again, 'charCodeAt', literal(0)),
        call(builtin(), [again]),
      );
    },
  ],
]);

export function lowerIntrinsic(context: Context, node: Call, builtin: () => Js): Js | undefined {
  const name = calledBuiltin(node, context.module.survey);
  if (name === undefined) return undefined;
  if (SCOPE_READERS.has(name)) {
    const lowered = context.call('callWithScope', nameTable(context), builtin());
    lowered.arguments.push(...lowerArguments(context, node, builtin));
    return lowered;
  }
  if (name === 'assert') return lowerAssert(context, node, builtin);
  if (node.arguments.some(({ name, spread }) => spread || name !== undefined)) return undefined;
  if (ARGUMENT_READERS.has(name)) return lowerArgumentReader(context, name, node);
  return node.arguments.length === 1
    ? INLINE.get(name)?.(context, node.arguments[0].value, builtin)
    : undefined;
}

function lowerArgumentReader(context: Context, name: string, node: Call): Js | undefined {
  const { scope } = context;
  if (scope.node === undefined || node.arguments.length !== (name === 'func_get_arg' ? 1 : 0))
    return undefined;
  const parameters = scope.node.parameters
    .filter(({ variadic }) => !variadic)
    .map((parameter) => peekLocal(context, scope.local(parameter.name)));
  const passed = context.call('passedArguments', context.named('passed'), ...parameters);
  if (name === 'func_get_arg')
    return context.call('passedArgument', passed, lowerExpression(context, node.arguments[0].value));
  return name === 'func_num_args' ? member(passed, 'size') : passed;
}

/** With assertions off, the arguments are not even evaluated. */
function lowerAssert(context: Context, node: Call, builtin: () => Js): Js {
  const [only, second] = node.arguments;
  const described: Call =
    only === undefined || second !== undefined || only.spread
      ? node
      : {
          ...node,
          arguments: [
            only,
            {
              ...only,
              name: only.name && 'description',
              value: { kind: 'literal', value: describeAssertion(context, only), span: only.span },
            },
          ],
        };
  return logical(
    not(context.call('assertionsRun')),
    '||',
    context.maybe(() => call(builtin(), lowerArguments(context, described, builtin))),
  );
}
