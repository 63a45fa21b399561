import {
  argumentError,
  builtinClass,
  callMethod,
  construct,
  CountableClass,
  error,
  toBool,
  type BuiltinBody,
  type PhpArray,
  type Value,
} from '../../../runtime/index.js';
import { scandir } from '../../streams/listings.js';
import { SCANDIR_SORT_NONE } from '../../streams/flags.js';
import { glob } from '../../streams/globbing.js';
import { is_dir, is_link } from '../../streams/status.js';
import { withoutNullBytes } from '../../strings/null-bytes.js';
import { UnexpectedValueExceptionClass } from '../exceptions.js';
import { intConstants } from '../int-constants.js';
import { RecursiveIteratorClass, SeekableIteratorClass } from '../interfaces.js';
import { seekOutOfRange } from '../refusals.js';
import { throwingWarnings } from '../warnings.js';
import { getBasename, getExtension, infoFor, SplFileInfoClass } from './file-info.js';
import { FileInfo, notInitialized, perform } from './file-state.js';

const Flag = {
  CURRENT_MODE_MASK: 240,
  CURRENT_AS_PATHNAME: 32,
  CURRENT_AS_FILEINFO: 0,
  CURRENT_AS_SELF: 16,
  KEY_MODE_MASK: 3840,
  KEY_AS_PATHNAME: 0,
  FOLLOW_SYMLINKS: 16384,
  KEY_AS_FILENAME: 256,
  NEW_CURRENT_AND_KEY: 256,
  OTHER_MODE_MASK: 28672,
  SKIP_DOTS: 4096,
  UNIX_PATHS: 8192,
} as const;
const PUBLIC_FLAGS = 0x7ff0;
const GLOB_SCHEME = 'glob://';

function isDot(name: string): boolean {
  return name === '.' || name === '..';
}

/** A directory's entries, which is also the `SplFileInfo` of the current one. */
class Listing extends FileInfo {
  flags = 0;
  index = 0;
  /** The path from the root of a recursive walk. */
  subPath = '';
  /** For a glob, whose entries are whole paths. */
  pattern: string | null = null;
  private entries: string[] | null = null;
  private entry = '';

  get size(): number {
    if (this.entries === null) throw notInitialized();
    return this.entries.length;
  }

  override get pathname(): string | undefined {
    if (this.entry === '') return undefined;
    return this.directory === '' ? this.entry : `${this.directory}/${this.entry}`;
  }

  override requirePathname(): string {
    return this.valid() ? this.pathname! : `${this.directory}/`;
  }

  override filename(): string {
    return this.valid() ? this.entry : '';
  }

  open(path: string, flags: number): void {
    if (withoutNullBytes(path) === '') throw argumentError(0, 'must not be empty');
    if (this.entries !== null) throw error('Directory object is already initialized');
    if (path.startsWith(GLOB_SCHEME)) this.pattern = path.slice(GLOB_SCHEME.length);
    this.directory = path;
    this.flags = flags;
    this.list();
    if (this.pattern === null) this.directory = path.replace(/(?<=.)\/$/s, '');
  }

  rewind(): void {
    if (this.entries === null) throw notInitialized();
    this.list();
  }

  private list(): void {
    const { pattern, directory } = this;
    const found = throwingWarnings(UnexpectedValueExceptionClass, () =>
      pattern === null ? perform(scandir, directory, SCANDIR_SORT_NONE) : perform(glob, pattern, 0),
    );
    const names = found === false ? [] : ((found as PhpArray).values() as string[]);
    this.entries = this.flags & Flag.SKIP_DOTS ? names.filter((name) => !isDot(name)) : names;
    this.moveTo(0);
  }

  moveTo(index: number): void {
    this.index = index;
    this.entry = this.valid() ? this.entries![index] : '';
    if (this.pattern === null) return;
    const slash = this.entry.lastIndexOf('/');
    this.directory = this.entry.slice(0, Math.max(slash, 0));
    this.entry = this.entry.slice(slash + 1);
  }

  valid(): boolean {
    return this.index < this.size;
  }

  subPathname(): string {
    return this.subPath === '' ? this.entry : `${this.subPath}/${this.entry}`;
  }

  override details(): Record<string, Record<string, Value>> {
    return {
      DirectoryIterator: { glob: this.pattern !== null && GLOB_SCHEME + this.pattern },
      RecursiveDirectoryIterator: { subPathName: this.subPath },
    };
  }

  override cloneFrom(original: this): void {
    super.cloneFrom(original);
    const { flags, index, subPath, pattern, entries, entry } = original;
    Object.assign(this, { flags, index, subPath, pattern, entries, entry });
  }
}

function seek(this: Listing, offset: number): void {
  if (this.index > offset) callMethod(this, 'rewind');
  while (this.index < offset) {
    if (!toBool(callMethod(this, 'valid'))) throw seekOutOfRange(offset);
    callMethod(this, 'next');
  }
}

function opener(defaultFlags: number, scheme = ''): BuiltinBody {
  return function (this: Listing, path: string, flags: number = defaultFlags): void {
    this.open(path === '' || path.startsWith(scheme) ? path : scheme + path, flags);
  };
}

export const DirectoryIteratorClass = builtinClass('class DirectoryIterator', () => ({
  extends: SplFileInfoClass,
  implements: [SeekableIteratorClass],
  Instance: Listing,
  methods: {
    '__construct(string $directory)': opener(Flag.CURRENT_AS_SELF),
    'getFilename(): ~string': Listing.prototype.filename,
    'getExtension(): ~string': getExtension,
    'getBasename(string $suffix = ""): ~string': getBasename,
    'isDot(): ~bool'(this: Listing): boolean {
      return isDot(this.filename());
    },
    'rewind(): ~void': Listing.prototype.rewind,
    'valid(): ~bool': Listing.prototype.valid,
    'key(): ~mixed'(this: Listing): number {
      return this.index;
    },
    'current(): ~mixed'(this: Listing): Value {
      return this;
    },
    'next(): ~void'(this: Listing): void {
      this.moveTo(this.index + 1);
    },
    'seek(int $offset): ~void': seek,
    '__toString(): string': Listing.prototype.filename,
  },
}));

const PLAIN_FLAGS = 'FilesystemIterator::KEY_AS_PATHNAME | FilesystemIterator::CURRENT_AS_FILEINFO';

export const FilesystemIteratorClass = builtinClass('class FilesystemIterator', () => ({
  extends: DirectoryIteratorClass,
  constants: intConstants(Flag),
  methods: {
    [`__construct(string $directory, int $flags = ${PLAIN_FLAGS} | FilesystemIterator::SKIP_DOTS)`]: opener(
      Flag.SKIP_DOTS,
    ),
    'rewind(): ~void': Listing.prototype.rewind,
    'key(): ~string'(this: Listing): string {
      return this.flags & Flag.KEY_AS_FILENAME ? this.filename() : this.requirePathname();
    },
    'current(): ~SplFileInfo|FilesystemIterator|string'(this: Listing): Value {
      if (this.flags & Flag.CURRENT_AS_PATHNAME) return this.requirePathname();
      return this.flags & Flag.CURRENT_MODE_MASK ? this : infoFor(this, this.requirePathname());
    },
    'getFlags(): ~int'(this: Listing): number {
      return this.flags & PUBLIC_FLAGS;
    },
    'setFlags(int $flags): ~void'(this: Listing, flags: number): void {
      this.flags = flags & PUBLIC_FLAGS;
    },
  },
}));

export const RecursiveDirectoryIteratorClass = builtinClass('class RecursiveDirectoryIterator', () => ({
  extends: FilesystemIteratorClass,
  implements: [RecursiveIteratorClass],
  methods: {
    [`__construct(string $directory, int $flags = ${PLAIN_FLAGS})`]: opener(0),
    'hasChildren(bool $allowLinks = false): ~bool'(this: Listing, allowsLinks: boolean): Value {
      if (!this.valid() || isDot(this.filename())) return false;
      const follows = allowsLinks || !!(this.flags & Flag.FOLLOW_SYMLINKS);
      return (follows || !perform(is_link, this.pathname)) && perform(is_dir, this.pathname);
    },
    'getChildren(): ~RecursiveDirectoryIterator'(this: Listing): Value {
      const { infoClass, fileClass } = this;
      return Object.assign(construct(this.phpClass, this.requirePathname(), this.flags), {
        subPath: this.subPathname(),
        infoClass,
        fileClass,
      });
    },
    'getSubPath(): ~string'(this: Listing): string {
      return this.subPath;
    },
    'getSubPathname(): ~string': Listing.prototype.subPathname,
  },
}));

export const GlobIteratorClass = builtinClass('class GlobIterator', () => ({
  extends: FilesystemIteratorClass,
  implements: [CountableClass],
  refuses: { cloning: true },
  methods: {
    [`__construct(string $pattern, int $flags = ${PLAIN_FLAGS})`]: opener(0, GLOB_SCHEME),
    'count(): ~int'(this: Listing): number {
      return this.size;
    },
  },
}));
