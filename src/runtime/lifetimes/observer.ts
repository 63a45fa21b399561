/** All that the rest of the runtime knows of counted lifetimes. In a program that does not count, `observer` is null. */
import type { Routine } from '../functions/routine.js';
import type { PhpObject } from '../objects/object.js';
import type { Script } from '../program/script.js';
import type { Ref } from '../values/reference.js';
import type { Key } from '../values/value.js';

export interface Observer {
  /** Its realm stops running, or goes on. */
  pause(): void;
  proceed(): void;
  /** `holder` has gained or lost a value, or is about to with no PHP code run in between. */
  changed(holder: object, key?: Key): void;
  /** The same, for something that is not a PHP value and holds values until the program ends. */
  rootChanged(root: object): void;
  /** A container that `reportsExchanges` has gained and lost these: each a value, a JS record of values, or null. */
  exchanged(container: PhpObject, gained: unknown, lost: unknown): void;
  /** A name is leaving the box `previous`. */
  rebound(previous: Ref): void;
  /** Makes a value live until shutdown, because it goes where no count can follow. */
  pin(value: unknown): void;
  /** A built-in is about to run, and may change its object and its arguments. */
  callsBuiltin(routine: Routine, self: unknown, values: readonly unknown[]): void;
  runs(script: Script): void;
  /** `holder` refers to `target` weakly. `sever` is called when the first of them is freed. */
  link(target: PhpObject, holder: PhpObject, sever: () => void): void;
  /** Returns how many values it freed. */
  collectCycles(): number;
}

export let observer: Observer | null = null;

/** Only counting calls this, so that a minified build without it can take `observer` for a constant. */
export function useObserver(next: Observer | null): void {
  observer = next;
}
