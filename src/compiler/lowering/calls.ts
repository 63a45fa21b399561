/** Calls of functions and methods, `new`, and first-class callables. */
import { CONSTRUCT_KEY, methodKey } from '../../runtime/objects/member-keys.js';
import { Modifier } from '../../runtime/objects/modifiers.js';
import { lowerCase } from '../../runtime/values/text.js';
import {
  calledOwnMethod,
  declaredMethod,
  functionTarget,
  isKeyword,
  type Invocation,
} from '../analysis/callees.js';
import { OBJECT, STRING } from '../analysis/static-type.js';
import type { Call, MemberName, MethodCall, Name, New, Pipe, StaticCall } from '../syntax/tree.js';
import { callLine, inspectsCallee, lowerArguments } from './arguments.js';
import { isPlainName, isRelative, lowerClass, memoOf } from './class-references.js';
import { lowerAnonymousClass } from './classes.js';
import type { Context } from './context.js';
import { lowerExpression, lowerLink } from './expressions.js';
import { lowerIntrinsic } from './intrinsics.js';
import { guardedMethod, likelyMethodKey, visibilityFlags } from './member-keys.js';
import {
  call,
  conditional,
  construct,
  index,
  isAtom,
  literal,
  member,
  sequence,
  THIS,
  type Js,
} from './nodes.js';
import { endingOn } from './operation-lines.js';
import { guarded } from './reads.js';
import { classMark, knownClassName } from './type-tests.js';

/** Calls the member `key` of `target`. `describe` finds the callee's `routine` holder from the target. */
function invoke(
  context: Context,
  node: Invocation,
  target: Js,
  key: string,
  describe: (target: Js) => Js,
): Js {
  if (node.arguments.length === 0) target = endingOn(context, callLine(node), target);
  context.raises++;
  const [first, again] = inspectsCallee(context, node) ? context.twice(target) : [target, target];
  return call(
    member(first, key),
    lowerArguments(context, node, () => describe(again)),
  );
}

function invokeMember(context: Context, node: Invocation, target: Js, key: string): Js {
  return invoke(context, node, target, key, (object) => member(object, key));
}

/** Calls a `Callable`, or makes a closure of it. */
function invokeCallable(context: Context, node: Invocation, callable: Js): Js {
  if (!node.firstClass) return invoke(context, node, callable, 'run', (target) => target);
  return context.call(
    'closureOf',
    context.isConstantExpression ? context.call('declaredCallee', callable) : callable,
  );
}

function calleeOf(context: Context, value: Js): Js {
  if (!context.writesGuardsOut || !isAtom(value)) return context.call('callable', value);
  return conditional(classMark(value, 'Closure'), value, context.call('callable', value));
}

function passesAtMost({ firstClass, arguments: passed }: Call, count: number): boolean {
  return (
    !firstClass &&
    passed.length > 0 &&
    passed.length <= count &&
    passed.every(({ name, spread }) => !spread && name === undefined)
  );
}

/** The JS function of a function that is called by name. */
function functionCode(context: Context, name: Name, node: Call): Js {
  const { module } = context;
  const target = functionTarget(name, module.survey);
  if (target.kind === 'declared') return module.functionName(target.declaration);
  if (target.kind === 'builtin') {
    if (name.fallback !== undefined && !module.survey.isWholeProgram)
      module.assumedAbsent.add(lowerCase(name.resolved));
    const { shortForm } = target.builtin;
    return module.builtin(
      (shortForm && passesAtMost(node, shortForm.arity) ? shortForm : target.builtin).exportName,
    );
  }
  const names = name.fallback === undefined ? [name.resolved] : [name.resolved, name.fallback];
  module.linkFunction(name.fallback ?? name.resolved);
  return call(
    module.memoize(`function ${names.join()}`, name.resolved, () =>
      module.call('functionNamed', ...names.map(literal)),
    ),
  );
}

export function lowerCall(context: Context, node: Call): Js {
  const { callee } = node;
  if (callee.kind !== 'name')
    return invokeCallable(context, node, calleeOf(context, lowerExpression(context, callee)));
  const code = (): Js => functionCode(context, callee, node);
  if (node.firstClass)
    return context.call('closureOf', context.call('bindRoutine', member(code(), 'routine'), literal(null)));
  const intrinsic = lowerIntrinsic(context, node, code);
  if (intrinsic !== undefined) return intrinsic;
  context.raises++;
  return call(code(), lowerArguments(context, node, code));
}

function lowerMethodName(context: Context, name: MemberName): Js {
  if (typeof name === 'string') return literal(name);
  const value = lowerExpression(context, name);
  return context.typeOf(name).kinds === STRING ? value : context.call('methodName', value);
}

export function lowerMethodCall(context: Context, node: MethodCall): Js {
  let object = guarded(context, lowerLink(context, node.object), node.nullsafe);
  if (node.arguments.length === 0) object = endingOn(context, callLine(node), object);
  if (node.firstClass)
    return invokeCallable(
      context,
      node,
      context.call('methodCallee', object, lowerMethodName(context, node.name)),
    );
  if (!isPlainName(node.name)) {
    const setup: Js[] = [];
    const self = object.type === 'ThisExpression' ? object : context.saved(object, setup);
    const code = context.saved(context.call('methodNamed', self, lowerMethodName(context, node.name)), setup);
    return sequence([
      ...setup,
      call(member(code, 'call'), [self, ...lowerArguments(context, node, () => code)]),
    ]);
  }
  const target =
    context.typeOf(node.object).kinds === OBJECT
      ? object
      : context.call('receiver', object, literal(node.name));
  const key = likelyMethodKey(context, node.object, node.name);
  const hidden = guardedMethod(context, node.object, node.name);
  if (hidden === undefined) return invokeMember(context, node, target, key);
  const [first, again] = context.twice(target);
  const chosen = conditional(hidden.test(again), literal(hidden.key), literal(key));
  context.raises++;
  return call(
    index(first, chosen),
    lowerArguments(context, node, () => index(again, chosen)),
  );
}

export function lowerStaticCall(context: Context, node: StaticCall): Js {
  const hookCall = lowerParentHookCall(context, node);
  if (hookCall !== undefined) return hookCall;
  const phpClass = lowerClass(context, node.class, lowerLink);
  const forwards =
    node.class.kind === 'name' && isRelative(node.class.resolved) && node.class.resolved !== 'static';
  if (
    node.firstClass ||
    !isPlainName(node.name) ||
    (forwards ? !context.isMethod : callsHiddenStatic(context, node))
  ) {
    return invokeCallable(
      context,
      node,
      context.call(
        'classCallee',
        phpClass,
        lowerMethodName(context, node.name),
        literal(forwards),
        ...memoOf(context, node.class, '()', node.name),
      ),
    );
  }
  if (!forwards) {
    const key = methodKey(node.name, Modifier.public, '');
    context.module.methodKeys.add(key);
    return invokeMember(context, node, phpClass, key);
  }
  const own = calledOwnMethod(node, context.scope);
  const isDirect = own?.body !== undefined && (context.hasThis || own.modifiers.includes('static'));
  const code = isDirect
    ? member(context.class!.members.get(own.name)!, 'body')
    : forwardedCode(context, node, phpClass, node.name);
  context.raises++;
  return call(member(code, 'call'), [THIS, ...lowerArguments(context, node, () => code)]);
}

/** A class has JS members for its public static methods alone. */
function callsHiddenStatic({ module, where }: Context, { class: target, name }: StaticCall): boolean {
  const declared = isKeyword(target, 'static')
    ? declaredMethod(where.class?.node, name as string)
    : undefined;
  return (
    module.inlinesGuards &&
    !!declared?.modifiers.includes('static') &&
    visibilityFlags(declared.modifiers) !== Modifier.public
  );
}

/** What a method finds as `self::name` or `parent::name` never changes, unless several classes share its code. */
function forwardedCode(context: Context, node: StaticCall, phpClass: Js, name: string): Js {
  const { module } = context;
  const own = knownClassName(context, 'self');
  if (own === undefined)
    return context.call(
      'forwardedMethod',
      phpClass,
      literal(name),
      ...memoOf(context, node.class, '()', name),
    );
  const key = `forwarded ${context.class!.tag} ${isKeyword(node.class, 'self')} ${context.hasThis} ${name}`;
  return call(
    module.memoize(key, name, () => module.call('forwardedMethodNamed', literal(name)), '$code'),
    [phpClass],
  );
}

/** `parent::$name::get()`. */
function lowerParentHookCall(context: Context, node: StaticCall): Js | undefined {
  const { class: target, name } = node;
  if (target.kind !== 'staticProperty' || target.parenthesized || !isKeyword(target.class, 'parent'))
    return undefined;
  if (typeof name !== 'string' || typeof target.name !== 'string' || !/^[gs]et$/i.test(name))
    return undefined;
  const code = context.call(
    'parentHook',
    context.class!.self,
    literal(target.name),
    literal(lowerCase(name)),
  );
  return call(member(code, 'call'), [THIS, ...lowerArguments(context, node, () => code)]);
}

export function lowerNew(context: Context, node: New): Js {
  const phpClass =
    node.class.kind === 'class' ? lowerAnonymousClass(context, node.class) : lowerClass(context, node.class);
  const setup: Js[] = [];
  const object = context.saved(construct(context.call('creatorOf', phpClass)), setup);
  return sequence([...setup, invokeMember(context, node, object, CONSTRUCT_KEY), object]);
}

export function lowerPipe(context: Context, node: Pipe): Js {
  const setup: Js[] = [];
  const value = context.saved(lowerExpression(context, node.value), setup);
  const callable = context.saved(context.call('callable', lowerExpression(context, node.callee)), setup);
  return sequence([...setup, context.call('pipe', value, callable)]);
}
