import { caught, checkpoint } from '../../../runtime/index.js';

export const CATCH_GET_CHILD = 16;

/** Runs `action`. Under `CATCH_GET_CHILD`, an exception from it only makes the result `undefined`. */
export function attempt<Result>(flags: number, action: () => Result): Result | undefined {
  if (!(flags & CATCH_GET_CHILD)) return action();
  const start = checkpoint();
  try {
    return action();
  } catch (thrown) {
    caught(thrown, start);
    return undefined;
  }
}
