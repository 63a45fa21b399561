import {
  argumentError,
  builtin,
  builtinAlias,
  complain,
  E_NOTICE,
  findClass,
  listOf,
  lowerCase,
  TypeErrorClass,
  urlReader,
  type PhpArray,
} from '../../runtime/index.js';
import { tryOpening, withStream } from './opening.js';
import { BUILTIN_SCHEMES, replacedSchemes, wrapperOf } from './places.js';
import { UserWrapper } from './user-wrapper.js';

function schemes(): string[] {
  const replaced = replacedSchemes();
  return [...new Set([...BUILTIN_SCHEMES, ...replaced.keys()])].filter((name) => replaced.get(name) !== null);
}

function readUrl(url: string): string | undefined {
  const stream = wrapperOf(url) && tryOpening(url, 'rb');
  const content = typeof stream === 'object' && withStream(stream, () => stream.readAll());
  return content === false ? undefined : content;
}

export const stream_get_wrappers = builtin('stream_get_wrappers(): array', (): PhpArray => listOf(schemes()));

export const stream_wrapper_register = builtin(
  'stream_wrapper_register(string $protocol, string $class, int $flags = 0): bool',
  (scheme: string, className: string): boolean => {
    const phpClass = findClass(className);
    if (phpClass === undefined)
      throw argumentError(1, `must be a valid class name, ${className} given`, TypeErrorClass);
    if (schemes().includes(lowerCase(scheme))) complain(`Protocol ${scheme}:// is already defined.`);
    else if (!/^[a-z\d+.-]*$/i.test(scheme))
      complain(
        `Invalid protocol scheme specified. Unable to register wrapper class ${phpClass.name} to ${scheme}://`,
      );
    else {
      replacedSchemes().set(lowerCase(scheme), new UserWrapper(phpClass));
      urlReader().read = readUrl;
      return true;
    }
    return false;
  },
);

export const stream_register_wrapper = builtinAlias('stream_register_wrapper', stream_wrapper_register);

export const stream_wrapper_unregister = builtin(
  'stream_wrapper_unregister(string $protocol): bool',
  (scheme: string): boolean => {
    const exists = schemes().includes(lowerCase(scheme));
    if (exists) replacedSchemes().set(lowerCase(scheme), null);
    else complain(`Unable to unregister protocol ${scheme}://`);
    return exists;
  },
);

export const stream_wrapper_restore = builtin(
  'stream_wrapper_restore(string $protocol): bool',
  (scheme: string): boolean => {
    const isBuiltin = BUILTIN_SCHEMES.includes(scheme);
    if (!isBuiltin) complain(`${scheme}:// never existed, nothing to restore`);
    else if (!replacedSchemes().delete(scheme))
      complain(`${scheme}:// was never changed, nothing to restore`, E_NOTICE);
    return isBuiltin;
  },
);
