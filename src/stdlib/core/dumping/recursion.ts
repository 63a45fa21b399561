/** The arrays and objects that are being printed. A nested dump, from `__debugInfo` say, sees them too. */
const printing = new Set<object>();

/** Runs `print`, unless `container` is already being printed. Returns whether it ran. */
export function unlessRecursive(container: object, print: () => void, open = printing): boolean {
  if (open.has(container)) return false;
  open.add(container);
  try {
    print();
  } finally {
    open.delete(container);
  }
  return true;
}
