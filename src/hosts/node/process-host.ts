import { Halt } from '../../runtime/errors/reporting.js';
import type { Host } from '../../runtime/program/host.js';
import { encodeUtf8 } from '../../runtime/values/text.js';
import { encodeRecord } from '../encoding.js';
import { isTerminal, readBytes, writeBytes } from './descriptors.js';

const BUFFER_SIZE = 1 << 14;
/**
 * PHP does not buffer, so a reader sees progress and a killed program loses nothing. Nor do we, unless
 * the program has written more often than once a millisecond, beyond this many times.
 */
const FREE_WRITES = 200;

/** The standard streams, arguments, environment and exit code of this process. */
export function processHost(): Host {
  let mayBuffer: boolean | undefined;
  let bufferUntil = Date.now() - FREE_WRITES;
  let pending = '';
  let broken = false;
  let halted = false;

  function writeError(bytes: string): void {
    try {
      writeBytes(2, bytes);
    } catch {
      // There is nowhere left to say so.
    }
  }

  function flush(): void {
    const bytes = pending;
    pending = '';
    try {
      if (!broken) writeBytes(1, bytes);
    } catch (thrown) {
      broken = true;
      const { code, message } = thrown as NodeJS.ErrnoException;
      if (code !== 'EPIPE') writeError(`Cannot write to standard output: ${message}\n`);
    }
  }

  return {
    write(bytes) {
      pending += bytes;
      if (pending.length < BUFFER_SIZE) {
        if (Date.now() < bufferUntil && (mayBuffer ??= !isTerminal(1))) return;
        bufferUntil++;
      }
      flush();
      // When nobody reads its output, PHP ends the program, and still runs its shutdown functions.
      if (broken && !halted) {
        halted = true;
        throw new Halt(255);
      }
    },
    writeError(bytes) {
      flush();
      writeError(bytes);
    },
    flush,
    isTerminal,
    readInput() {
      flush();
      return readBytes(0, 1 << 16);
    },
    exit(status) {
      process.exitCode = broken ? 255 : status & 255;
    },
    arguments: process.argv.slice(1).map(encodeUtf8),
    // Few programs ask, and reading it takes a third of a small one's time.
    get environment() {
      return encodeRecord(process.env);
    },
  };
}
