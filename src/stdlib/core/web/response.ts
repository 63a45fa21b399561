/** The head of the response, which goes to the host just before the first byte of output. */
import { lowerCase, perRealm, realm, warn, type Callable } from '../../../runtime/index.js';

class Response {
  /** Zero until it is set. */
  status = 0;
  hasStatusLine = false;
  lines: string[] = [];
  callback: Callable | null = null;

  constructor() {
    if (realm.outputStart !== null) return;
    realm.beforeOutput = () => this.send();
    realm.atShutdown.output.push(() => realm.atShutdown.output.push(() => realm.beforeOutput?.()));
  }

  remove(name: string): void {
    this.lines = this.lines.filter((line) => !lowerCase(line).startsWith(`${lowerCase(name)}:`));
  }

  private send(): void {
    // What the callback prints sends the head without calling it again.
    const { callback } = this;
    this.callback = null;
    callback?.run();
    if (realm.beforeOutput === null) return;
    realm.beforeOutput = null;
    realm.host.sendHeaders?.(this.status || 200, this.lines);
  }
}

export const response = perRealm(() => new Response());

/** Warns when it is too late. */
export function mayChangeHeaders(): boolean {
  const start = realm.outputStart;
  if (start !== null)
    warn(
      `Cannot modify header information - headers already sent by (output started at ${start.file}:${start.line})`,
    );
  return start === null;
}
