import { backtrace, builtin, echo, formatTrace, stack, type PhpArray } from '../../runtime/index.js';

export const DEBUG_BACKTRACE_PROVIDE_OBJECT = 1;
export const DEBUG_BACKTRACE_IGNORE_ARGS = 2;

function callerTrace(options: number, limit: number): PhpArray {
  return backtrace({
    from: stack.top.caller!,
    objects: !!(options & DEBUG_BACKTRACE_PROVIDE_OBJECT),
    arguments: !(options & DEBUG_BACKTRACE_IGNORE_ARGS),
    limit,
  });
}

export const debug_backtrace = builtin(
  'debug_backtrace(int $options = DEBUG_BACKTRACE_PROVIDE_OBJECT, int $limit = 0): array',
  (options: number | undefined, limit: number): PhpArray =>
    callerTrace(options ?? DEBUG_BACKTRACE_PROVIDE_OBJECT, limit),
);

export const debug_print_backtrace = builtin(
  'debug_print_backtrace(int $options = 0, int $limit = 0): void',
  (options: number, limit: number): void => echo(formatTrace(callerTrace(options, limit)).join('')),
);
