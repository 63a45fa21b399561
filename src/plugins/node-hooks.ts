/** Node's module hooks for PHP files. */
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  discoverImport,
  facadeModule,
  UNIT_ID,
  unitModule,
  type ImportedModule,
} from '../project/imports.js';
import { describeProblem, isError } from '../project/problems.js';
import { withInlineMap } from '../project/source-maps.js';

function isPhp(url = ''): boolean {
  return url.startsWith('file:') && (/\.php$/i.test(new URL(url).pathname) || UNIT_ID.test(url));
}

export const resolve: ResolveHook = (specifier, context, next) => {
  if (!isPhp(context.parentURL)) return next(specifier, context);
  // The runtime is that of this package, wherever the PHP file is.
  return UNIT_ID.test(specifier)
    ? { url: specifier, shortCircuit: true }
    : next(specifier, { ...context, parentURL: import.meta.url });
};

export const load: LoadHook = (url, context, next) => {
  if (!isPhp(url)) return next(url, context);
  const { code, map, problems } = importedModule(fileURLToPath(url));
  const failure = problems.find(isError);
  if (failure !== undefined) {
    const error = new SyntaxError(describeProblem(failure));
    throw Object.assign(error, { stack: `SyntaxError: ${error.message}` });
  }
  for (const problem of problems) console.error(describeProblem(problem));
  const located = map && { ...map, sources: map.sources.map((path) => pathToFileURL(path).href) };
  return { format: 'module', source: withInlineMap(code, located ?? null), shortCircuit: true };
};

function importedModule(path: string): ImportedModule {
  if (UNIT_ID.test(path)) return unitModule(path);
  const { PHLOWER_INCLUDE_PATH: includePath, PHLOWER_INCLUDE: include, PHLOWER_LINK: link } = process.env;
  const options = { includePath, include: include?.split(','), link: link?.split(',') };
  return facadeModule(discoverImport(path, options), options, (id) => pathToFileURL(id).href);
}
