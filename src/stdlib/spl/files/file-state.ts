import {
  error,
  implementationOf,
  PhpObject,
  type Body,
  type PhpClass,
  type Slot,
  type Value,
} from '../../../runtime/index.js';

export function notInitialized(): PhpObject {
  return error('Object not initialized');
}

/** Runs one of PHP's functions as part of the running method, whose name its messages then carry. */
export function perform(builtin: Body, ...values: (Slot | undefined)[]): Value {
  return implementationOf(builtin).apply(undefined as never, values as never[]) ?? null;
}

export function withoutTrailingSlash(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}

/** The state of `SplFileInfo`, which its subclasses extend. */
export class FileInfo extends PhpObject {
  /** `undefined` until the constructor has run. */
  protected name: string | undefined = undefined;
  directory = '';
  /** The classes of the objects that it makes; null for the built-in ones. */
  infoClass: PhpClass | null = null;
  fileClass: PhpClass | null = null;

  get pathname(): string | undefined {
    return this.name;
  }

  requirePathname(): string {
    const { pathname } = this;
    if (pathname === undefined) throw notInitialized();
    return pathname;
  }

  filename(): string {
    const pathname = this.requirePathname();
    const { length } = this.directory;
    return length > 0 && length < pathname.length ? pathname.slice(length + 1) : pathname;
  }

  locate(path: string): void {
    const name = (this.name = withoutTrailingSlash(path));
    this.directory = name.slice(0, Math.max(name.lastIndexOf('/'), 0));
  }

  /** What dumps show beyond the path, by the class that owns it. */
  details(): Record<string, Record<string, Value>> {
    return {};
  }

  override cloneFrom(original: this): void {
    this.name = original.name;
    this.directory = original.directory;
    this.infoClass = original.infoClass;
    this.fileClass = original.fileClass;
  }
}
