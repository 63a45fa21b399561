/**
 * What `phlower build` has proved of a whole program. It defines each as a constant, so that the bundler drops
 * the code behind it. Everywhere else they are undefined. Test one in a `?:` or an `if`…`else`: the bundler does
 * not see that code after a `return` is dead.
 */
declare global {
  /** It has no classes and no `catch`. See `errors/uncatchable.ts`. */
  var PHLOWER_CLASSLESS: boolean | undefined;
  /** It never asks for an encoding other than UTF-8. */
  var PHLOWER_UTF8_ONLY: boolean | undefined;
  /** It never calls a method of `Closure`. */
  var PHLOWER_PLAIN_CLOSURES: boolean | undefined;
  /** No class has `__call` or `__callStatic`. */
  var PHLOWER_PLAIN_CALLS: boolean | undefined;
  /** No parameter has an attribute. */
  var PHLOWER_PLAIN_PARAMETERS: boolean | undefined;
  /** No class has a property hook, `__get`, `__set`, `__isset` or `__unset`. */
  var PHLOWER_PLAIN_PROPERTIES: boolean | undefined;
}

export {};
