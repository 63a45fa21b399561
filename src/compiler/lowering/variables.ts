/** Every read and write of a named variable, for each kind of storage. */
import type * as t from '@babel/types';
import { isOrdinaryVariable, SUPERGLOBALS, type Local } from '../analysis/scope.js';
import { FLOAT, isInt32, isUint32, type StaticType } from '../analysis/static-type.js';
import type { Expression, Variable } from '../syntax/tree.js';
import { held, unboxed } from './coercions.js';
import type { Context } from './context.js';
import { pendingLabel } from './jumps.js';
import {
  arrow,
  assign,
  binary,
  conditional,
  construct,
  declare,
  id,
  literal,
  member,
  method,
  THIS,
  UNDEFINED,
  type Js,
  type JsStatement,
} from './nodes.js';
import { signedWord, unsignedWord } from './words.js';

export function nameOf(context: Context, local: Local): t.Identifier {
  context.mentioned.add(local);
  return id(context.module.names.variable(local.name));
}

/** The variable's `Ref`, as something that can be assigned. */
export function boxOf(context: Context, local: Local): Js {
  return local.storage === 'boxed' ? nameOf(context, local) : member(nameOf(context, local), 'box');
}

function newBox(context: Context, local: Local, ...value: Js[]): Js {
  return construct(context.module.helper(local.hasTextBox ? 'TextBox' : 'Ref'), ...value);
}

/** A variable that is only ever a float holds the bare number. */
export function holdsBareFloat(local: Local): boolean {
  return local.storage === 'plain' && local.type.kinds === FLOAT;
}

/** One that is only ever an unsigned 32-bit int holds the same bits signed, which V8 never has to box. */
function holdsSignedWord({ storage, type, parameter, capture }: Local): boolean {
  return storage === 'plain' && !parameter && !capture && isUint32(type) && !isInt32(type);
}

/** The PHP value of what a plain variable holds. */
function loaded(context: Context, local: Local, content: Js): Js {
  if (holdsSignedWord(local)) return unsignedWord(content);
  return holdsBareFloat(local) ? context.call('float', content) : content;
}

/** Its value, or `undefined` while it is unset. */
export function peekLocal(context: Context, local: Local): Js {
  if (local.storage !== 'plain') return member(boxOf(context, local), 'value');
  return loaded(context, local, nameOf(context, local));
}

export function readLocal(context: Context, local: Local, mayBeUnset: boolean): Js {
  const value = peekLocal(context, local);
  if (!mayBeUnset) return value;
  return context.call(
    'defined',
    value,
    literal(local.name),
    ...(SUPERGLOBALS.has(local.name) ? [literal('global ')] : []),
  );
}

export function lowerVariable(context: Context, node: Variable): Js {
  if (node.name === 'this') return context.hasThis ? THIS : context.call('boundThis');
  if (node.name === 'GLOBALS') return context.call('variablesOf', context.call('globals'));
  return readLocal(context, context.scope.local(node.name), context.scope.unsureReads.has(node));
}

/** Whether the function gives back the variable's count on an array or a box. */
export function isReleased(local: Local): boolean {
  if (local.storage === 'boxed')
    return (
      local.isRebound ||
      local.parameter?.byReference === true ||
      (local.mayBeKept && local.capture !== 'reference')
    );
  return local.storage === 'plain' && local.releasesArray;
}

export function releasedLocals(context: Context): Js[] {
  return [...context.mentioned].flatMap((local) => [
    ...(mayLeaveReferences(context, local) ? [contentOfLastBox(context, local)] : []),
    ...(isReleased(local) ? [releasedValue(context, local)] : []),
  ]);
}

function releasedValue(context: Context, local: Local): Js {
  const name = nameOf(context, local);
  return local.storage === 'plain' && local.isLent ? context.call('unlessLent', name) : name;
}

/** Whether an array in the variable's own box could keep elements of another array bound after the function has returned. */
function mayLeaveReferences({ scope }: Context, local: Local): boolean {
  const isOwn = local.storage === 'boxed' && !local.capture && !local.parameter?.byReference;
  // A returned box is not counted, nor is a closure's share in one that is not released.
  const isCounted = !scope.node?.returnsReference && (isReleased(local) || !local.isCapturedByReference);
  const mayBeCopy = local.parameter !== undefined || local.definitions.length > 0;
  const mayBeArray = local.isUsedAsArray || !local.isRebound;
  return (
    scope.survey.bindsElements && scope.node !== undefined && mayBeCopy && mayBeArray && isOwn && isCounted
  );
}

function contentOfLastBox(context: Context, local: Local): Js {
  const box = nameOf(context, local);
  return conditional(binary(member(box, 'holders'), '===', literal(1)), member(box, 'value'), literal(null));
}

/** What a plain variable holds for `value`. */
function stored(context: Context, local: Local, value: Js, type: StaticType): Js {
  if (holdsSignedWord(local)) return signedWord(value);
  return holdsBareFloat(local) ? unboxed(context, value) : held(context, value, type);
}

export function assignLocal(context: Context, local: Local, value: Js, type: StaticType): Js {
  if (local.storage !== 'plain') {
    // A typed property may share the box.
    context.raises++;
    return assign(member(boxOf(context, local), 'value'), value);
  }
  const name = nameOf(context, local);
  const assignment = assign(
    name,
    isReleased(local) ? context.call('replace', value, name) : stored(context, local, value, type),
  );
  return loaded(context, local, assignment);
}

/** The first assignment of a variable, as its declaration. */
export function declareWith(context: Context, local: Local, value: Js, type: StaticType): JsStatement {
  context.declared.add(local);
  const isBoxed = local.storage === 'boxed';
  const isConstant = !local.isUnset && (isBoxed ? !local.isRebound : local.definitions.length === 1);
  const initial = isBoxed ? newBox(context, local, value) : stored(context, local, value, type);
  return declare(isConstant ? 'const' : 'let', [nameOf(context, local), initial]);
}

export function referenceToLocal(context: Context, local: Local): Js {
  if (local.storage !== 'plain') return boxOf(context, local);
  const [name, value] = [nameOf(context, local), context.named('value')];
  const alias = context.call('alias', arrow([], name), arrow([value], assign(name, value)));
  return context.lifetimes?.lent(alias) ?? alias;
}

export function bindBox(context: Context, box: Js, reference: Js): Js {
  return assign(box, context.call('rebind', reference, box));
}

export function unsetLocal(context: Context, local: Local): Js {
  if (local.storage !== 'plain')
    return assign(boxOf(context, local), context.call('unbind', boxOf(context, local)));
  const name = nameOf(context, local);
  return assign(name, isReleased(local) ? context.call('replace', UNDEFINED, name) : UNDEFINED);
}

export function nameTable(context: Context): t.Identifier {
  return context.named('scope');
}

/** Moves a parameter or a capture, which arrives in its JS variable as a value or a box, into its storage. */
export function adoptIncoming(context: Context, local: Local, isBox: boolean): Js | undefined {
  const name = nameOf(context, local);
  context.declared.add(local);
  if (local.storage === 'plain' || (local.storage === 'boxed' && isBox)) return undefined;
  const box = isBox ? name : newBox(context, local, name);
  return assign(
    name,
    local.storage === 'boxed' ? box : method(nameTable(context), 'bind', literal(local.name), box),
  );
}

/** The declarations that a function still needs once its body has been lowered. */
export function remainingDeclarations(context: Context): JsStatement[] {
  const changing: [t.LVal, Js?][] = [];
  const fixed: [t.LVal, Js?][] = [];
  for (const local of context.scope.locals.values()) {
    if (context.declared.has(local)) continue;
    const name = nameOf(context, local);
    if (local.storage === 'plain') changing.push([name]);
    else if (local.storage === 'boxed')
      (local.isRebound || local.isUnset ? changing : fixed).push([name, newBox(context, local)]);
    else if (local.storage === 'table')
      fixed.push([name, method(nameTable(context), 'variable', literal(local.name))]);
    else fixed.push([name, context.module.call('globalVariable', literal(local.name))]);
  }
  return [
    ...fixed.map((binding) => declare('const', binding)),
    ...(changing.length > 0 ? [declare('let', ...changing)] : []),
  ];
}

/** What the lowering needs for itself, none of which outlasts a statement. */
export function workingVariables(context: Context): JsStatement[] {
  return [
    ...temporaryDeclarations(context),
    ...(context.scope.hasGoto ? [declare('let', [pendingLabel(context)])] : []),
  ];
}

export function temporaryDeclarations({ temporaryCount }: Context): JsStatement[] {
  const bindings = Array.from({ length: temporaryCount }, (_, index): [t.LVal] => [id(`$${index + 1}`)]);
  return temporaryCount === 0 ? [] : [declare('let', ...bindings)];
}

/** The `reference` of `node`. Taking it creates a variable there and then, before whatever is to bind it. */
export function creating(context: Context, node: Expression, reference: Js): Js {
  const local = isOrdinaryVariable(node) ? context.scope.local(node.name) : undefined;
  return local?.isReadWhileUnset ? context.call('created', reference) : reference;
}
