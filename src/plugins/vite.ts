import { createVitePlugin } from 'unplugin';
import type { NamedPlugin, PluginOptions } from './options.js';
import { createPlugin } from './plugin.js';

export default function phlower(options?: PluginOptions): NamedPlugin {
  return createVitePlugin<PluginOptions | undefined, false>(createPlugin)(options) as NamedPlugin;
}
