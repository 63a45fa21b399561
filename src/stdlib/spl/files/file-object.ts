import {
  argumentError,
  builtinClass,
  exception,
  listOf,
  type Body,
  type BuiltinBody,
  type ClassLink,
  type PhpArray,
  type Ref,
  type Slot,
  type Value,
} from '../../../runtime/index.js';
import {
  fflush,
  flock,
  fpassthru,
  fread,
  fseek,
  fstat,
  ftell,
  ftruncate,
  fwrite,
} from '../../streams/handles.js';
import { checkLockOperation } from '../../streams/stream.js';
import { csvDialect, formatCsv } from '../../strings/csv.js';
import { withoutNullBytes } from '../../strings/null-bytes.js';
import { scanFormatted } from '../../strings/scanner.js';
import { LogicExceptionClass } from '../exceptions.js';
import { intConstants } from '../int-constants.js';
import { RecursiveIteratorClass, SeekableIteratorClass } from '../interfaces.js';
import { SplFileInfoClass } from './file-info.js';
import { perform } from './file-state.js';
import { FileObject, Flag } from './lines.js';

/** These defaults are not JSON, so an omitted argument reaches the body as `undefined`. */
const CSV_PARAMETERS = `string $separator = ',', string $enclosure = '"', string $escape = '\\\\'`;

/** A method that is a stream function on the object's stream. */
function onStream(builtin: Body): BuiltinBody {
  return function (this: FileObject, ...values: Slot[]): Value {
    return perform(builtin, this.stream, ...values);
  };
}

function takeLine(this: FileObject): string {
  const text = this.requireText();
  this.lineNumber++;
  return text;
}

function seek(this: FileObject, target: number): void {
  if (target < 0) throw argumentError(0, 'must be greater than or equal to 0');
  this.rewind();
  for (let line = 0; line < target; line++) if (!this.readLine()) return;
  if (target > 0 && !(this.flags & Flag.READ_AHEAD)) this.next();
}

export const SplFileObjectClass: ClassLink = builtinClass('class SplFileObject', () => ({
  extends: SplFileInfoClass,
  implements: [RecursiveIteratorClass, SeekableIteratorClass],
  Instance: FileObject,
  refuses: { cloning: true },
  constants: intConstants(Flag),
  methods: {
    '__construct(string $filename, string $mode = "r", bool $useIncludePath = false, $context = null)'(
      this: FileObject,
      path: string,
      mode: string,
      searches: boolean,
    ): void {
      this.open(withoutNullBytes(path), mode, searches);
    },
    'rewind(): ~void': FileObject.prototype.rewind,
    'eof(): ~bool'(this: FileObject): boolean {
      return this.stream.atEnd;
    },
    'valid(): ~bool'(this: FileObject): boolean {
      return this.flags & Flag.READ_AHEAD ? this.line !== undefined : !this.stream.atEnd;
    },
    'fgets(): ~string': takeLine,
    'fread(int $length): ~string|false'(this: FileObject, length: number): Value {
      if (length <= 0) throw argumentError(0, 'must be greater than 0');
      return perform(fread, this.stream, length);
    },
    [`fgetcsv(${CSV_PARAMETERS}): ~array|false`](this: FileObject, ...characters: string[]): Value {
      return this.readFields(this.dialectFrom(0, ...characters)) ?? false;
    },
    [`fputcsv(array $fields, ${CSV_PARAMETERS}, string $eol = "\\n"): ~int|false`](
      this: FileObject,
      fields: PhpArray,
      ...rest: string[]
    ): Value {
      return (
        this.stream.write(formatCsv(fields, this.dialectFrom(1, rest[0], rest[1], rest[2])) + rest[3]) ??
        false
      );
    },
    [`setCsvControl(${CSV_PARAMETERS}): ~void`](
      this: FileObject,
      separator = ',',
      enclosure = '"',
      escape?: string,
    ): void {
      this.dialect = csvDialect(0, separator, enclosure, escape);
      this.hasChosenEscape ||= escape !== undefined;
    },
    'getCsvControl(): ~array'(this: FileObject): PhpArray {
      const { separator, enclosure, escape } = this.dialect;
      return listOf([separator, enclosure, escape]);
    },
    'flock(int $operation, &$wouldBlock = null): ~bool'(
      this: FileObject,
      operation: number,
      wouldBlock?: Ref,
    ): Value {
      const { stream } = this;
      checkLockOperation(operation, 0);
      return perform(flock, stream, operation, wouldBlock);
    },
    'fflush(): ~bool': onStream(fflush),
    'ftell(): ~int|false': onStream(ftell),
    'fseek(int $offset, int $whence = SEEK_SET): ~int'(
      this: FileObject,
      offset: number,
      whence?: number,
    ): Value {
      this.line = undefined;
      return perform(fseek, this.stream, offset, whence);
    },
    'fgetc(): ~string|false'(this: FileObject): Value {
      const byte = this.stream.read(1);
      this.line = undefined;
      if (byte === '\n') this.lineNumber++;
      return byte || false;
    },
    'fpassthru(): ~int': onStream(fpassthru),
    'fscanf(string $format, mixed &...$vars): ~array|int|null'(
      this: FileObject,
      format: string,
      ...variables: Ref[]
    ): Value {
      if (this.line !== undefined) this.lineNumber++;
      return scanFormatted(this.requireText(), format, variables);
    },
    'fwrite(string $data, ?int $length = null): ~int|false': onStream(fwrite),
    'fstat(): ~array': onStream(fstat),
    'ftruncate(int $size): ~bool'(this: FileObject, size: number): Value {
      const { stream } = this;
      if (size < 0) throw argumentError(0, 'must be greater than or equal to 0');
      if (stream.traits.kind === 'Output')
        throw exception(LogicExceptionClass, `Can't truncate file ${this.pathname}`);
      return perform(ftruncate, stream, size);
    },
    'current(): ~array|string|false'(this: FileObject): Value {
      if (this.line === undefined) this.readLine();
      return this.line ?? false;
    },
    'key(): ~int'(this: FileObject): number {
      return this.lineNumber;
    },
    'next(): ~void': FileObject.prototype.next,
    'setFlags(int $flags): ~void'(this: FileObject, flags: number): void {
      this.flags = flags;
    },
    'getFlags(): ~int'(this: FileObject): number {
      return this.flags & 15;
    },
    'setMaxLineLen(int $maxLength): ~void'(this: FileObject, length: number): void {
      if (length < 0) throw argumentError(0, 'must be greater than or equal to 0');
      this.maxLineLength = length;
    },
    'getMaxLineLen(): ~int'(this: FileObject): number {
      return this.maxLineLength;
    },
    'hasChildren(): ~false': (): boolean => false,
    'getChildren(): ~null': (): null => null,
    'seek(int $line): ~void': seek,
    'getCurrentLine(): ~string': takeLine,
    '__toString(): string'(this: FileObject): string {
      return typeof this.line === 'string' ? this.line : this.requireText();
    },
  },
}));

export const SplTempFileObjectClass = builtinClass('class SplTempFileObject', () => ({
  extends: SplFileObjectClass,
  methods: {
    '__construct(int $maxMemory = 2 * 1024 * 1024)'(this: FileObject, limit?: number): void {
      this.open(
        limit === undefined ? 'php://temp' : limit < 0 ? 'php://memory' : `php://temp/maxmemory:${limit}`,
        'wb',
        false,
      );
      this.directory = '';
    },
  },
}));
