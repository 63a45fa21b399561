/** The commonest first. Names from fewer letters than JS allows are longer, but take fewer bits once compressed. */
const LETTERS = 'etnriosalcuhfdpmgvbywkxjqzETNRIO';

function nameNumbered(number: number): string {
  const rest = Math.floor(number / LETTERS.length);
  return LETTERS[number % LETTERS.length] + (rest > 0 ? nameNumbered(rest - 1) : '');
}

/**
 * Names the variables of a minified bundle again. esbuild keeps a local from sharing a name with anything at the
 * top level. Terser lets it, so that like code reads alike and compresses better, as do declarations of one kind
 * side by side. Its other passes are left out: they would fold the runtime's slow paths into the fast ones, which V8
 * then no longer inlines.
 */
export async function withReusedNames(code: string): Promise<string> {
  const { minify } = await import('terser');
  const compress = { defaults: false, hoist_funs: true, join_vars: true };
  const mangle = { nth_identifier: { get: nameNumbered } };
  try {
    const renamed = await minify(code, { module: true, compress, mangle, format: { ascii_only: true } });
    return `${renamed.code!}\n`;
  } catch (thrown) {
    // Terser recurses, and so has no room for a chain that esbuild takes.
    if (thrown instanceof RangeError) return code;
    throw thrown;
  }
}
