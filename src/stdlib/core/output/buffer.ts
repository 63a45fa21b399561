/** The stack of output buffers. The top one is where `realm.output` points. */
import {
  calleeName,
  deprecate,
  fatal,
  firstByte,
  realm,
  stack,
  toString,
  valuesPerRealm,
  type Callable,
} from '../../../runtime/index.js';
import {
  PHP_OUTPUT_HANDLER_CLEAN,
  PHP_OUTPUT_HANDLER_DISABLED,
  PHP_OUTPUT_HANDLER_FINAL,
  PHP_OUTPUT_HANDLER_PROCESSED,
  PHP_OUTPUT_HANDLER_START,
  PHP_OUTPUT_HANDLER_STARTED,
  PHP_OUTPUT_HANDLER_WRITE,
} from './flags.js';

export const buffers = valuesPerRealm((): OutputBuffer[] => []);

export class OutputBuffer {
  private settled = '';
  /** The latest writes. They are flattened while they are young, so that the collector need not keep each one. */
  private recent = '';
  isHandling = false;
  readonly level = buffers().length;
  /** Where its output goes: the buffer below, or the host. */
  private readonly sink = realm.output;
  private readonly source = (bytes: string): void => this.write(bytes);

  constructor(
    readonly name: string,
    readonly handler: Callable | null,
    readonly chunkSize: number,
    public flags: number,
  ) {}

  get contents(): string {
    return this.settled + this.recent;
  }

  set contents(bytes: string) {
    this.settled = bytes;
    this.recent = '';
  }

  open(): void {
    refuseInsideHandler();
    const { output } = realm.atShutdown;
    if (!output.includes(closeAll)) output.push(closeAll);
    buffers().push(this);
    realm.output = this.source;
  }

  /** `operation` is the mask that the handler sees. A cleaning one drops what the handler gives. */
  process(operation: number): void {
    refuseInsideHandler();
    let output = this.contents;
    try {
      if (!(this.flags & PHP_OUTPUT_HANDLER_DISABLED)) output = this.handle(operation);
    } finally {
      this.contents = '';
      // A handler that misused buffering has destroyed the stack.
      const isOpen = buffers().includes(this);
      if (isOpen && operation & PHP_OUTPUT_HANDLER_FINAL) {
        buffers().pop();
        realm.output = this.sink;
      }
      if (isOpen && !(operation & PHP_OUTPUT_HANDLER_CLEAN)) this.sink(output);
    }
  }

  private write(bytes: string): void {
    if (this.flags & PHP_OUTPUT_HANDLER_DISABLED) return this.sink(bytes);
    this.recent += bytes;
    // Reading a byte is what makes V8 flatten a string.
    if (this.recent.length > 4096 && firstByte(this.recent) >= 0) this.contents = this.settled + this.recent;
    if (this.chunkSize > 0 && this.contents.length >= this.chunkSize && bytes !== '')
      this.process(PHP_OUTPUT_HANDLER_WRITE);
  }

  private handle(operation: number): string {
    const input = this.contents;
    const mode = this.flags & PHP_OUTPUT_HANDLER_STARTED ? operation : operation | PHP_OUTPUT_HANDLER_START;
    const output = this.handler === null ? input : this.callHandler(this.handler, input, mode);
    this.flags |=
      PHP_OUTPUT_HANDLER_STARTED |
      (output === undefined ? PHP_OUTPUT_HANDLER_DISABLED : PHP_OUTPUT_HANDLER_PROCESSED);
    return output ?? input;
  }

  /** `undefined` when the handler gives up. What it prints is dropped. */
  private callHandler(handler: Callable, input: string, mode: number): string | undefined {
    const { output } = realm;
    let hasPrinted = false;
    realm.output = (bytes) => void (hasPrinted ||= bytes !== '');
    this.isHandling = true;
    try {
      const result = handler.run(input, mode);
      const mustReport = hasPrinted;
      const text = result === false ? undefined : result === true ? '' : toString(result);
      this.isHandling = false;
      realm.output = this.sink;
      if (mustReport)
        deprecate(`${reporter()}: Producing output from user output handler ${this.name} is deprecated`);
      return text;
    } catch (thrown) {
      this.flags |= PHP_OUTPUT_HANDLER_STARTED | PHP_OUTPUT_HANDLER_DISABLED;
      throw thrown;
    } finally {
      this.isHandling = false;
      if (buffers().length > 0) realm.output = output;
    }
  }
}

function reporter(): string {
  return stack.top.caller === null ? 'PHP Request Shutdown' : `${calleeName() || 'main'}()`;
}

function refuseInsideHandler(): void {
  const stack = buffers();
  if (!stack.some(({ isHandling }) => isHandling)) return;
  stack.length = 0;
  realm.output = (bytes) => realm.send(bytes);
  fatal(`${reporter()}: Cannot use output buffering in output buffering display handlers`);
}

function closeAll(): void {
  const stack = buffers();
  while (stack.length > 0) stack.at(-1)!.process(PHP_OUTPUT_HANDLER_FINAL);
}
