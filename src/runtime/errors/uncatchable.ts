/**
 * A program with no classes and no `catch` can only ever see an error as the message that ends it.
 * `phlower build` proves this of a program, and then defines `PHLOWER_CLASSLESS`, which cuts the edges
 * from errors and closures to the object model.
 */
import { currentLocation } from './reporting.js';
import type { Throwable } from './throwable.js';
import { backtrace, formatTrace } from './trace.js';
import type { PhpArray } from '../arrays/array.js';

export class Uncatchable {
  readonly location = currentLocation();
  readonly text: string;

  constructor(className: string, message: string) {
    this.text = describeError(className, message, this.location, traceText(backtrace()));
  }
}

/** It has the type of the error that it stands for, which no code that is bundled with it can tell. */
export function uncatchable(className: string, message: string): Throwable {
  return new Uncatchable(className, message) as unknown as Throwable;
}

export function describeError(
  className: string,
  message: string,
  place: { file: string; line: number | string },
  trace: string,
): string {
  if (/^(?:Type|ArgumentCount)Error$/.test(className) && message.includes(', called in '))
    message += ' and defined';
  return `${className}${message && `: ${message}`} in ${place.file}:${place.line}\nStack trace:\n${trace}`;
}

export function traceText(trace: PhpArray): string {
  const lines = formatTrace(trace);
  return `${lines.join('')}#${lines.length} {main}`;
}
