/** The process, its memory and its limits. The JS engine collects garbage by itself, and no limit is enforced. */
import {
  builtin,
  float,
  listOf,
  mapOf,
  perRealm,
  realm,
  type PhpArray,
  type Value,
} from '../../runtime/index.js';
import { flagSetting } from './settings/values.js';

export const CONNECTION_NORMAL = 0;
export const CONNECTION_ABORTED = 1;
export const CONNECTION_TIMEOUT = 2;

/** What PHP reserves at its start, and what a host that cannot measure reports. */
const FIRST_CHUNK = 2097152;

const memory = perRealm(() => ({ peak: 0 }));

function measureMemory(): number {
  const used = realm.host.process?.memoryUsage() ?? FIRST_CHUNK;
  memory().peak = Math.max(memory().peak, used);
  return used;
}

export const memory_get_usage = builtin('memory_get_usage(bool $real_usage = false): int', measureMemory);

/** The most that any of these functions has measured. */
export const memory_get_peak_usage = builtin(
  'memory_get_peak_usage(bool $real_usage = false): int',
  (): number => Math.max(measureMemory(), memory().peak),
);

export const memory_reset_peak_usage = builtin('memory_reset_peak_usage(): void', (): void => {
  memory().peak = 0;
});

export const gc_enable = builtin('gc_enable(): void', (): void => realm.configure('zend.enable_gc', '1'));
export const gc_disable = builtin('gc_disable(): void', (): void => realm.configure('zend.enable_gc', '0'));
export const gc_enabled = builtin('gc_enabled(): bool', (): boolean => flagSetting('zend.enable_gc', true));
export const gc_collect_cycles = builtin(
  'gc_collect_cycles(): int',
  (): number => realm.observer?.collectCycles() ?? 0,
);
export const gc_mem_caches = builtin('gc_mem_caches(): int', (): number => 0);

export const gc_status = builtin('gc_status(): array', (): PhpArray =>
  mapOf(
    Object.entries({
      running: false,
      protected: false,
      full: false,
      runs: 0,
      collected: 0,
      threshold: 10001,
      buffer_size: 16384,
      roots: 0,
      application_time: float(performance.now() / 1000),
      collector_time: float(0),
      destructor_time: float(0),
      free_time: float(0),
    }),
  ),
);

export const set_time_limit = builtin('set_time_limit(int $seconds): bool', (seconds: number): true => {
  realm.configure('max_execution_time', String(seconds));
  return true;
});

export const ignore_user_abort = builtin(
  'ignore_user_abort(?bool $enable = null): int',
  (enable: boolean | null): number => {
    const previous = +flagSetting('ignore_user_abort', false);
    if (enable !== null) realm.configure('ignore_user_abort', String(+enable));
    return previous;
  },
);

export const connection_aborted = builtin('connection_aborted(): int', (): number => 0);
export const connection_status = builtin('connection_status(): int', (): number => CONNECTION_NORMAL);

export const getmypid = builtin(
  'getmypid(): int|false',
  (): number | false => realm.host.process?.id ?? false,
);

export const sys_getloadavg = builtin('sys_getloadavg(): array|false', (): Value => {
  const loads = realm.host.process?.loadAverage();
  return loads !== undefined && listOf(loads.map(float));
});

const COUNTERS = 'oublock inblock msgsnd msgrcv maxrss ixrss idrss minflt majflt nsignals nvcsw nivcsw nswap';

/** Only the times are measured. */
export const getrusage = builtin('getrusage(int $mode = 0): array|false', (mode: number): Value => {
  const times = mode === 1 ? { user: 0, system: 0 } : realm.host.process?.processorTime();
  if (times === undefined) return false;
  const usage = mapOf(COUNTERS.split(' ').map((name) => [`ru_${name}`, 0]));
  for (const [name, time] of Object.entries({ ru_utime: times.user, ru_stime: times.system })) {
    usage.set(`${name}.tv_usec`, time % 1e6);
    usage.set(`${name}.tv_sec`, Math.floor(time / 1e6));
  }
  return usage;
});
