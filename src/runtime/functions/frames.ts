/**
 * PHP's call stack. It gives warnings their line, traces their arguments and slow paths their
 * scope. Frames are reused, so a call allocates nothing. A throw leaves its frames in place:
 * whoever catches it calls `unwindTo`.
 */
import type { PhpClass } from '../objects/class.js';
import { Modifier } from '../objects/modifiers.js';
import { PhpObject } from '../objects/object.js';
import { PhpArray } from '../arrays/array.js';
import { drop, elementsMayBeReferences, Ref } from '../values/reference.js';
import type { Slot } from '../values/value.js';
import type { Generator } from './generator.js';
import { Routine, type SourceFile } from './routine.js';

/** The `$this` or called class, and the class scope, of code that is not a method. */
export interface Binding {
  readonly self: PhpObject | PhpClass | null;
  readonly scope: PhpClass | null;
}

type Argument = Slot | undefined;

/** The bits of `Frame.holds`. */
const FIRST = 1;
const SECOND = 2;
const THIRD = 4;
const REST = 8;
/** Times those three: it is a reference whose parameter stays bound to it. A `return` lets go of that itself. */
const BOUND = 16;
/** It has made an `alias` of one of its variables. */
export const LENDS = 128;

export class Frame {
  callee: Frame | null = null;
  /** The generator that it belongs to. */
  generator: Generator | null = null;
  line = 0;
  /** The `Binding` when the routine is bound. */
  self: PhpObject | PhpClass | Binding | null = null;
  first: Argument = undefined;
  second: Argument = undefined;
  third: Argument = undefined;
  rest: Argument[] | undefined = undefined;
  /** Which arguments are arrays: a parameter is a holder for as long as its call runs. */
  holds = 0;

  constructor(
    public caller: Frame | null,
    public routine: Routine,
  ) {}
}

/**
 * The innermost frame is in a field, not a variable: this object ages with the frames, so that V8
 * need not record each store as a pointer from old memory to new.
 */
class CallStack {
  top!: Frame;
}

export const stack = new CallStack();

export function switchFrame(next: Frame): void {
  stack.top = next;
}

/** Starts a call that has no array to hold among its arguments. */
export function pushMethodFrame(
  routine: Routine,
  self: Frame['self'],
  first?: Argument,
  second?: Argument,
  third?: Argument,
  rest?: Argument[],
): void {
  const next = stack.top.callee ?? grow(routine);
  next.routine = routine;
  next.line = routine.line;
  // Storing a young object in an old frame costs a write barrier, and calls often repeat their objects.
  if (next.self !== self) next.self = self;
  if (typeof first !== 'object' || next.first !== first) next.first = first;
  next.second = second;
  next.third = third;
  next.rest = rest;
  next.holds = 0;
  stack.top = next;
}

export function pushFrame(
  routine: Routine,
  first?: Argument,
  second?: Argument,
  third?: Argument,
  rest?: Argument[],
): void {
  pushMethodFrame(routine, null, first, second, third, rest);
}

/** Ends a call that `pushFrame` or its kin started. */
export function popFrame<Result>(result: Result): Result {
  const calls = stack;
  calls.top = calls.top.caller!;
  return result;
}

function grow(routine: Routine): Frame {
  return (stack.top.callee = new Frame(stack.top, routine));
}

export function enterMethod(
  routine: Routine,
  self: Frame['self'],
  first?: Argument,
  second?: Argument,
  third?: Argument,
  rest?: Argument[],
): void {
  pushMethodFrame(routine, self, first, second, third, rest);
  if (typeof second === 'object' || typeof third === 'object' || rest !== undefined) holdArguments();
  else if (first instanceof PhpArray) {
    first.holders++;
    stack.top.holds = FIRST;
  }
}

export function enter(
  routine: Routine,
  first?: Argument,
  second?: Argument,
  third?: Argument,
  rest?: Argument[],
): void {
  enterMethod(routine, null, first, second, third, rest);
}

export function holdArguments(call: Frame = stack.top): void {
  const { first, second, third, rest } = call;
  let holds = 0;
  if (count(first, 1)) holds = FIRST;
  if (count(second, 1)) holds |= SECOND;
  if (count(third, 1)) holds |= THIRD;
  if (rest !== undefined && countAll(rest, 1)) holds |= REST;
  call.holds = holds;
}

export function releaseArguments(finished: Frame): void {
  const { holds } = finished;
  finished.holds = 0;
  if (holds & FIRST) (finished.first as PhpArray).holders--;
  if (holds & SECOND) (finished.second as PhpArray).holders--;
  if (holds & THIRD) (finished.third as PhpArray).holders--;
  if (holds & REST) countAll(finished.rest!, -1);
}

/** Returns whether there was an array to count. */
function countAll(values: Argument[], change: number): boolean {
  let found = false;
  for (let index = 0; index < values.length; index++) if (count(values[index], change)) found = true;
  return found;
}

function count(value: Argument, change: number): boolean {
  if (!(value instanceof PhpArray)) return false;
  value.holders += change;
  return true;
}

export function leave<Result = null>(result: Result = null as Result): Result {
  const finished = stack.top;
  stack.top = finished.caller!;
  if (finished.holds !== 0) releaseArguments(finished);
  return result;
}

/** `leave`, for a function whose `locals` hold arrays or share references. */
export function leaveReleasing<Result>(result: Result, ...locals: Argument[]): Result {
  for (let index = 0; index < locals.length; index++) releasing(result, locals[index]);
  return leave(result);
}

/** Ends the count of a function's variable on its array or its box, now that `result` is known. */
export function releasing<Result>(result: Result, local: Argument): Result {
  if (local instanceof PhpArray) drop(local, result);
  else if (local instanceof Ref) local.holders--;
  return result;
}

/** `releasing`, for a parameter. The frame counts what was passed, and the variable only an array that replaced it. */
export function releasingCopy<Result>(result: Result, parameter: Argument): Result {
  return !elementsMayBeReferences || wasPassed(parameter) ? result : releasing(result, parameter);
}

/** Whether `value` is one of the arguments of the running call. */
export function wasPassed(value: Argument): boolean {
  const { first, second, third, rest } = stack.top;
  return value === first || value === second || value === third || rest?.includes(value) === true;
}

/** Notes the line that is about to run. */
export function at(line: number): void {
  stack.top.line = line;
}

/** Notes the line once `value` has been computed. */
export function on<Passed>(line: number, value: Passed): Passed {
  stack.top.line = line;
  return value;
}

/** Says that an exception that ends the running call must let go of `reference`, if that is what was passed. */
export function bindArgument(position: number, reference: Ref): void {
  const { top } = stack;
  const passed = position === 0 ? top.first : position === 1 ? top.second : top.third;
  if (position < 3 && passed === reference) top.holds |= BOUND << position;
}

/** For a call that an exception has ended. */
export function unbindArguments({ holds, first, second, third }: Frame): void {
  if (holds & (FIRST * BOUND)) (first as Ref).holders--;
  if (holds & (SECOND * BOUND)) (second as Ref).holders--;
  if (holds & (THIRD * BOUND)) (third as Ref).holders--;
}

export function unwindTo(target: Frame): void {
  while (stack.top !== target && stack.top.caller !== null) {
    unbindArguments(stack.top);
    leave();
  }
  stack.top = target;
}

/** A copy of the innermost frame that outlives the call, and holds the arguments until `releaseArguments`. */
export function lastingFrame(): Frame {
  const copy = new Frame(null, stack.top.routine);
  copy.line = stack.top.line;
  copy.self = stack.top.self;
  copy.first = stack.top.first;
  copy.second = stack.top.second;
  copy.third = stack.top.third;
  copy.rest = stack.top.rest;
  if (stack.top.holds !== 0) holdArguments(copy);
  copy.holds |= stack.top.holds & ((FIRST | SECOND | THIRD) * BOUND);
  return copy;
}

export function frameArguments({ first, second, third, rest = [] }: Frame): Slot[] {
  return [first, second, third, ...rest].filter((value) => value !== undefined);
}

/** The innermost frame of compiled code, from `start` outwards. */
export function userFrame(start: Frame = stack.top): Frame {
  let found = start;
  while (found.routine.file === null && found.caller !== null) found = found.caller;
  return found;
}

export function scopeOf({ routine, self }: Frame): PhpClass | null {
  return routine.isBound ? (self as Binding).scope : routine.owner;
}

/** The frame's `$this`, or in a static context its called class. */
export function selfOf({ routine, self }: Frame): PhpObject | PhpClass | null {
  if (routine.isBound) return (self as Binding).self;
  return routine.flags & Modifier.static ? (self as PhpObject).phpClass : (self as PhpObject | null);
}

export function currentScope(): PhpClass | null {
  return scopeOf(userFrame());
}

export function currentThis(): PhpObject | null {
  const self = selfOf(userFrame());
  return self instanceof PhpObject ? self : null;
}

export function calledClass(): PhpClass | null {
  return selfOf(userFrame())?.phpClass ?? null;
}

export function runningStrictly(): boolean {
  return stack.top.routine.file?.strict ?? false;
}

export const CONSTANT_EXPRESSION = '[constant expression]';

/** Evaluates a constant expression where it was declared. */
export function runInScope<Result>(
  scope: PhpClass | null,
  line: number,
  evaluate: () => Result,
  file = scope?.file,
): Result {
  const caller = userFrame();
  enterMethod(expressionRoutine(file ?? caller.routine.file), { self: scope, scope });
  stack.top.line = line || caller.line;
  return leave(evaluate());
}

const expressionRoutines = new WeakMap<SourceFile, Routine>();

function expressionRoutine(file: SourceFile | null): Routine {
  let routine = file === null ? undefined : expressionRoutines.get(file);
  if (routine === undefined) {
    routine = new Routine(`${CONSTANT_EXPRESSION}()`, file);
    routine.isBound = true;
    if (file !== null) expressionRoutines.set(file, routine);
  }
  return routine;
}
