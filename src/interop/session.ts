/** The one PHP program that all imported files belong to, and the way into it. */
import { BundleLoader } from '../hosts/bundled/bundle.js';
import { host as consoleHost } from '../hosts/portable/basic.js';
import type { FileSystem } from '../runtime/program/file-system.js';
import type { Host } from '../runtime/program/host.js';
import { inRealm, Realm } from '../runtime/program/realm.js';
import { guarded } from '../runtime/program/script.js';
import { checkpoint, isStackOverflow } from '../runtime/errors/throwing.js';
import { Halt, unsilence } from '../runtime/errors/reporting.js';
import { unwindTo } from '../runtime/functions/frames.js';
import { stringToBytes } from '../runtime/values/text.js';
import { thrownToJs } from './errors.js';

type Mutable<Shape> = { -readonly [Key in keyof Shape]: Shape[Key] };

export class Session {
  readonly loader = new BundleLoader(consoleHost);
  readonly host: Mutable<Host> = {
    write: (bytes) => (this.output ?? writeByDefault)(bytes),
    writeError: consoleHost.writeError,
    loader: this.loader,
  };
  readonly realm = new Realm(this.host);
  /** Where `echo` goes, if not to the default. */
  output: ((bytes: string) => void) | undefined;
  /** The files outside the bundle. */
  fileSystem: FileSystem | undefined;
  private depth = 0;

  /** Runs PHP for JS. Whatever it throws, the program is left fit for the next call. */
  enter<Result>(action: () => Result): Result {
    return inRealm(this.realm, () => {
      const { frame, silenced } = checkpoint();
      this.depth++;
      try {
        return action();
      } catch (raised) {
        // Only the outermost call has stack enough to report it.
        const thrown = this.depth === 1 && isStackOverflow(raised) ? asFatalError(raised) : raised;
        unwindTo(frame);
        unsilence(silenced, null);
        this.realm.halting = false;
        throw thrownToJs(thrown);
      } finally {
        if (--this.depth === 0) consoleHost.flush!();
      }
    });
  }
}

/** Reports it as a whole program would, at the place that PHP had reached. */
function asFatalError(overflow: unknown): Halt {
  const status = guarded(() => {
    throw overflow;
  });
  return new Halt(status!);
}

interface WithOutput {
  process?: { stdout?: { write(bytes: Uint8Array): void } };
}

function writeByDefault(bytes: string): void {
  const stream = (globalThis as WithOutput).process?.stdout;
  if (stream === undefined) consoleHost.write(bytes);
  else stream.write(stringToBytes(bytes));
}

let current: Session | undefined;

export function session(): Session {
  return (current ??= new Session());
}

export function inPhp<Result>(action: () => Result): Result {
  return session().enter(action);
}
