/** Runs a `Program`. Its choices are kept in arrays, so no subject can overflow the JS stack. */
import { lowerCase } from '../../../runtime/index.js';
import { intSetting } from '../../core/settings/values.js';
import {
  PREG_BACKTRACK_LIMIT_ERROR,
  PREG_JIT_STACKLIMIT_ERROR,
  PREG_RECURSION_LIMIT_ERROR,
} from '../constants.js';
import { CAPTURES, FRAME, MARK, type Instruction } from './instruction.js';
import type { Program } from './program.js';
import { nextCharacter, previousCharacter, type Subject } from './subject.js';

/** How many numbers the choices, or the undo log, may take. */
const STACK_LIMIT = 1 << 22;
const KEPT_SIZE = 1 << 14;

/** What an attempt returns besides the next start to try. An error is its `preg_last_error` code, negated. */
const MATCHED = -100;
const NEXT_START = -101;

interface CallFrame {
  readonly call: Instruction;
  readonly position: number;
  /** The caller's, which come back when the call returns. */
  readonly registers: number[];
}

export class Backtracker {
  /** After a match: the mark, and the start and the end of each group, or -1. */
  readonly registers: number[];
  /** Four numbers each: an instruction, a position, a bound for a run, and the length of the undo log. */
  private readonly choices: number[] = [];
  /** Pairs of a register and its earlier value. */
  private readonly undoLog: number[] = [];
  private undoLength = 0;
  private readonly frames: CallFrame[] = [];
  private choiceLimit = STACK_LIMIT;
  private overflow = PREG_JIT_STACKLIMIT_ERROR;

  constructor(readonly program: Program) {
    this.registers = Array.from({ length: program.registerCount }, () => -1);
  }

  /** Whether there is a match at or after `from`, or the code of an error. A `retry` is anchored and not empty. */
  search(subject: Subject, from: number, retry: boolean, firstStart = from): boolean | number {
    const { text } = subject;
    const { firstTable, leadingRun } = this.program;
    const anchored = retry || this.program.anchored;
    const limit = intSetting('pcre.backtrack_limit', 1e6);
    // PHP leaves a retry to PCRE's interpreter, which has a depth limit instead of the JIT's stack.
    this.choiceLimit = retry ? 4 * (intSetting('pcre.recursion_limit', 1e5) - 2) : STACK_LIMIT;
    this.overflow = retry ? PREG_RECURSION_LIMIT_ERROR : PREG_JIT_STACKLIMIT_ERROR;
    if (this.choiceLimit < 0) return this.overflow;
    for (let start = firstStart; start <= text.length;) {
      let outcome = NEXT_START;
      if (firstTable === null || canTake(firstTable, text, start))
        outcome = this.attempt(subject, start, from, retry, limit);
      if (outcome === MATCHED) return true;
      if (outcome < 0 && outcome !== NEXT_START) return -outcome;
      if (anchored) break;
      for (let end; leadingRun !== null && (end = take(leadingRun, text, start)) >= 0;) start = end;
      start = outcome > start ? outcome : nextCharacter(text, start);
    }
    return false;
  }

  /** Whether a search has left it too large to be worth keeping for the next. */
  get isBloated(): boolean {
    return this.choices.length + this.undoLog.length + this.frames.length > KEPT_SIZE;
  }

  private write(register: number, value: number): void {
    this.undoLog[this.undoLength++] = register;
    this.undoLog[this.undoLength++] = this.registers[register];
    this.registers[register] = value;
  }

  private undo(length: number): void {
    const { undoLog, registers } = this;
    for (let top = this.undoLength; top > length; top -= 2) registers[undoLog[top - 2]] = undoLog[top - 1];
    this.undoLength = length;
  }

  private choose(top: number, resume: Instruction, position: number, bound: number): number {
    const { choices } = this;
    choices[top] = resume.id;
    choices[top + 1] = position;
    choices[top + 2] = bound;
    choices[top + 3] = this.undoLength;
    return top + 4;
  }

  private attempt(
    { text, wide }: Subject,
    start: number,
    from: number,
    retry: boolean,
    budget: number,
  ): number {
    const { registers, choices, frames } = this;
    const { instructions } = this.program;
    this.undo(0);
    registers[CAPTURES] = start;
    let step = this.program.start;
    let position = start;
    let top = 0;
    let bound = 0;
    let frameCount = 0;
    for (;;) {
      let holds = true;
      switch (step.operation) {
        case 'character':
          holds = (position = take(step, text, position)) >= 0;
          break;
        case 'greedy':
        case 'possessive':
        case 'lazy': {
          let count = 0;
          for (; count < step.min && position >= 0; count++) position = take(step, text, position);
          if (!(holds = position >= 0) || count === step.max) break;
          if (step.operation === 'lazy') {
            top = this.choose(top, step.other, position, step.max - count);
            break;
          }
          const least = position;
          for (let end; count < step.max && (end = take(step, text, position)) >= 0; count++) position = end;
          if (position > least && step.operation === 'greedy')
            top = this.choose(top, step.other, position, least);
          break;
        }
        case 'giveBack':
          do position = previousCharacter(text, position);
          while (position > bound && isHopeless(step.next, text, position));
          if (position > bound) top = this.choose(top, step, position, bound);
          break;
        case 'takeMore':
          do position = take(step, text, position);
          while (--bound > 0 && position >= 0 && isHopeless(step.next, text, position));
          if ((holds = position >= 0) && bound > 0) top = this.choose(top, step, position, bound);
          break;
        case 'fork':
          if (isHopeless(step.next, text, position)) {
            step = step.other;
            continue;
          }
          if (top > this.choiceLimit || this.undoLength > STACK_LIMIT) return -this.overflow;
          // PCRE would have made this choice, and counted it.
          if (isHopeless(step.other, text, position)) budget--;
          else top = this.choose(top, step.other, position, 0);
          break;
        case 'anchor':
          holds = passes(
            wide ? wideTest(step) : (step.narrowTest ??= new RegExp(step.narrow, 'y')),
            text,
            position,
          );
          break;
        case 'searchStart':
          holds = position === from;
          break;
        case 'stepBack':
          for (let count = 0; count < step.min; count++) position = previousCharacter(text, position);
          holds = position >= 0;
          break;
        case 'save':
          this.write(step.register, position);
          break;
        case 'capture':
          this.write(CAPTURES + 2 * step.min, registers[step.register]);
          this.write(CAPTURES + 2 * step.min + 1, position);
          break;
        case 'progress':
          step = position === registers[step.register] ? step.other : step.next;
          continue;
        case 'fence':
          this.write(step.register, top);
          this.write(step.register + 1, position);
          break;
        case 'rewind':
          position = registers[step.register + 1];
          top = registers[step.register];
          break;
        case 'cut':
          top = Math.min(top, registers[step.register]);
          break;
        case 'backreference':
          holds = (position = this.takeCaptured(step, text, position)) >= 0;
          break;
        case 'isSet':
          step = this.firstSet(step) === undefined ? step.other : step.next;
          continue;
        case 'isRecursing':
          step = this.isRecursing(step) ? step.next : step.other;
          continue;
        case 'call':
          if (this.undoLength > STACK_LIMIT || this.isLooping(step, position))
            return -PREG_JIT_STACKLIMIT_ERROR;
          frames[frameCount] = { call: step, position, registers: registers.slice() };
          this.write(FRAME, frameCount++);
          step = step.other;
          continue;
        case 'return':
          budget--;
          step = this.leaveCall();
          break;
        case 'mark':
          this.write(MARK, step.min);
          break;
        case 'commit':
          return text.length + 1;
        case 'prune':
          return NEXT_START;
        case 'skip':
          // `(*SKIP:name)` is ignored when no such mark was passed.
          if (registers[step.register] >= 0) return registers[step.register];
          break;
        case 'fail':
          holds = false;
          break;
        case 'accept':
          registers[CAPTURES + 1] = position;
          if (!retry || position > from) return MATCHED;
      }
      if (holds) step = step.next;
      else {
        if (top === 0) return NEXT_START;
        if (--budget < 0) return -PREG_BACKTRACK_LIMIT_ERROR;
        top -= 4;
        step = instructions[choices[top]];
        position = choices[top + 1];
        bound = choices[top + 2];
        this.undo(choices[top + 3]);
      }
    }
  }

  /** Returns the call. Captures made inside it are lost; a mark and a `\K` stay. */
  private leaveCall(): Instruction {
    const { call, registers } = this.frames[this.registers[FRAME]];
    for (let register = 0; register < registers.length; register++) {
      if (registers[register] !== this.registers[register] && register !== MARK && register !== CAPTURES)
        this.write(register, registers[register]);
    }
    return call;
  }

  /** Whether the group has already been called here, so that the recursion would never end. */
  private isLooping(call: Instruction, position: number): boolean {
    for (let index = this.registers[FRAME]; index >= 0;) {
      const frame = this.frames[index];
      if (frame.position !== position) break;
      if (frame.call.min === call.min) return true;
      index = frame.registers[FRAME];
    }
    return false;
  }

  private isRecursing({ reference }: Instruction): boolean {
    const frame = this.registers[FRAME];
    return (
      frame >= 0 &&
      (reference!.groups.length === 0 || reference!.groups.includes(this.frames[frame].call.min))
    );
  }

  private firstSet({ reference }: Instruction): number | undefined {
    return reference!.groups.find((group) => this.registers[CAPTURES + 2 * group] >= 0);
  }

  private takeCaptured(step: Instruction, text: string, position: number): number {
    const group = this.firstSet(step);
    if (group === undefined) return -1;
    const captured = text.slice(
      this.registers[CAPTURES + 2 * group],
      this.registers[CAPTURES + 2 * group + 1],
    );
    const found = text.slice(position, position + captured.length);
    const fold = this.program.tree.utf
      ? (part: string): string => part.toUpperCase().toLowerCase()
      : lowerCase;
    const same = found === captured || (step.reference!.caseless && fold(found) === fold(captured));
    return same ? position + found.length : -1;
  }
}

function wideTest(step: Instruction): RegExp {
  return (step.wideTest ??= new RegExp(step.wide, 'uy'));
}

function passes(test: RegExp, text: string, position: number): boolean {
  test.lastIndex = position;
  return test.test(text);
}

/** The position after the member of the instruction's set that is at `position`, or -1. */
function take(step: Instruction, text: string, position: number): number {
  if (position >= text.length) return -1;
  const code = text.charCodeAt(position);
  if (code < 256) return step.table![code] === 1 ? position + 1 : -1;
  return passes(wideTest(step), text, position) ? nextCharacter(text, position) : -1;
}

function canTake(table: Uint8Array, text: string, position: number): boolean {
  if (position >= text.length) return false;
  const code = text.charCodeAt(position);
  return code > 255 || table[code] === 1;
}

/** Whether `step` is certain to fail at once. */
function isHopeless({ guard }: Instruction, text: string, position: number): boolean {
  return guard !== null && !canTake(guard, text, position);
}
