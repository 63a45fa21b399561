import { E_WARNING, exception, realm, stack, type ClassLink, type Slot } from '../../runtime/index.js';

/** Runs `action`, and throws its first warning as an exception of class `kind`. */
export function throwingWarnings<Result>(kind: ClassLink, action: () => Result): Result {
  const { errorHandler } = realm;
  const run = (_level: Slot | undefined, message: Slot | undefined): never => {
    throw exception(kind, message as string);
  };
  realm.errorHandler = { levels: E_WARNING, callback: { routine: stack.top.routine, self: null, run } };
  try {
    return action();
  } finally {
    realm.errorHandler = errorHandler;
  }
}
