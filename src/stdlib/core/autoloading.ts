import {
  argumentError,
  bindRoutine,
  builtin,
  Closure,
  complain,
  dereference,
  E_DEPRECATED,
  E_NOTICE,
  include,
  listOf,
  lowerCase,
  newScope,
  perRealm,
  PhpObject,
  realm,
  resolveInclude,
  stack,
  type Callable,
  type PhpArray,
  type Value,
} from '../../runtime/index.js';
import { givenCallback, keepCallback } from './callbacks.js';

const settings = perRealm(() => ({ extensions: '.inc,.php' }));

export const spl_autoload = builtin(
  'spl_autoload(string $class, ?string $file_extensions = null): void',
  (name: string, extensions: string | null): void => {
    const key = lowerCase(name);
    for (const extension of (extensions ?? settings().extensions).split(',')) {
      const path = key.replaceAll('\\', '/') + extension;
      if (resolveInclude(path) !== undefined) include('require_once', path, newScope());
      if (realm.classes.has(key)) return;
    }
  },
);

export const spl_autoload_extensions = builtin(
  'spl_autoload_extensions(?string $file_extensions = null)',
  (extensions: string | null): string | null => {
    if (extensions === null) return settings().extensions;
    settings().extensions = extensions;
    return null;
  },
);

export const spl_autoload_call = builtin('spl_autoload_call(string $class): void', (name: string): void => {
  for (const loader of realm.autoloaders) {
    loader.run(name);
    if (realm.classes.has(lowerCase(name))) return;
  }
});

/** Two closures are different loaders even when they have the same code. */
function positionOf({ routine, self }: Callable, given: Value): number {
  return realm.autoloaders.findIndex((loader) => {
    const other = givenCallback(loader);
    if (given instanceof Closure || other instanceof Closure) return given === other;
    return loader.self === self && loader.routine.fullName === routine.fullName;
  });
}

export const spl_autoload_register = builtin(
  'spl_autoload_register(?callable $callback = null, bool $throw = true, bool $prepend = false): bool',
  (callback: Callable | null, throws: boolean, prepend: boolean): true => {
    if (!throws)
      complain(
        'Argument #2 ($do_throw) has been ignored, spl_autoload_register() will always throw',
        E_NOTICE,
      );
    if (callback?.routine.fullName === 'spl_autoload_call')
      throw argumentError(0, 'must not be the spl_autoload_call() function');
    const loader = keepCallback(callback ?? bindRoutine(spl_autoload.routine, null));
    if (positionOf(loader, loader.given) < 0) realm.autoloaders[prepend ? 'unshift' : 'push'](loader);
    realm.observer?.rootChanged(realm);
    return true;
  },
);

export const spl_autoload_unregister = builtin(
  'spl_autoload_unregister(callable $callback): bool',
  (callback: Callable): boolean => {
    if (callback.routine === spl_autoload_call.routine) {
      complain(
        'Using spl_autoload_call() as a callback for spl_autoload_unregister() is deprecated, to remove all registered autoloaders, call spl_autoload_unregister() for all values returned from spl_autoload_functions()',
        E_DEPRECATED,
      );
      realm.autoloaders.length = 0;
      return true;
    }
    const position = positionOf(callback, dereference(stack.top.first!));
    if (position >= 0) realm.autoloaders.splice(position, 1);
    realm.observer?.rootChanged(realm);
    return position >= 0;
  },
);

function describeLoader(loader: Callable): Value {
  const { routine, self } = loader;
  const given = givenCallback(loader);
  if (given instanceof PhpObject) return given;
  return self === null ? routine.name : listOf([self instanceof PhpObject ? self : self.name, routine.name]);
}

export const spl_autoload_functions = builtin('spl_autoload_functions(): array', (): PhpArray =>
  listOf(realm.autoloaders.map(describeLoader)),
);
