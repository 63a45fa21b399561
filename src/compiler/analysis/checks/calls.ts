/** The order of arguments, and what may be made into a closure with `(...)`. */
import { builtinFunction } from '../../manifest/index.js';
import type { Call, MemberName, MethodCall, New, Node, StaticCall } from '../../syntax/tree.js';
import { lowerCase } from '../reserved-names.js';
import type { Checks, Context } from './context.js';
import { fold } from './folding.js';
import { isNullsafeChain, isVariable } from './writes.js';

/** Whether a parameter takes a reference, if PHP knows the function already. */
function takesReference({ callee }: Call, position: number, context: Context): boolean | undefined {
  if (callee.kind !== 'name' || callee.fallback !== undefined) return undefined;
  const name = lowerCase(callee.resolved);
  return (
    context.functions.get(name)?.parameters.at(position)?.byReference ??
    builtinFunction(name)?.parameters.at(position)?.includes('&')
  );
}

function checkArguments(node: Call | MethodCall | StaticCall | New, context: Context): void {
  let followsNamed = false;
  let followsSpread = false;
  node.arguments.forEach((argument, position) => {
    const { value, spread } = argument;
    const isPositional = !spread && argument.name === undefined;
    if (spread && followsNamed)
      context.fail('Cannot use argument unpacking after named arguments', node.arguments[0]);
    if (isPositional && followsSpread)
      context.fail('Cannot use positional argument after argument unpacking', node.arguments[0]);
    if (isPositional && followsNamed)
      context.fail('Cannot use positional argument after named argument', node.arguments[0]);
    followsSpread ||= spread;
    followsNamed ||= argument.name !== undefined;
    if (spread || value.kind === 'variable' || !isVariable(value) || isNullsafeChain(value)) return;
    const isReference =
      isPositional && node.kind === 'call' ? takesReference(node, position, context) : undefined;
    if (isReference !== false) context.accesses.set(value, isReference ? 'write' : 'argument');
  });
}

function checkMethodName(name: MemberName, node: Node, context: Context): void {
  const constant = typeof name === 'string' ? undefined : fold(name);
  if (constant && constant.type !== 'string') context.fail('Method name must be a string', node);
}

export const callChecks: Checks = {
  call: checkArguments,

  methodCall(node, context) {
    checkMethodName(node.name, node, context);
    if (node.firstClass && isNullsafeChain(node))
      context.fail('Cannot combine nullsafe operator with Closure creation', node);
    checkArguments(node, context);
  },

  staticCall(node, context) {
    checkMethodName(node.name, node, context);
    checkArguments(node, context);
  },

  new(node, context) {
    if (node.firstClass) context.fail('Cannot create Closure for new expression', node);
    checkArguments(node, context);
  },
};
