/** How `SplFileObject` reads and counts lines. */
import {
  callMethod,
  complain,
  E_DEPRECATED,
  error,
  exception,
  hold,
  type PhpArray,
  type Value,
} from '../../../runtime/index.js';
import { openStream } from '../../streams/opening.js';
import { is_dir } from '../../streams/status.js';
import type { Stream } from '../../streams/stream.js';
import { csvDialect, parseCsv, type CsvDialect } from '../../strings/csv.js';
import { LogicExceptionClass, RuntimeExceptionClass } from '../exceptions.js';
import { overrides } from '../subclassing.js';
import { throwingWarnings } from '../warnings.js';
import { FileInfo, notInitialized, perform } from './file-state.js';

export const Flag = { DROP_NEW_LINE: 1, READ_AHEAD: 2, SKIP_EMPTY: 4, READ_CSV: 8 } as const;

export class FileObject extends FileInfo {
  flags = 0;
  lineNumber = 0;
  /** Zero is no limit. */
  maxLineLength = 0;
  dialect: CsvDialect = { separator: ',', enclosure: '"', escape: '\\' };
  /** Until an escape character is chosen, relying on the default is deprecated. */
  hasChosenEscape = false;
  /** The current line, once it has been read: its text, or its fields. */
  line: Value | undefined = undefined;
  private opened: Stream | null = null;
  private mode = '';

  get stream(): Stream {
    if (this.opened === null) throw notInitialized();
    return this.opened;
  }

  open(path: string, mode: string, searchesIncludePath: boolean): void {
    if (this.opened !== null) throw error('Cannot call constructor twice');
    if (perform(is_dir, path))
      throw exception(LogicExceptionClass, 'Cannot use SplFileObject with directories');
    this.opened = throwingWarnings(RuntimeExceptionClass, () => openStream(path, mode, searchesIncludePath)!);
    this.mode = mode;
    this.locate(path);
  }

  /** Reads the next line's text into `line`. */
  readText(keepsEnding = false): string | undefined {
    const { stream } = this;
    this.line = undefined;
    if (stream.atEnd) return undefined;
    const text = stream.readLine(this.maxLineLength || Infinity) ?? '';
    return (this.line = this.flags & Flag.DROP_NEW_LINE && !keepsEnding ? text.replace(/\r?\n$/, '') : text);
  }

  /** Like `readText`, for the methods that throw at the end of the file. */
  requireText(): string {
    const text = this.readText();
    if (text === undefined) throw exception(RuntimeExceptionClass, `Cannot read from file ${this.name}`);
    return text;
  }

  /** Counts the current line before another is read. At the end of the file there is no other. */
  private passLine(): void {
    if (this.line !== undefined && !this.stream.atEnd) this.lineNumber++;
  }

  readFields(dialect: CsvDialect): PhpArray | undefined {
    for (;;) {
      this.passLine();
      const text = this.readText(true);
      if (text === undefined) return undefined;
      const isEmpty =
        text === '' ||
        (this.flags & Flag.READ_CSV && this.flags & Flag.DROP_NEW_LINE && /^\r?\n$/.test(text));
      if (!isEmpty || !(this.flags & Flag.SKIP_EMPTY))
        return (this.line = hold(parseCsv(text, dialect, () => this.stream.readLine())));
    }
  }

  /** Reads the next line as the flags have it. Returns false at the end of the file. */
  readLine(): boolean {
    if (this.flags & Flag.READ_CSV) return this.readFields(this.dialect) !== undefined;
    for (;;) {
      this.passLine();
      if (!overrides(this, 'getcurrentline')) this.readText();
      else this.line = this.stream.atEnd ? undefined : hold(callMethod(this, 'getcurrentline'));
      if (this.line !== '' || !(this.flags & Flag.SKIP_EMPTY)) return this.line !== undefined;
      this.line = undefined;
    }
  }

  rewind(): void {
    if (!this.stream.seek(0)) throw exception(RuntimeExceptionClass, `Cannot rewind file ${this.name}`);
    this.line = undefined;
    this.lineNumber = 0;
    if (this.flags & Flag.READ_AHEAD) this.readLine();
  }

  next(): void {
    this.line = undefined;
    if (this.flags & Flag.READ_AHEAD) this.readLine();
    this.lineNumber++;
  }

  /** The dialect of a CSV method, whose omitted arguments are the object's settings. They start at `position`. */
  dialectFrom(position: number, separator?: string, enclosure?: string, escape?: string): CsvDialect {
    const { dialect } = this;
    if (escape === undefined && !this.hasChosenEscape) {
      complain(
        'the $escape parameter must be provided, as its default value will change, either explicitly or via SplFileObject::setCsvControl()',
        E_DEPRECATED,
      );
    }
    return csvDialect(
      position,
      separator ?? dialect.separator,
      enclosure ?? dialect.enclosure,
      escape ?? dialect.escape,
    );
  }

  override details(): Record<string, Record<string, Value>> {
    const { separator, enclosure } = this.dialect;
    return { SplFileObject: { openMode: this.mode, delimiter: separator, enclosure } };
  }
}
