/** `declare(ticks)`. */
import type { Callable } from '../functions/callable.js';
import { perRealm } from './realm.js';

export interface TickFunction {
  readonly run: () => void;
  readonly callback: Callable;
  isRunning?: boolean;
}

export const ticking = perRealm(() => ({ count: 0, functions: new Set<TickFunction>() }));

/** Follows each statement. Every `interval`-th time, it runs the registered functions. */
export function tick(interval: number): void {
  const state = ticking();
  if (++state.count < interval) return;
  state.count = 0;
  for (const entry of state.functions) {
    if (entry.isRunning) continue;
    entry.isRunning = true;
    try {
      entry.run();
    } finally {
      entry.isRunning = false;
    }
  }
}
