import { keyAfter, PhpArray } from '../arrays/array.js';
import type { Cursor } from '../arrays/cursors.js';
import { ExceptionClass } from '../errors/throwable.js';
import { error, exception } from '../errors/throwing.js';
import type { PhpClass } from '../objects/class.js';
import { isTraversable, iterate } from '../objects/iteration.js';
import { methodKey } from '../objects/member-keys.js';
import { PhpObject } from '../objects/object.js';
import { dereference, drop, elementsMayBeReferences, hold, replace, type Ref } from '../values/reference.js';
import type { Slot, Value } from '../values/value.js';
import { INT_MAX, INT_MIN, isInt, type Int } from '../values/value.js';
import {
  frameArguments,
  releaseArguments,
  lastingFrame,
  stack,
  switchFrame,
  unbindArguments,
  type Frame,
} from './frames.js';
import { ClosedGeneratorExceptionClass, GeneratorClass } from './generator-class.js';
import { GeneratorCursor } from './generator-cursor.js';

/** A body yields a slot, or `undefined` once `yieldPair` or `yieldFrom` has told its generator what to do. */
export type Step = IteratorResult<Slot | undefined, Value | undefined>;

export interface Steps {
  next(sent: Value): Step;
  throw(thrown: PhpObject): Step;
}

/** Counts the times that a chain has taken over frames that it shares with another. */
let sharedSteps = 0;

let linkedClass: PhpClass | undefined;

/** From now on, JS itself finds the methods that compiled code calls. */
function linkClass(): PhpClass {
  const phpClass = GeneratorClass();
  for (const { name, flags, body } of phpClass.methods.values())
    Object.defineProperty(Generator.prototype, methodKey(name, flags, ''), { value: body });
  return phpClass;
}

// A generator's state is one int, since V8 tests a boolean field as it would any value.
const FRESH = 0;
const WAITING = 1;
/** Waiting at a `yield` of its own, by value and not its first, which `stepPlainly` can go on from. */
const PLAIN = 2;
const RUNNING = 3;
/** Running, and about to stop for a `yield from`. */
const DELEGATING = 4;
const FINISHED = 5;

export class Generator extends PhpObject {
  /** Its own, since it outlives the call. */
  readonly frame: Frame;
  state = FRESH;
  /** Only at its first yield, and only if no delegator took it there. */
  canRewind = false;
  /** `undefined` unless it has returned. */
  returned: Value | undefined = undefined;
  slot: Slot = null;
  currentKey: Value = null;
  largestKey: Int = -1;
  /** What a `yield from` is drawing on. */
  inner: Generator | null = null;
  source: Cursor | null = null;
  /** How many generators have drawn on it by `yield from`. */
  delegators = 0;
  /** It reached a `yield from` while another generator drove it. PHP then ignores its own next step. */
  skipsStep = false;
  /** What its delegators go on showing once it has finished, until they are moved. */
  private lastSlot: Slot = null;

  /** The generators below it in a chain of `yield from`, so that a step does not walk the chain. */
  private chain: Generator[] | null = null;
  private linkedAt = -1;

  constructor(public steps: Steps) {
    super();
    this.frame = lastingFrame();
    this.frame.generator = this;
  }

  // @ts-expect-error A getter, so that making a generator does not build the class.
  override get phpClass(): PhpClass {
    return (linkedClass ??= linkClass());
  }

  get finished(): boolean {
    return this.state === FINISHED;
  }

  get isPlain(): boolean {
    return this.state === PLAIN;
  }

  // See `classMarkKey`.
  get $$is$generator(): true {
    return true;
  }

  get $$is$iterator(): true {
    return true;
  }

  get $$is$traversable(): true {
    return true;
  }

  /** Whether it has its current value at hand, so that asking for that runs nothing. */
  get isSettled(): boolean {
    return this.state !== FRESH && this.inner === null;
  }

  /** The generator whose value is current, after running to the first yield. */
  leaf(): Generator {
    if (this.state === FRESH) this.resume(null);
    const leaf = this.innermost();
    return leaf.finished && leaf !== this ? this.delegatorOf(leaf) : leaf;
  }

  /** Another consumer has run `leaf` to its end. */
  private delegatorOf(leaf: Generator): Generator {
    if (leaf.returned === undefined) {
      this.resume(null);
      return this.innermost();
    }
    const delegator = this.link(2);
    delegator.slot = leaf.lastSlot;
    return delegator;
  }

  /** Runs to the next yield. The suspended one gives `sent`, or throws `thrown`. */
  resume(sent: Value, thrown?: PhpObject): void {
    if (this.finished) {
      if (thrown !== undefined) throw thrown;
      return;
    }
    this.canRewind = this.state === FRESH;
    if (this.inner === null) this.step(sent, thrown, stack.top);
    else if (this.skipsStep === false || thrown !== undefined)
      return this.stepChain(this.innermost(), sent, thrown);
    if (this.inner !== null) this.settleChain();
  }

  /** Makes sure that the end of a chain of `yield from` has a value. */
  settleChain(): void {
    const leaf = this.innermost();
    if (leaf.hasNoValue) this.stepChain(leaf, null, undefined);
    else this.skipsStep = false;
  }

  private get hasNoValue(): boolean {
    return this.state === FRESH || this.state === FINISHED;
  }

  private innermost(): Generator {
    if (this.inner === null) return this;
    const chain = (this.chain ??= []);
    // Another consumer may have finished generators that the chain still lists.
    while (chain.length > 0 && this.link(2).inner !== chain[chain.length - 1]) chain.pop();
    return this.descend(this.link(1));
  }

  /** Adds to the chain all that `leaf`, its end so far, is drawing on. */
  private descend(leaf: Generator): Generator {
    for (; leaf.inner !== null; leaf = leaf.inner) this.chain!.push(leaf.inner);
    return leaf;
  }

  /** The generator `distance` from the end of the chain, which starts with this one. */
  private link(distance: number): Generator {
    const chain = this.chain!;
    return chain.length < distance ? this : chain[chain.length - distance];
  }

  /**
   * Steps the chain until its end has a value. What a generator returns or throws goes to the one above.
   * No other consumer can move the chain meanwhile, since it would find its end running.
   */
  private stepChain(leaf: Generator, sent: Value, thrown: PhpObject | undefined): void {
    const caller = stack.top;
    do {
      this.linkFrames();
      if (leaf.state === FINISHED) {
        const { returned } = leaf;
        this.chain!.pop();
        (leaf = this.link(1)).inner = null;
        sent = returned ?? null;
        if (returned === undefined) thrown ??= leaf.abandonment();
      }
      try {
        leaf.step(sent, thrown, leaf === this ? caller : this.link(2).frame);
        thrown = undefined;
      } catch (failure) {
        if (leaf === this || !(failure instanceof PhpObject) || !leaf.finished) throw failure;
        switchFrame(caller);
        thrown = failure;
      }
      sent = null;
      leaf = this.descend(leaf);
    } while (leaf !== this && leaf.hasNoValue);
    this.skipsStep = false;
  }

  /** What it receives when the generator that it drew on has ended with no result. */
  private abandonment(): PhpObject {
    const caller = stack.top;
    switchFrame(this.frame);
    const thrown = exception(
      ClosedGeneratorExceptionClass,
      'Generator yielded from aborted, no return value available',
    );
    switchFrame(caller);
    return thrown;
  }

  /** A trace goes up the chain that is being driven, whose generators other consumers may have driven since. */
  private linkFrames(): void {
    this.frame.caller = stack.top;
    if (this.linkedAt === sharedSteps) return;
    const chain = this.chain!;
    chain.forEach((below, depth) => (below.frame.caller = (chain[depth - 1] ?? this).frame));
    this.linkedAt =
      this.delegators > 0 || chain.some(({ delegators }) => delegators > 1) ? ++sharedSteps : sharedSteps;
  }

  private step(sent: Value, thrown: PhpObject | undefined, parent: Frame): void {
    if (this.state === RUNNING || this.state === DELEGATING)
      throw error('Cannot resume an already running generator');
    const caller = stack.top;
    (stack.top = this.frame).caller = parent;
    this.state = RUNNING;
    try {
      if (thrown !== undefined || this.source !== null) this.advance(sent, thrown);
      else if (this.receive(this.steps.next(sent))) this.advance(null, undefined);
    } catch (failure) {
      throw this.abort(failure, caller);
    }
    if (this.state !== FINISHED) this.state = WAITING;
    stack.top = caller;
  }

  /** Goes on from the current yield, the first if it has not started, and gives the next value. */
  send(sent: Value): Value {
    if (this.isPlain) {
      this.stepPlainly(sent);
      if (this.inner === null) return dereference(this.slot);
      this.settleChain();
    } else {
      this.leaf();
      this.resume(sent);
      this.becomePlain();
    }
    return dereference(this.leaf().slot);
  }

  /** Lets the next steps be plain, if they can. */
  becomePlain(): void {
    const isOwn = this.state === WAITING && this.inner === null && this.source === null;
    if (isOwn && !this.canRewind && !this.frame.routine.returnsReference) this.state = PLAIN;
  }

  /** `resume`, small enough to inline. */
  stepPlainly(sent: Value): void {
    const caller = stack.top;
    (stack.top = this.frame).caller = caller;
    this.state = RUNNING;
    try {
      const step = this.steps.next(sent);
      if (step.done === false && this.state === RUNNING) {
        if (step.value !== undefined) this.yielded(step.value);
        this.state = PLAIN;
      } else this.stopBeingPlain(step);
    } catch (failure) {
      throw this.abort(failure, caller);
    }
    stack.top = caller;
  }

  private stopBeingPlain(step: Step): void {
    if (this.receive(step)) this.advance(null, undefined);
    if (this.state !== FINISHED) this.state = WAITING;
  }

  private abort(failure: unknown, caller: Frame): unknown {
    unbindArguments(this.frame);
    this.finish(undefined);
    // A JS error keeps the frames, which locate it.
    if (failure instanceof PhpObject) switchFrame(caller);
    return failure;
  }

  private yielded(slot: Slot): void {
    this.slot = replace(slot, this.slot);
    this.currentKey = this.largestKey = successor(this.largestKey);
  }

  private advance(sent: Value, thrown: PhpObject | undefined): void {
    for (;;) {
      if (this.source !== null) {
        try {
          if (thrown === undefined && this.draw(this.source)) return;
        } catch (failure) {
          if (!(failure instanceof PhpObject)) throw failure;
          switchFrame(this.frame);
          thrown = failure;
        }
        this.source = null;
        sent = null;
      }
      if (!this.receive(thrown === undefined ? this.steps.next(sent) : this.steps.throw(thrown))) return;
      thrown = undefined;
    }
  }

  /** Takes what the body yielded or returned. True when it has begun to draw on an array or an iterator. */
  private receive({ done, value }: Step): boolean {
    if (done === true) this.finish(hold(value ?? null));
    else if (value !== undefined) this.yielded(value);
    return this.source !== null && !done;
  }

  private draw(source: Cursor): boolean {
    if (!source.next()) return false;
    this.slot = replace(source.currentSlot?.() ?? source.value, this.slot);
    this.currentKey = source.key();
    return true;
  }

  private finish(returned: Value | undefined): void {
    if (this.frame.holds !== 0) this.dropArguments(returned);
    this.state = FINISHED;
    this.returned = returned;
    if (this.delegators > 0) this.lastSlot = hold(this.slot);
    this.slot = this.currentKey = replace(null, this.slot);
  }

  /** Its caller has long gone on, and cannot give back the references in a temporary array. */
  private dropArguments(surviving: Value | undefined): void {
    releaseArguments(this.frame);
    if (!elementsMayBeReferences) return;
    for (const argument of frameArguments(this.frame))
      if (argument instanceof PhpArray) drop(hold(argument), surviving);
  }

  rewind(): void {
    this.leaf();
    if (!this.canRewind) throw exception(ExceptionClass, 'Cannot rewind a generator that was already run');
  }

  override cursor(): Cursor {
    return new GeneratorCursor<Value>(this, false);
  }

  override referenceCursor(): Cursor<Ref> {
    if (!this.frame.routine.returnsReference) {
      throw exception(
        ExceptionClass,
        'You can only iterate a generator by-reference if it declared that it yields by-reference',
      );
    }
    return new GeneratorCursor<Ref>(this, true);
  }
}

export type GeneratorBody = (...variables: never[]) => Steps;

/** `self` is the JS `this` of the running function. Its `body` closes over nothing, so the first one serves every call. */
export function generator(self: unknown, body: GeneratorBody, ...variables: never[]): Generator {
  return new Generator((stack.top.routine.generatorBody ??= body).apply(self, variables));
}

/** Unlike an array's, a generator's keys wrap round. */
function successor(key: Int): Int {
  return typeof key === 'bigint' && key === INT_MAX ? INT_MIN : keyAfter(key);
}

export function generatorOf(steps: Steps): Generator {
  return new Generator(steps);
}

export function yieldPair(key: Value, slot: Slot): undefined {
  const running = stack.top.generator!;
  running.slot = replace(slot, running.slot);
  running.currentKey = hold(key);
  if (isInt(key) && key > running.largestKey) running.largestKey = key;
}

export function yieldFrom(source: Value): undefined {
  const running = stack.top.generator!;
  if (source instanceof Generator) {
    if (source.state === FINISHED) {
      throw error(
        'Generator passed to yield from was aborted without proper return and is unable to continue',
      );
    }
    for (let link: Generator | null = source; link !== null; link = link.inner) {
      if (link === running) throw error('Impossible to yield from the Generator being currently run');
    }
    running.inner = source;
    running.skipsStep = true;
    source.delegators++;
  } else if (source instanceof PhpArray || isTraversable(source)) running.source = iterate(source);
  else throw error('Can use "yield from" only with arrays and Traversables');
  running.state = DELEGATING;
}
