import {
  argumentError,
  builtinClass,
  callMethod,
  exception,
  fileError,
  findClass,
  instantiate,
  StringableClass,
  TypeErrorClass,
  type Body,
  type BuiltinBody,
  type ClassLink,
  type PhpArray,
  type PhpClass,
  type Value,
} from '../../../runtime/index.js';
import { failureOf } from '../../streams/failures.js';
import {
  fileatime,
  filectime,
  filegroup,
  fileinode,
  filemtime,
  fileowner,
  fileperms,
  filesize,
  filetype,
  is_dir,
  is_executable,
  is_file,
  is_link,
  is_readable,
  is_writable,
} from '../../streams/status.js';
import { files, hostPath, canonicalPath } from '../../streams/places.js';
import { withoutNullBytes } from '../../strings/null-bytes.js';
import { basename, dirname } from '../../strings/paths.js';
import { RuntimeExceptionClass } from '../exceptions.js';
import { overrides, withPrivateState } from '../subclassing.js';
import { throwingWarnings } from '../warnings.js';
import { SplFileObjectClass } from './file-object.js';
import { FileObject } from './lines.js';
import { FileInfo, perform } from './file-state.js';

function statusMethod(builtin: Body): BuiltinBody {
  return function (this: FileInfo): Value {
    return throwingWarnings(RuntimeExceptionClass, () => perform(builtin, this.requirePathname()));
  };
}

function derivedClass(name: string, base: ClassLink, orNull = ''): PhpClass {
  const found = findClass(name);
  if (found?.isA(base())) return found;
  throw argumentError(
    0,
    `must be a class name derived from ${base.className}${orNull}, ${name} given`,
    TypeErrorClass,
  );
}

function spawn(origin: FileInfo, phpClass: PhpClass): FileInfo {
  const { infoClass, fileClass } = origin;
  return Object.assign(instantiate(phpClass) as FileInfo, { infoClass, fileClass });
}

/** An object for `path`, of the class `name` or else of the info class of `origin`. */
export function infoFor(origin: FileInfo, path: string, name: string | null = null): FileInfo {
  const phpClass =
    name === null
      ? (origin.infoClass ?? SplFileInfoClass())
      : derivedClass(name, SplFileInfoClass, ' or null');
  const info = spawn(origin, phpClass);
  callMethod(info, '__construct', path);
  return info;
}

export function getBasename(this: FileInfo, suffix = ''): string {
  return perform(basename, this.filename(), suffix) as string;
}

export function getExtension(this: FileInfo): string {
  return /\.([^.]*)$/.exec(getBasename.call(this))?.[1] ?? '';
}

function getLinkTarget(this: FileInfo): Value {
  const path = this.requirePathname();
  try {
    const target = files().readLink?.(hostPath(path));
    if (target === undefined) throw fileError('EINVAL');
    return target;
  } catch (thrown) {
    const { text } = failureOf(thrown);
    throw exception(RuntimeExceptionClass, `Unable to read link ${path}, error: ${text}`);
  }
}

function debugInfo(this: FileInfo): PhpArray {
  const { pathname } = this;
  const table = withPrivateState(
    this,
    'SplFileInfo',
    pathname === undefined ? { pathName: false } : { pathName: pathname, fileName: this.filename() },
  );
  for (const [owner, state] of Object.entries(this.details()))
    withPrivateState(this, owner, state).forEachSlot((slot, key) => table.copyIn(key, slot));
  return table;
}

function getPathname(this: FileInfo): string {
  return this.pathname ?? '';
}

export const SplFileInfoClass: ClassLink = builtinClass('class SplFileInfo', () => ({
  implements: [StringableClass],
  Instance: FileInfo,
  refuses: { serialization: true },
  methods: {
    '__construct(string $filename)'(this: FileInfo, path: string): void {
      this.locate(withoutNullBytes(path));
    },
    'getPath(): ~string'(this: FileInfo): string {
      return this.directory;
    },
    'getFilename(): ~string': FileInfo.prototype.filename,
    'getExtension(): ~string': getExtension,
    'getBasename(string $suffix = ""): ~string': getBasename,
    'getPathname(): ~string': getPathname,
    'getPerms(): ~int|false': statusMethod(fileperms),
    'getInode(): ~int|false': statusMethod(fileinode),
    'getSize(): ~int|false': statusMethod(filesize),
    'getOwner(): ~int|false': statusMethod(fileowner),
    'getGroup(): ~int|false': statusMethod(filegroup),
    'getATime(): ~int|false': statusMethod(fileatime),
    'getMTime(): ~int|false': statusMethod(filemtime),
    'getCTime(): ~int|false': statusMethod(filectime),
    'getType(): ~string|false': statusMethod(filetype),
    'isWritable(): ~bool': statusMethod(is_writable),
    'isReadable(): ~bool': statusMethod(is_readable),
    'isExecutable(): ~bool': statusMethod(is_executable),
    'isFile(): ~bool': statusMethod(is_file),
    'isDir(): ~bool': statusMethod(is_dir),
    'isLink(): ~bool': statusMethod(is_link),
    'getLinkTarget(): ~string|false': getLinkTarget,
    'getRealPath(): ~string|false'(this: FileInfo): Value {
      return this.pathname !== undefined && canonicalPath(this.pathname);
    },
    'getFileInfo(?string $class = null): ~SplFileInfo'(this: FileInfo, name: string | null): Value {
      return infoFor(this, this.requirePathname(), name);
    },
    'getPathInfo(?string $class = null): ~?SplFileInfo'(this: FileInfo, name: string | null): Value {
      return this.pathname ? infoFor(this, perform(dirname, this.pathname, 1) as string, name) : null;
    },
    'openFile(string $mode = "r", bool $useIncludePath = false, $context = null): ~SplFileObject'(
      this: FileInfo,
      mode: string,
      searches: boolean,
    ): Value {
      const file = spawn(this, this.fileClass ?? SplFileObjectClass());
      const path = this.requirePathname();
      if (file instanceof FileObject && !overrides(file, '__construct')) file.open(path, mode, searches);
      else callMethod(file, '__construct', path, mode);
      return file;
    },
    'setFileClass(string $class = SplFileObject::class): ~void'(
      this: FileInfo,
      name = 'SplFileObject',
    ): void {
      this.fileClass = derivedClass(name, SplFileObjectClass);
    },
    'setInfoClass(string $class = SplFileInfo::class): ~void'(this: FileInfo, name = 'SplFileInfo'): void {
      this.infoClass = derivedClass(name, SplFileInfoClass);
    },
    '__toString(): string': getPathname,
    '__debugInfo(): ~array': debugInfo,
  },
}));
