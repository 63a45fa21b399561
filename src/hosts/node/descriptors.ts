/** Blocking reads and writes, as PHP's are, on descriptors that the parent process may have made non-blocking. */
import fs from 'node:fs';

function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      const { code } = thrown as NodeJS.ErrnoException;
      // Windows reports the end of a pipe as an error.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function readBytes(descriptor: number, length: number, position: number | null = null): string {
  const buffer = Buffer.allocUnsafe(length);
  const count = whenReady(() => fs.readSync(descriptor, buffer, 0, length, position));
  return buffer.toString('latin1', 0, count);
}

export function writeBytes(descriptor: number, bytes: string, position: number | null = null): void {
  const buffer = Buffer.from(bytes, 'latin1');
  for (let done = 0; done < buffer.length;) {
    const start = position === null ? null : position + done;
    done += whenReady(() => fs.writeSync(descriptor, buffer, done, buffer.length - done, start));
  }
}

/** Cheaper than `tty.isatty`, which loads Node's networking. */
export function isTerminal(descriptor: number): boolean {
  try {
    const stats = fs.fstatSync(descriptor);
    return (
      stats.isCharacterDevice() &&
      (process.platform === 'win32' || stats.rdev !== fs.statSync('/dev/null').rdev)
    );
  } catch {
    return false;
  }
}
