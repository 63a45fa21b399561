/** Error levels and handlers, and the exceptions that stand for errors. */
import {
  argumentError,
  builtin,
  builtinAlias,
  builtinClass,
  constructThrowable,
  deprecate,
  E_ALL,
  E_ERROR,
  E_USER_DEPRECATED,
  E_USER_ERROR,
  E_USER_NOTICE,
  E_USER_WARNING,
  ExceptionClass,
  fieldValue,
  mapOf,
  realm,
  report,
  setField,
  valuesPerRealm,
  type Callable,
  type Int,
  type PhpArray,
  type Property,
  type Throwable,
  type Value,
} from '../../runtime/index.js';
import { givenCallback, keepCallback } from './callbacks.js';
import { deprecatedConstant } from './deprecation.js';

export const E_STRICT = deprecatedConstant('E_STRICT', 2048, '8.4, the error level was removed');

export const error_reporting = builtin(
  'error_reporting(?int $error_level = null): int',
  (level: number | null): number => {
    const previous = realm.errorReporting;
    if (level !== null && level !== previous) realm.configure('error_reporting', String(level | 0));
    return previous;
  },
);

export const trigger_error = builtin(
  'trigger_error(string $message, int $error_level = E_USER_NOTICE): true',
  (message: string, level: number = E_USER_NOTICE): true => {
    if (![E_USER_ERROR, E_USER_WARNING, E_USER_NOTICE, E_USER_DEPRECATED].includes(level))
      throw argumentError(
        1,
        'must be one of E_USER_ERROR, E_USER_WARNING, E_USER_NOTICE, or E_USER_DEPRECATED',
      );
    if (level === E_USER_ERROR)
      deprecate(
        'Passing E_USER_ERROR to trigger_error() is deprecated since 8.4, throw an exception or call exit with a string message instead',
      );
    report(level, message);
    return true;
  },
);

export const user_error = builtinAlias('user_error', trigger_error);

const earlierErrorHandlers = valuesPerRealm((): (typeof realm.errorHandler)[] => []);
const earlierExceptionHandlers = valuesPerRealm((): (Callable | null)[] => []);

export const set_error_handler = builtin(
  'set_error_handler(?callable $callback, int $error_levels = E_ALL)',
  (callback: Callable | null, levels: number = E_ALL): Value => {
    const previous = realm.errorHandler;
    earlierErrorHandlers().push(previous);
    realm.errorHandler = callback && { callback: keepCallback(callback), levels };
    return givenCallback(previous?.callback);
  },
);

export const restore_error_handler = builtin('restore_error_handler(): true', (): true => {
  realm.errorHandler = earlierErrorHandlers().pop() ?? null;
  return true;
});

export const get_error_handler = builtin('get_error_handler(): ?callable', (): Value =>
  givenCallback(realm.errorHandler?.callback),
);

export const set_exception_handler = builtin(
  'set_exception_handler(?callable $callback)',
  (callback: Callable | null): Value => {
    const previous = realm.exceptionHandler;
    earlierExceptionHandlers().push(previous);
    realm.exceptionHandler = callback && keepCallback(callback);
    return givenCallback(previous);
  },
);

export const restore_exception_handler = builtin('restore_exception_handler(): true', (): true => {
  realm.exceptionHandler = earlierExceptionHandlers().pop() ?? null;
  return true;
});

export const get_exception_handler = builtin('get_exception_handler(): ?callable', (): Value =>
  givenCallback(realm.exceptionHandler),
);

export const error_get_last = builtin('error_get_last(): ?array', (): PhpArray | null => {
  const last = realm.lastError;
  return (
    last &&
    mapOf([
      ['type', last.level],
      ['message', last.message],
      ['file', last.file],
      ['line', last.line],
    ])
  );
});

export const error_clear_last = builtin('error_clear_last(): void', (): void => {
  realm.lastError = null;
});

function severityOf({ phpClass }: Throwable): Property {
  return phpClass.properties.get('severity')!;
}

export const ErrorExceptionClass = builtinClass('class ErrorException', () => ({
  extends: ExceptionClass,
  properties: { 'protected int $severity': E_ERROR },
  methods: {
    '__construct(string $message = "", int64 $code = 0, int $severity = E_ERROR, ?string $filename = null, ?int $line = null, ?Throwable $previous = null)'(
      this: Throwable,
      message: string,
      code: Int,
      severity: number | undefined,
      file: string | null,
      line: number | null,
      previous: Value,
    ): void {
      constructThrowable.call(this, message, code, previous);
      setField(this, severityOf(this), severity ?? E_ERROR);
      if (file !== null) this.write('file', file);
      if (file !== null || line !== null) this.write('line', line ?? 0);
    },
    'final getSeverity(): int'(this: Throwable): Value {
      return fieldValue(this, severityOf(this)) ?? null;
    },
  },
}));

export const RequestParseBodyExceptionClass = builtinClass('class RequestParseBodyException', () => ({
  extends: ExceptionClass,
}));
