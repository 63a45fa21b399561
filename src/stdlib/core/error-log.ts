import { builtin, realm, valueError } from '../../runtime/index.js';
import { openStream, tryOpening, withStream } from '../streams/opening.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import { currentMicroseconds } from './wall-clock.js';

const Destination = { mail: 1, socket: 2, file: 3, server: 4 };

/** `[20-Dec-2026 07:00:00 UTC]`. */
function timestamp(): string {
  const [, day, month, year, time] = new Date(currentMicroseconds() / 1000).toUTCString().split(' ');
  return `[${day}-${month}-${year} ${time} UTC]`;
}

/** Whether the `error_log` setting names a file that took the message. */
function writeToLogFile(message: string): boolean {
  const path = realm.ini.get('error_log');
  const stream = path && path !== 'syslog' ? tryOpening(path, 'ab') : '';
  return (
    typeof stream !== 'string' &&
    withStream(stream, (log) => log.write(`${timestamp()} ${message}\n`) !== undefined)
  );
}

export const error_log = builtin(
  'error_log(string $message, int $message_type = 0, ?string $destination = null, ?string $additional_headers = null): bool',
  (message: string, type: number, destination: string | null): boolean => {
    const path = withoutNullBytes(destination ?? '', 2);
    if (type === Destination.socket) throw valueError('TCP/IP option is not available for error logging');
    if (type === Destination.mail) return false;
    if (type === Destination.file)
      return withStream(openStream(path, 'ab'), (log) => log.write(message) !== undefined);
    if (type === Destination.server || !writeToLogFile(message)) realm.host.writeError(`${message}\n`);
    return true;
  },
);
