/** What a caller does for unpacked and named arguments. */
import { PhpArray } from '../arrays/array.js';
import { stringKey } from '../arrays/keys.js';
import { warn } from '../errors/reporting.js';
import { ArgumentCountErrorClass } from '../errors/throwable.js';
import { error, typeError } from '../errors/throwing.js';
import { isTraversable, iterate } from '../objects/iteration.js';
import { referenceToUnsetIn } from '../arrays/writing.js';
import { dereference, Ref, temporaryReference } from '../values/reference.js';
import { isInt, valueName, type Slot, type Value } from '../values/value.js';
import { argumentError, NamedArguments } from './arguments.js';
import type { Callable } from './callable.js';
import { enterMethod } from './frames.js';
import { takesReference, type Routine } from './routine.js';

type Callee = { routine: Routine };

class ArgumentList {
  private readonly slots: (Slot | undefined)[] = [];
  private further: NamedArguments | null = null;
  private hasNames = false;
  /** Each unpacking starts afresh. */
  followsName = false;

  constructor(readonly callee: Callee) {}

  get length(): number {
    return this.slots.length;
  }

  add(slot: Slot, name?: string, context = ' during unpacking'): void {
    if (name === undefined) {
      if (this.followsName) throw error(`Cannot use positional argument after named argument${context}`);
      this.slots.push(slot);
      return;
    }
    this.hasNames = this.followsName = true;
    const { parameters } = this.callee.routine.signature;
    const position = parameters.findIndex((parameter) => parameter.name === name && !parameter.variadic);
    if (position < 0 && !parameters.at(-1)?.variadic) throw error(`Unknown named parameter $${name}`);
    if (position < 0 ? this.further?.slots.has(name) : this.slots[position] !== undefined) {
      throw error(`Named parameter $${name} overwrites previous argument`);
    }
    if (position < 0) (this.further ??= new NamedArguments()).slots.set(name, slot);
    else this.slots[position] = slot;
  }

  finish(): (Slot | undefined)[] {
    const { slots, further } = this;
    if (!this.hasNames) return slots;
    const { routine } = this.callee;
    const { parameters, required } = routine.signature;
    for (let position = 0; position < slots.length; position++) {
      const unknown = parameters[position]?.defaultText === 'UNKNOWN' && routine.file === null;
      if (slots[position] !== undefined || (position >= required && !unknown)) continue;
      const [first, second, third, ...rest] = Array.from(slots, (slot) => slot ?? null);
      enterMethod(
        routine,
        routine.isBound ? { self: null, scope: null } : routine.owner,
        first,
        second,
        third,
        rest,
      );
      throw argumentError(
        position,
        unknown ? 'must be passed explicitly, because the default value is not known' : 'not passed',
        ArgumentCountErrorClass,
      );
    }
    if (further !== null) slots[Math.max(slots.length, parameters.length - 1)] = further as unknown as Slot;
    return slots;
  }
}

/** One or more arguments that cannot simply be listed. */
type Adder = (list: ArgumentList) => void;

/** The JS arguments for a call. A skipped parameter gets `undefined`, and so its default. */
export function arrange(callee: Callee, ...parts: (Slot | Adder)[]): (Slot | undefined)[] {
  const list = new ArgumentList(callee);
  for (const part of parts) {
    if (typeof part === 'function') part(list);
    else list.add(part);
  }
  return list.finish();
}

/** The JS arguments for a last `...$source`, after `count` ordinary ones. */
export function spreadLast(callee: Callee, count: number, source: Slot): (Slot | undefined)[] {
  if (source instanceof PhpArray && source.table === null && !callee.routine.mayTakeReferences)
    return source.values();
  return arrange(callee, ...new Array<Slot>(count).fill(null), spread(source)).slice(count);
}

export function named(name: string, slot: Slot): Adder {
  return (list) => list.add(slot, name);
}

/** `...$source`. A variable comes as its reference when the callee may take elements by reference. */
export function spread(source: Slot): Adder {
  return (list) => {
    list.followsName = false;
    const value = source instanceof Ref ? (referenceToUnsetIn(source) ?? null) : source;
    if (value instanceof PhpArray) spreadArray(list, value, source instanceof Ref);
    else spreadTraversable(list, value);
  };
}

function spreadArray(list: ArgumentList, array: PhpArray, changeable: boolean): void {
  array.forEachSlot((slot, key) => {
    const name = typeof key === 'string' ? key : undefined;
    if (!takesReference(list.callee, name ?? list.length)) list.add(dereference(slot), name);
    else if (slot instanceof Ref && slot.holders > 1) list.add(slot, name);
    else list.add(changeable ? array.reference(key) : temporaryReference(dereference(slot)), name);
  });
}

function spreadTraversable(list: ArgumentList, source: Value): void {
  if (!isTraversable(source)) {
    throw typeError(`Only arrays and Traversables can be unpacked, ${valueName(source)} given`);
  }
  for (const cursor = iterate(source); cursor.next();) {
    const key = cursor.key();
    if (typeof key !== 'string' && !isInt(key))
      throw error('Keys must be of type int|string during argument unpacking');
    const name = typeof key === 'string' && stringKey(key) === key ? key : undefined;
    const byReference = takesReference(list.callee, name ?? list.length);
    if (byReference) {
      warn(
        `Cannot pass by-reference argument ${list.length + 1} of ${list.callee.routine.fullName}() by unpacking a Traversable, passing by-value instead`,
      );
    }
    list.add(byReference ? temporaryReference(cursor.value) : cursor.value, name);
  }
}

/** An argument with no storage, for a parameter that wants a reference. */
export function notPassableByReference({ routine }: Callee, argument: number | string, value: Value): Value {
  const parameter = routine.parameterFor(argument)!;
  if (parameter.prefersReference) return value;
  const position = typeof argument === 'number' ? argument : routine.signature.parameters.indexOf(parameter);
  throw error(
    `${routine.fullName}(): Argument #${position + 1}${parameter.variadic ? '' : ` ($${parameter.name})`} could not be passed by reference`,
  );
}

/** `f([1, 2][0])`, where `f` turns out to take a reference. */
export function writeToTemporary(): never {
  throw error('Cannot use temporary expression in write context');
}

/** The JS arguments for `call_user_func_array`: string keys are names, and only references go by reference. */
export function argumentsFrom(callee: Callee, values: PhpArray): (Slot | undefined)[] {
  const list = new ArgumentList(callee);
  values.forEachSlot((slot, key) => {
    const name = typeof key === 'string' ? key : undefined;
    // `__call` gets its arguments in an array, where references stay references.
    const isKept = callee.routine.forwardsTo !== null || takesReference(callee, name ?? list.length);
    list.add(isKept ? slot : dereference(slot), name, '');
  });
  return list.finish();
}

export function callWithArray(callable: Callable, values: PhpArray): Value {
  const { mayTakeReferences, forwardsTo } = callable.routine;
  const isPlain = values.table === null && !mayTakeReferences && forwardsTo === null;
  return callable.run(...(isPlain ? values.values() : argumentsFrom(callable, values)));
}

/** `$value |> $callable`. */
export function pipe(value: Value, callable: Callable): Value {
  return callable.run(takesReference(callable, 0) ? notPassableByReference(callable, 0, value) : value);
}
