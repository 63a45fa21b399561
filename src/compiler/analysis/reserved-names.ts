const RESERVED_CLASS_NAMES = new Set(
  'bool false float int null parent self static string true void never iterable object mixed array callable'.split(
    ' ',
  ),
);

const SUPERGLOBALS = new Set('GLOBALS _GET _POST _COOKIE _FILES _SERVER _ENV _REQUEST _SESSION'.split(' '));

export function isSuperglobal(name: string): boolean {
  return SUPERGLOBALS.has(name);
}

/** PHP folds the case of ASCII letters only. */
export function lowerCase(name: string): string {
  return /[\x80-\xff]/.test(name)
    ? name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    : name.toLowerCase();
}

export function unqualified(name: string): string {
  return name.slice(name.lastIndexOf('\\') + 1);
}

/** `self`, `parent` or `static`. */
export function isSpecialClassName(name: string): boolean {
  return /^(?:self|parent|static)$/i.test(name);
}

export function isReservedClassName(name: string): boolean {
  return RESERVED_CLASS_NAMES.has(lowerCase(unqualified(name)));
}
