/** The order of arguments, and what may be made into a closure with `(...)`. */
import { builtinFunction } from '../../manifest/index.js';
import type { Argument, Call, MemberName, Node } from '../../syntax/tree.js';
import { lowerCase } from '../reserved-names.js';
import type { Checks, Context } from './context.js';
import { fold } from './folding.js';
import { isNullsafeChain, isVariable } from './writes.js';

/** Which parameters take a reference, if PHP knows the function already. */
function findReferenceParameters({ callee }: Call, context: Context): boolean[] | undefined {
  if (callee.kind !== 'name' || callee.fallback !== undefined) return undefined;
  const name = lowerCase(callee.resolved);
  return (
    context.functions.get(name)?.parameters.map(({ byReference }) => byReference) ??
    builtinFunction(name)?.parameters.map((parameter) => parameter.includes('&'))
  );
}

function checkArguments(
  list: Argument[],
  context: Context,
  takesReference?: () => boolean[] | undefined,
): void {
  let followsNamed = false;
  let followsSpread = false;
  list.forEach((argument, position) => {
    const { value, spread } = argument;
    const isPositional = !spread && argument.name === undefined;
    if (spread && followsNamed) context.fail('Cannot use argument unpacking after named arguments', argument);
    if (isPositional && followsSpread)
      context.fail('Cannot use positional argument after argument unpacking', argument);
    if (isPositional && followsNamed)
      context.fail('Cannot use positional argument after named argument', argument);
    followsSpread ||= spread;
    followsNamed ||= argument.name !== undefined;
    if (spread || value.kind === 'variable' || !isVariable(value) || isNullsafeChain(value)) return;
    const isReference = isPositional ? takesReference?.()?.at(position) : undefined;
    if (isReference !== false) context.accesses.set(value, isReference ? 'write' : 'argument');
  });
}

function checkMethodName(name: MemberName, node: Node, context: Context): void {
  const constant = typeof name === 'string' ? undefined : fold(name, context);
  if (constant && constant.type !== 'string') context.fail('Method name must be a string', node);
}

export const callChecks: Checks = {
  call(node, context) {
    checkArguments(node.arguments, context, () => findReferenceParameters(node, context));
  },

  methodCall(node, context) {
    checkMethodName(node.name, node, context);
    if (node.firstClass && isNullsafeChain(node))
      context.fail('Cannot combine nullsafe operator with Closure creation', node);
    checkArguments(node.arguments, context);
  },

  staticCall(node, context) {
    checkMethodName(node.name, node, context);
    checkArguments(node.arguments, context);
  },

  new(node, context) {
    if (node.firstClass) context.fail('Cannot create Closure for new expression', node);
    checkArguments(node.arguments, context);
  },
};
