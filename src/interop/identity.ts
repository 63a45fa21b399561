/** The pairs of a PHP object and the JS one that stands for it, so that either comes back as itself. */
const jsSides = new WeakMap<object, object>();
const phpSides = new WeakMap<object, object>();

export function pair<Js extends object>(php: object, js: Js): Js {
  jsSides.set(php, js);
  phpSides.set(js, php);
  return js;
}

export function jsSideOf(php: object): object | undefined {
  return jsSides.get(php);
}

export function phpSideOf(js: unknown): object | undefined {
  return phpSides.get(js as object);
}

/** Unlike an assignment, this cannot reach a setter such as `__proto__`. */
export function defineOwn(target: object, name: PropertyKey, value: unknown, enumerable = false): void {
  Object.defineProperty(target, name, { value, enumerable, writable: true, configurable: true });
}
