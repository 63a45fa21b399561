/**
 * Names the variables of a minified bundle again. esbuild keeps a local from sharing a name with anything at the
 * top level. Terser lets it, so that like code reads alike and compresses better, as do declarations of one kind
 * side by side. Only its passes that stay inside a function are run: the others would fold the runtime's slow paths
 * into the fast ones, which V8 then no longer inlines.
 */
export async function withReusedNames(code: string): Promise<string> {
  const { minify } = await import('terser');
  const passes = ['hoist_funs', 'join_vars', 'booleans', 'evaluate', 'sequences', 'side_effects', 'unused'];
  const compress = { defaults: false, ...Object.fromEntries(passes.map((pass) => [pass, true])) };
  try {
    const renamed = await minify(code, { module: true, compress, format: { ascii_only: true } });
    return `${renamed.code!}\n`;
  } catch (thrown) {
    // Terser recurses, and so has no room for a chain that esbuild takes.
    if (thrown instanceof RangeError) return code;
    throw thrown;
  }
}
