/**
 * PHP's call stack. It gives warnings their line, traces their arguments and slow paths their
 * scope. Frames are reused, so a call allocates nothing. A throw leaves its frames in place:
 * whoever catches it calls `unwindTo`.
 */
import type { PhpClass } from '../objects/class.js';
import { Modifier } from '../objects/modifiers.js';
import { PhpObject } from '../objects/object.js';
import { PhpArray } from '../arrays/array.js';
import { drop, release } from '../values/reference.js';
import type { Slot } from '../values/value.js';
import type { Generator } from './generator.js';
import { Routine, type SourceFile } from './routine.js';

/** The `$this` or called class, and the class scope, of code that is not a method. */
export interface Binding {
  readonly self: PhpObject | PhpClass | null;
  readonly scope: PhpClass | null;
}

type Argument = Slot | undefined;

const NONE = 0;
const FIRST_ONLY = 1;
const SOME = 2;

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
  holds: typeof NONE | typeof FIRST_ONLY | typeof SOME = NONE;

  constructor(
    public caller: Frame | null,
    public routine: Routine,
  ) {}
}

/** The innermost frame. */
export let frame: Frame;

export function switchFrame(next: Frame): void {
  frame = next;
}

export function enterMethod(
  routine: Routine,
  self: Frame['self'],
  first?: Argument,
  second?: Argument,
  third?: Argument,
  rest?: Argument[],
): void {
  enterUnheld(routine, self, first, second, third, rest);
  if (typeof second === 'object' || typeof third === 'object' || rest !== undefined) holdArguments();
  else if (typeof first === 'object' && first instanceof PhpArray) {
    first.holders++;
    frame.holds = FIRST_ONLY;
  }
}

export function enterUnheld(
  routine: Routine,
  self: Frame['self'],
  first: Argument,
  second: Argument,
  third: Argument,
  rest: Argument[] | undefined,
): void {
  const next = frame.callee ?? grow(routine);
  next.routine = routine;
  next.line = routine.line;
  next.self = self;
  // Storing a young object in an old frame costs a write barrier, and recursion often passes the same one.
  if (typeof first !== 'object' || next.first !== first) next.first = first;
  next.second = second;
  next.third = third;
  next.rest = rest;
  next.holds = NONE;
  frame = next;
}

export function holdArguments(): void {
  frame.holds = countArguments(frame, 1) ? SOME : NONE;
}

function grow(routine: Routine): Frame {
  return (frame.callee = new Frame(frame, routine));
}

function releaseArguments(finished: Frame): void {
  if (finished.holds === FIRST_ONLY) (finished.first as PhpArray).holders--;
  else countArguments(finished, -1);
  finished.holds = NONE;
}

/** Returns whether there was an array to count. */
function countArguments({ first, second, third, rest }: Frame, change: number): boolean {
  let counted = count(first, change) + count(second, change) + count(third, change);
  if (rest !== undefined)
    for (let index = 0; index < rest.length; index++) counted += count(rest[index], change);
  return counted > 0;
}

function count(value: Argument, change: number): number {
  if (typeof value !== 'object' || !(value instanceof PhpArray)) return 0;
  value.holders += change;
  return 1;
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

export function leave<Result = null>(result: Result = null as Result): Result {
  const finished = frame;
  frame = finished.caller!;
  if (finished.holds !== NONE) releaseArguments(finished);
  return result;
}

/** `leave`, for a function whose `locals` hold arrays or share references. */
export function leaveReleasing<Result>(result: Result, ...locals: Argument[]): Result {
  for (let index = 0; index < locals.length; index++) {
    const local = locals[index];
    if (local instanceof PhpArray) drop(local, result);
    else release(local);
  }
  return leave(result);
}

/** Notes the line that is about to run. */
export function at(line: number): void {
  frame.line = line;
}

/** Notes the line once `value` has been computed. */
export function on<Passed>(line: number, value: Passed): Passed {
  frame.line = line;
  return value;
}

export function unwindTo(target: Frame): void {
  while (frame !== target && frame.caller !== null) leave();
  frame = target;
}

/** A copy of the innermost frame that outlives the call, and holds the arguments until `endLastingFrame`. */
export function lastingFrame(): Frame {
  const copy = new Frame(null, frame.routine);
  copy.line = frame.line;
  copy.self = frame.self;
  copy.first = frame.first;
  copy.second = frame.second;
  copy.third = frame.third;
  copy.rest = frame.rest;
  if (frame.holds !== NONE && countArguments(copy, 1)) copy.holds = SOME;
  return copy;
}

export function endLastingFrame(finished: Frame): void {
  if (finished.holds !== NONE) releaseArguments(finished);
}

export function frameArguments({ first, second, third, rest = [] }: Frame): Slot[] {
  return [first, second, third, ...rest].filter((value) => value !== undefined);
}

/** The innermost frame of compiled code, from `start` outwards. */
export function userFrame(start: Frame = frame): Frame {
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
  return frame.routine.file?.strict ?? false;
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
  frame.line = line || caller.line;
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
