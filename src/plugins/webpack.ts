import { createWebpackPlugin } from 'unplugin';
import type { PluginOptions } from './options.js';
import { createPlugin } from './plugin.js';

export default function phlower(options?: PluginOptions): { apply(compiler: object): void } {
  return createWebpackPlugin<PluginOptions | undefined, false>(createPlugin)(options);
}
