import { fileURLToPath, pathToFileURL } from 'node:url';
import { createRollupPlugin } from 'unplugin';
import type { NamedPlugin, PluginOptions } from './options.js';
import { createPlugin } from './plugin.js';

export default function phlower(options?: PluginOptions): NamedPlugin[] {
  return [
    createRollupPlugin<PluginOptions | undefined, false>(createPlugin)(options) as NamedPlugin,
    runtimeResolver(),
  ];
}

/** Rollup does not look in `node_modules` by itself. This finds the runtime, unless another plugin has. */
function runtimeResolver(): NamedPlugin & { resolveId: object } {
  const resolved = new Set<string>();
  function handler(specifier: string, importer = ''): { id: string; moduleSideEffects: false } | null {
    if (!specifier.startsWith('phlower/') && !resolved.has(importer)) return null;
    const url = specifier.startsWith('.')
      ? new URL(specifier, pathToFileURL(importer)).href
      : import.meta.resolve(specifier);
    if (!url.startsWith('file:')) return null;
    const id = fileURLToPath(url);
    resolved.add(id);
    return { id, moduleSideEffects: false };
  }
  return { name: 'phlower-runtime', resolveId: { order: 'post', handler } };
}
