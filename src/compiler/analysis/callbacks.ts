/** Which callees keep no callback once they have returned, so that a closure passed to them dies with the call. */
import type { FunctionDeclaration, Method, Node, Parameter } from '../syntax/tree.js';
import { traverse } from '../syntax/walk.js';
import {
  argumentPositions,
  ARGUMENT_READERS,
  calledBuiltin,
  certainCallee,
  isPromoted,
  ownMethod,
  SCOPE_READERS,
  type Invocation,
  type Surroundings,
} from './callees.js';
import { mentionsOrCaptures } from './effects.js';
import type { Scope } from './scope.js';

/** The position of the callback in each built-in that only calls it. */
const CALLBACK_POSITIONS: ReadonlyMap<string, number> = new Map([
  ['array_map', 0],
  ['array_filter', 1],
  ['array_reduce', 1],
  ['array_walk', 1],
  ['array_find', 1],
  ['array_find_key', 1],
  ['array_any', 1],
  ['array_all', 1],
  ['usort', 1],
  ['uasort', 1],
  ['uksort', 1],
  ['preg_replace_callback', 1],
  ['call_user_func', 0],
  ['call_user_func_array', 0],
]);

/** What has a use for its operand's truth or identity alone. */
const TESTS: ReadonlySet<Node['kind']> = new Set(['if', 'logical', 'isset', 'empty', 'instanceof']);

/** How many functions a callback is followed through. */
const LONGEST_RELAY = 8;

const verdicts = new WeakMap<Parameter, boolean>();

export function forgetsArgument(node: Invocation, index: number, where: Surroundings): boolean {
  return forgets(node, index, where, []);
}

/** The parameters that the function of `scope` calls and does not keep. A frame has the first three at hand. */
export function callbackPositions(scope: Scope): number[] {
  const { node, survey } = scope;
  if ((node?.kind !== 'function' && node?.kind !== 'method') || survey.readsTraces) return [];
  return node.parameters
    .slice(0, 3)
    .flatMap((parameter, position) =>
      scope.local(parameter.name).isCalled && onlyCalls(node, parameter, scope, [parameter]) ? position : [],
    );
}

/** `relay` is the parameters that have handed the callback on to this call. */
function forgets(node: Invocation, index: number, where: Surroundings, relay: Parameter[]): boolean {
  const { survey } = where;
  const builtin = calledBuiltin(node, survey);
  if (builtin !== undefined)
    return CALLBACK_POSITIONS.get(builtin) === index && node.arguments[index].name === undefined;
  const callee = certainCallee(node, where);
  const parameter = callee?.parameters[argumentPositions(node, where)?.[index] ?? -1];
  // A trace has every argument.
  if (callee === undefined || parameter === undefined || survey.readsTraces) return false;
  if (parameter === relay.at(-1)) return true;
  if (relay.length === LONGEST_RELAY || relay.includes(parameter)) return false;
  if (!verdicts.has(parameter)) {
    const owner = ownMethod(where.owner, callee.name) === callee ? where.owner : undefined;
    verdicts.set(parameter, onlyCalls(callee, parameter, { survey, owner }, [...relay, parameter]));
  }
  return verdicts.get(parameter)!;
}

function onlyCalls(
  callee: FunctionDeclaration | Method,
  parameter: Parameter,
  where: Surroundings,
  relay: Parameter[],
): boolean {
  if (parameter.byReference || parameter.variadic || isPromoted(parameter)) return false;
  const isCallback = (node: Node): boolean => node.kind === 'variable' && node.name === parameter.name;
  const relayed = new Set<Node>();
  let keeps = false;
  traverse(callee, (node, parent) => {
    if (node.kind === 'closure') {
      keeps ||= mentionsOrCaptures(node, parameter.name);
      return false;
    }
    keeps ||= exposesScope(node, where);
    if (isCallback(node)) keeps ||= !relayed.has(parent!) && !isCalledOrTested(node, parent!);
    else if (isInvocation(node))
      node.arguments.forEach((argument, index) => {
        if (isCallback(argument.value) && forgets(node, index, where, relay)) relayed.add(argument);
      });
    return !keeps;
  });
  return !keeps;
}

function isInvocation(node: Node): node is Invocation {
  return (
    node.kind === 'call' || node.kind === 'methodCall' || node.kind === 'staticCall' || node.kind === 'new'
  );
}

function isCalledOrTested(variable: Node, parent: Node): boolean {
  switch (parent.kind) {
    case 'call':
      return !parent.firstClass;
    case 'pipe':
      return parent.callee === variable;
    case 'conditional':
      return parent.test === variable && parent.then !== undefined;
    case 'unary':
      return parent.operator === '!';
    case 'binary':
      return parent.operator === '===' || parent.operator === '!==';
    default:
      return TESTS.has(parent.kind);
  }
}

/** Whether the function's variables may outlive its call, or be reached without their names. */
function exposesScope(node: Node, { survey }: Surroundings): boolean {
  switch (node.kind) {
    case 'yield':
    case 'yieldFrom':
    case 'dynamicVariable':
    case 'include':
    case 'eval':
      return true;
    case 'call': {
      const builtin = calledBuiltin(node, survey) ?? '';
      return SCOPE_READERS.has(builtin) || ARGUMENT_READERS.has(builtin);
    }
    default:
      return false;
  }
}
