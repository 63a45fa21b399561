/** Property hooks, and the calls of a parent's hooks. */
import { hasOwnNode } from '../../syntax/queries.js';
import type { Hook, Parameter, PropertyDeclaration, StaticCall } from '../../syntax/tree.js';
import { isThis } from '../callees.js';
import { lowerCase } from '../reserved-names.js';
import type { Checks, Context } from './context.js';

type HookedProperty = PropertyDeclaration | Parameter;

/** A property has a value of its own only if one of its hooks names it on `$this`. */
function isBacked({ hooks, name }: HookedProperty): boolean {
  return hooks.some((hook) =>
    hasOwnNode(hook, (node) => node.kind === 'property' && node.name === name && isThis(node.object)),
  );
}

export function checkHookList(node: HookedProperty, context: Context): void {
  const { node: owner, name: className } = context.owner;
  const property = `${className}::$${node.name}`;
  const isInterface = owner.form === 'interface';
  const isAbstract = isInterface || node.modifiers.includes('abstract');
  const isPrivate = node.modifiers.includes('private');
  const hooks = new Map<string, Hook>();
  for (const hook of node.hooks) {
    const isFinal = hook.modifiers.includes('final');
    if (node.modifiers.includes('static')) context.fail('Cannot declare hooks for static property', hook);
    if (isFinal && isPrivate) context.fail('Property hook cannot be both final and private', hook);
    if (isInterface || (isAbstract && !hook.body)) {
      if (hook.body) context.fail('Abstract property hook cannot have body', hook);
      if (isPrivate) context.fail('Property hook cannot be both abstract and private', hook);
      if (isFinal) context.fail('Property hook cannot be both abstract and final', hook);
    } else if (!hook.body) {
      context.fail('Non-abstract property hook must have a body', hook);
    }
    if (hook.unknownName)
      context.fail(
        `Unknown hook "${hook.unknownName}" for property ${property}, expected "get" or "set"`,
        hook,
      );
    if (hook.hasParameterList) checkHookParameters(hook, node, property, context);
    if (hooks.has(hook.name)) context.fail(`Cannot redeclare property hook "${hook.name}"`, hook);
    hooks.set(hook.name, hook);
  }
  // A parent may give the property a value or the missing hook, which only linking shows.
  if (owner.parent) return;
  const last = node.hooks[node.hooks.length - 1];
  const backed = isBacked(node);
  if (!backed && node.kind === 'propertyDeclaration' && node.default) {
    context.fail(`Cannot specify default value for virtual hooked property ${property}`, last);
  }
  if (backed && hooks.has('set') && hooks.get('get')?.returnsReference) {
    context.fail(
      `Get hook of backed property ${className}::${node.name} with set hook may not return by reference`,
      last,
    );
  }
  if (isAbstract && node.hooks.every((hook) => hook.body))
    context.fail(`Abstract property ${property} must specify at least one abstract hook`, last);
  if (!backed && hooks.size === 1 && hasNarrowerSetVisibility(node)) {
    context.fail(
      `${hooks.has('get') ? 'Read' : 'Write'}-only virtual property ${property} must not specify asymmetric visibility`,
      last,
    );
  }
}

function hasNarrowerSetVisibility({ modifiers }: HookedProperty): boolean {
  return (['protected', 'private'] as const).some(
    (visibility) => modifiers.includes(`${visibility}(set)`) && !modifiers.includes(visibility),
  );
}

function checkHookParameters(hook: Hook, node: HookedProperty, property: string, context: Context): void {
  if (hook.name === 'get')
    context.fail(`get hook of property ${property} must not have a parameter list`, hook);
  if (hook.parameters.length !== 1)
    context.fail(`set hook of property ${property} must accept exactly one parameters`, hook);
  const [parameter] = hook.parameters;
  const subject = `Parameter $${parameter.name} of set hook ${property}`;
  if (parameter.byReference) context.fail(`${subject} must not be pass-by-reference`, hook);
  if (parameter.variadic) context.fail(`${subject} must not be variadic`, hook);
  if (parameter.default) context.fail(`${subject} must not have a default value`, hook);
  if (!parameter.type !== !node.type) {
    context.fail(
      `Type of parameter $${parameter.name} of hook ${property}::set must be compatible with property type`,
      hook,
    );
  }
}

/** The property and the hook in `parent::$property::get()`. */
function readParentHookCall({
  class: target,
  name,
}: StaticCall): { property: string; hook: string } | undefined {
  if (
    target.kind !== 'staticProperty' ||
    target.parenthesized ||
    typeof name !== 'string' ||
    !/^[gs]et$/i.test(name)
  )
    return undefined;
  if (target.class.kind !== 'name' || target.class.resolved !== 'parent') return undefined;
  if (typeof target.name === 'string') return { property: target.name, hook: name };
  return target.name.kind === 'int' ? { property: String(target.name.value), hook: name } : undefined;
}

export const hookChecks: Checks = {
  staticCall(node, context: Context) {
    const call = readParentHookCall(node);
    if (!call) return;
    if (!context.class) context.fail('Cannot use "parent" when no class scope is active', node);
    if (node.firstClass) context.fail('Cannot create Closure for parent property hook call', node);
    const misuse = `Must not use parent::$${call.property}::${call.hook}()`;
    const routine = context.routine.node;
    const property = context.owner.property?.name;
    if (routine?.kind !== 'hook') context.fail(`${misuse} outside a property hook`, node);
    if (call.property !== property) context.fail(`${misuse} in a different property ($${property})`, node);
    if (lowerCase(call.hook) !== routine.name)
      context.fail(`${misuse} in a different property hook (${routine.name})`, node);
    // It names a hook, not a static property, and a missing parent is an error only when it runs.
    if (node.class.kind !== 'name') node.class.isDead = true;
  },
};
