/** Built-ins that the compiler does itself, since they need the caller's scope or its text. */
import { ARGUMENT_READERS, calledBuiltin, SCOPE_READERS } from '../analysis/callees.js';
import { compactedLocals } from '../analysis/compaction.js';
import { describeAssertion } from '../printing/declarations.js';
import type { Call, Name } from '../syntax/tree.js';
import { lowerArguments } from './arguments.js';
import { shapeOf } from './array-literals.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { hasLostItsInstruction, lowerFramelessCall } from './frameless-calls.js';
import { INLINE_BUILTINS } from './inline-builtins.js';
import { array, call, literal, logical, member, not, type Js } from './nodes.js';
import { nameTable, peekLocal } from './variables.js';

export function lowerIntrinsic(context: Context, node: Call, builtin: () => Js): Js | undefined {
  const name = calledBuiltin(node, context.module.survey);
  if (name === undefined) return undefined;
  const compacted = compactedLocals(node, context.scope);
  if (compacted !== undefined) {
    const keys = shapeOf(
      context,
      compacted.map((local) => local.name),
    );
    return context.call('compacted', keys, array(compacted.map((local) => peekLocal(context, local))));
  }
  if (SCOPE_READERS.has(name)) {
    const lowered = context.call('callWithScope', nameTable(context), builtin());
    lowered.arguments.push(...lowerArguments(context, node, builtin));
    return lowered;
  }
  if (name === 'assert') return lowerAssert(context, node, builtin);
  if (node.arguments.some(({ name, spread }) => spread || name !== undefined)) return undefined;
  if (name === 'call_user_func' || name === 'call_user_func_array') return lowerUserCall(context, name, node);
  if (ARGUMENT_READERS.has(name)) return lowerArgumentReader(context, name, node);
  const operands = node.arguments.map(({ value }) => value);
  const form = `${name}/${operands.length}`;
  if (hasLostItsInstruction(context, node, form)) return undefined;
  return (
    lowerFramelessCall(context, form, operands, builtin) ??
    INLINE_BUILTINS.get(form)?.(context, operands, builtin)
  );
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

/** In a namespace the name may mean another function, so PHP keeps the real call: its frame, and weak typing. */
function lowerUserCall(context: Context, name: string, node: Call): Js | undefined {
  const [first, ...rest] = node.arguments;
  const takesArray = name === 'call_user_func_array';
  if (first === undefined || (takesArray && rest.length !== 1)) return undefined;
  if ((node.callee as Name).fallback !== undefined || context.discardedCall === node) return undefined;
  const callback = context.call('userCallback', lowerExpression(context, first.value), literal(name));
  const values = lowerArguments(context, { ...node, arguments: rest }, () => callback);
  return takesArray
    ? context.call('userCallWithArray', callback, values[0] as Js)
    : call(member(callback, 'run'), values);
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
              value: {
                kind: 'literal',
                value: describeAssertion(context.module.source, only),
                span: only.span,
              },
            },
          ],
        };
  return logical(
    not(context.call('assertionsRun')),
    '||',
    context.maybe(() => call(builtin(), lowerArguments(context, described, builtin))),
  );
}
