/** Opens the scope of each kind of function, and checks its name and the `use` list of a closure. */
import type { Closure } from '../../syntax/tree.js';
import { isSuperglobal, lowerCase, unqualified } from '../reserved-names.js';
import { forEveryRoutine, RoutineScope, type Checks, type Context } from './context.js';

function memberName(member: string, context: Context): string {
  // The name of an anonymous class has a zero byte in it, at which PHP's messages cut the whole name off.
  return `${context.owner.name}${context.owner.node.name === undefined ? '\0' : ''}::${member}`;
}

function closureName(node: Closure, context: Context): string {
  const { node: outer, name } = context.routine;
  const place = !outer ? context.reporter.file : outer.kind === 'closure' ? name : `${name}()`;
  return `{closure:${place}:${node.span.line}}`;
}

export const functionChecks: Checks = {
  function(node, context) {
    if (lowerCase(node.name) === '__autoload')
      context.fail('__autoload() is no longer supported, use spl_autoload_register() instead', node);
    if (lowerCase(unqualified(node.name)) === 'assert') {
      context.fail(
        'Defining a custom assert() function is not allowed, as the function has special semantics',
        node,
      );
    }
    context.enterScope(undefined, new RoutineScope(node, node.name));
  },

  method(node, context) {
    context.enterScope(context.class, new RoutineScope(node, memberName(node.name, context)));
  },

  hook(node, context) {
    context.enterScope(
      context.class,
      new RoutineScope(node, memberName(`$${context.owner.property?.name}::${node.name}`, context)),
    );
  },

  closure(node, context) {
    const routine = new RoutineScope(node, closureName(node, context));
    for (const { name } of node.uses) {
      if (name === 'this') context.fail('Cannot use $this as lexical variable', node.uses[0]);
      if (isSuperglobal(name)) context.fail('Cannot use auto-global as lexical variable', node.uses[0]);
      // PHP keeps captured variables in the table of static ones.
      if (routine.staticVariables.has(name)) context.fail(`Cannot use variable $${name} twice`, node.uses[0]);
      routine.staticVariables.add(name);
    }
    context.enterScope(context.class, routine);
  },

  capture(node, context) {
    const { parameterTypes, node: closure = node } = context.routine;
    if (parameterTypes.has(node.name))
      context.fail(`Cannot use lexical variable $${node.name} as a parameter name`, closure);
  },
};

export const functionExits: Checks = {
  ...forEveryRoutine((_, context) => context.leaveScope()),
  function(node, context, parent) {
    context.leaveScope();
    if (parent?.kind === 'program' || parent?.kind === 'namespace')
      context.functions.set(lowerCase(node.name), node);
  },
};
