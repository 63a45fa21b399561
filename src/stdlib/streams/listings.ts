/** Reading the names in a directory. */
import {
  argumentError,
  argumentTypeError,
  builtin,
  builtinClass,
  calleeName,
  complain,
  E_DEPRECATED,
  listOf,
  perRealm,
  PhpObject,
  realm,
  Resource,
  setField,
  typeError,
  TypeErrorClass,
  warn,
  type PhpArray,
  type Value,
} from '../../runtime/index.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import { failureOf, type Failure } from './failures.js';
import { SCANDIR_SORT_ASCENDING, SCANDIR_SORT_NONE } from './flags.js';
import { directoryEntries, hostPath, wrapperOf } from './places.js';

class Listing extends Resource {
  index = 0;

  constructor(
    readonly path: string,
    public names: string[],
  ) {
    super(++realm.lastResourceId, 'stream');
  }

  read(): string | false {
    return this.names[this.index++] ?? false;
  }

  rewind(): void {
    const names = namesIn(this.path);
    this.names = Array.isArray(names) ? names : [];
    this.index = 0;
  }

  close(): void {
    this.type = 'Unknown';
  }
}

const lastOpened = perRealm((): { listing?: Listing } => ({}));

function namesIn(path: string): string[] | Failure {
  const listed = wrapperOf(path)?.list(path);
  if (listed !== undefined) return Array.isArray(listed) ? listed : { code: '', errno: 0, text: listed };
  try {
    return directoryEntries(withoutNullBytes(path));
  } catch (thrown) {
    return failureOf(thrown);
  }
}

function warnUnopened(path: string, { text }: Failure): false {
  warn(`${calleeName()}(${path}): Failed to open directory: ${text}`);
  return false;
}

function openListing(path: string): Listing | false {
  const names = namesIn(path);
  if (!Array.isArray(names)) return path !== '' && warnUnopened(path, names);
  return (lastOpened().listing = new Listing(wrapperOf(path) ? path : hostPath(path), names));
}

function listingArgument(given: Value): Listing {
  if (given === null)
    complain(
      'Passing null is deprecated, instead the last opened directory stream should be provided',
      E_DEPRECATED,
    );
  const handle = given ?? lastOpened().listing;
  if (handle === undefined) throw typeError('No resource supplied');
  if (!(handle instanceof Resource)) throw argumentTypeError(0, 'resource or null', handle);
  if (handle.type !== 'stream') throw argumentError(0, 'must be an open stream resource', TypeErrorClass);
  if (!(handle instanceof Listing))
    throw argumentError(0, 'must be a valid Directory resource', TypeErrorClass);
  return handle;
}

export const opendir = builtin('opendir(string $directory, $context = null)', openListing);

export const readdir = builtin('readdir($dir_handle = null): string|false', (handle: Value): string | false =>
  listingArgument(handle).read(),
);

export const rewinddir = builtin('rewinddir($dir_handle = null): void', (handle: Value): void =>
  listingArgument(handle).rewind(),
);

export const closedir = builtin('closedir($dir_handle = null): void', (handle: Value): void =>
  listingArgument(handle).close(),
);

class DirectoryObject extends PhpObject {
  declare listing: Listing;
}

export const DirectoryClass = builtinClass('final class Directory', () => ({
  Instance: DirectoryObject,
  refuses: {
    instantiation: 'Cannot directly construct Directory, use dir() instead',
    cloning: true,
    serialization: true,
    dynamicProperties: true,
  },
  properties: { 'public readonly string $path': undefined, 'public readonly mixed $handle': undefined },
  methods: {
    'close(): void'(this: DirectoryObject): void {
      listingArgument(this.listing).close();
    },
    'rewind(): void'(this: DirectoryObject): void {
      listingArgument(this.listing).rewind();
    },
    'read(): string|false'(this: DirectoryObject): string | false {
      return listingArgument(this.listing).read();
    },
  },
}));

export const dir = builtin(
  'dir(string $directory, $context = null): Directory|false',
  (path: string): Value => {
    const listing = openListing(path);
    if (listing === false) return false;
    const object = Object.assign(new (DirectoryClass().Instance)(), { listing });
    for (const [name, value] of Object.entries({ path, handle: listing }))
      setField(object, object.phpClass.properties.get(name)!, value);
    return object;
  },
);

export const scandir = builtin(
  'scandir(string $directory, int $sorting_order = SCANDIR_SORT_ASCENDING, $context = null): array|false',
  (path: string, order: number = SCANDIR_SORT_ASCENDING): PhpArray | false => {
    if (path === '') throw argumentError(0, 'must not be empty');
    const names = namesIn(path);
    if (!Array.isArray(names)) {
      warnUnopened(path, names);
      complain(`(errno ${names.errno}): ${names.text}`);
      return false;
    }
    if (order === SCANDIR_SORT_NONE) return listOf(names);
    return listOf(order === SCANDIR_SORT_ASCENDING ? names.sort() : names.sort().reverse());
  },
);
