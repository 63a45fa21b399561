import { createEsbuildPlugin } from 'unplugin';
import type { NamedPlugin, PluginOptions } from './options.js';
import { createPlugin } from './plugin.js';

export default function phlower(options?: PluginOptions): NamedPlugin & { setup(build: object): void } {
  return createEsbuildPlugin<PluginOptions | undefined, false>(createPlugin)(options);
}
