/** The one plugin that unplugin adapts to each bundler. */
import fs from 'node:fs';
import type { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from 'unplugin';
import { writeDeclarationsBeside } from '../project/declaration-files.js';
import {
  discoverImport,
  facadeModule,
  UNIT_ID,
  unitModule,
  type ImportedModule,
} from '../project/imports.js';
import { describeProblem, isError, type Problem } from '../project/problems.js';
import type { PluginOptions } from './options.js';

const PHP_ID = /\.php(?:\?(?:import|[tv]=\w+|&)*)?$/i;
/** Without a map, a bundler would take a facade for the text of its PHP file. */
const NO_MAP = { version: 3, sources: [], names: [], mappings: '' };

export function createPlugin(options: PluginOptions = {}): UnpluginOptions {
  function importedModule(id: string): ImportedModule {
    if (UNIT_ID.test(id)) return unitModule(id);
    const discovery = discoverImport(id.replace(/\?[^/]*$/, ''), options);
    writeDeclarationsBeside(discovery, options.declarations);
    return facadeModule(discovery, options);
  }

  return {
    name: 'phlower',
    enforce: 'pre',
    resolveId: { filter: { id: UNIT_ID }, handler: (id) => id },
    load: {
      filter: { id: [PHP_ID, UNIT_ID] },
      handler(id) {
        const { code, map, problems, inputs } = importedModule(id);
        for (const path of inputs) if (fs.existsSync(path)) this.addWatchFile(path);
        for (const problem of problems) report(this, problem);
        return { code, map: map ?? NO_MAP };
      },
    },
    vite: {
      // The application and the compiled PHP must share one copy of the runtime.
      config: () => ({ optimizeDeps: { exclude: ['phlower'] } }),
      // PHP cannot declare a function again, so a file cannot be replaced in a running page.
      handleHotUpdate({ file, modules, server }) {
        if (!PHP_ID.test(file) || modules.length === 0) return;
        server.ws.send({ type: 'full-reload' });
      },
    },
  };
}

function report(context: UnpluginBuildContext & UnpluginContext, problem: Problem): void {
  const { file, span } = problem.diagnostic;
  const message = {
    message: describeProblem(problem),
    id: file,
    loc: { file, line: span.line, column: span.column },
  };
  if (isError(problem)) context.error(message);
  else context.warn(message);
}
