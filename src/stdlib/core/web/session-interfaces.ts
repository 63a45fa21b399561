/** Frameworks implement these for their own session stores. `session_start` itself takes no handler. */
import { builtinClass } from '../../../runtime/index.js';

export const SessionHandlerInterfaceClass = builtinClass('interface SessionHandlerInterface', () => ({
  methods: {
    'open(string $path, string $name): ~bool': null,
    'close(): ~bool': null,
    'read(string $id): ~string|false': null,
    'write(string $id, string $data): ~bool': null,
    'destroy(string $id): ~bool': null,
    'gc(int $max_lifetime): ~int|false': null,
  },
}));

export const SessionIdInterfaceClass = builtinClass('interface SessionIdInterface', () => ({
  methods: { 'create_sid(): ~string': null },
}));

export const SessionUpdateTimestampHandlerInterfaceClass = builtinClass(
  'interface SessionUpdateTimestampHandlerInterface',
  () => ({
    methods: {
      'validateId(string $id): ~bool': null,
      'updateTimestamp(string $id, string $data): ~bool': null,
    },
  }),
);
