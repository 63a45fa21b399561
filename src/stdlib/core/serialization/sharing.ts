/**
 * A call from inside `Serializable::serialize` or `unserialize` goes on with the outer call's
 * numbering of values. A call from any other code of the program starts afresh.
 */
import { ClassFlag, exception, ExceptionClass, perRealm, type PhpClass } from '../../../runtime/index.js';
import type { Serializer } from './serializer.js';
import type { Session } from './unserializer.js';

export const running = perRealm((): { serializer: Serializer | null; session: Session | null } => ({
  serializer: null,
  session: null,
}));

/** Runs a magic method or an autoloader. */
export function unshared<Result>(action: () => Result): Result {
  const state = running();
  const { serializer, session } = state;
  state.serializer = state.session = null;
  try {
    return action();
  } finally {
    state.serializer = serializer;
    state.session = session;
  }
}

export function requireSerializable(
  phpClass: PhpClass,
  operation: 'Serialization' | 'Unserialization',
): void {
  if (phpClass.refuses.serialization || phpClass.flags & (ClassFlag.anonymous | ClassFlag.enum))
    throw exception(ExceptionClass, `${operation} of '${phpClass.displayName}' is not allowed`);
}
