/** Makes one self-contained module of a program. */
import { dirname, relative, resolve } from 'node:path';
import { array, statements, type Js } from '../compiler/lowering/nodes.js';
import { isMachineBound } from '../compiler/manifest/index.js';
import type { LifetimeMode } from '../compiler/options.js';
import { portablePath } from '../hosts/node/file-system.js';
import { bundleProgram } from './bundler.js';
import { composerRoot } from './composer.js';
import { Discovery, type DiscoveryOptions } from './discovery.js';
import { realPath } from './disk.js';
import { BUNDLE_SUPPORT, bundleExpression, bytes, failureModule } from './linking-modules.js';
import { ModuleBuilder } from './module-builder.js';
import { compileFile, planProgram, type Plan } from './plan.js';
import { isError, type Problem } from './problems.js';

export interface BuildOptions extends Omit<DiscoveryOptions, 'includePath'> {
  readonly minify?: boolean;
  readonly ini?: Readonly<Record<string, string>>;
  readonly lifetimes?: LifetimeMode;
  readonly onProgress?: (activity: string) => void;
}

export interface BuildResult {
  /** Missing when a problem is an error. */
  readonly code?: string;
  readonly problems: readonly Problem[];
  readonly fileCount: number;
  /** Every file that the result depends on, or would if it existed. */
  readonly inputs: readonly string[];
}

export async function build(entry: string, options: BuildOptions = {}): Promise<BuildResult> {
  const { include_path: includePath, ...ini } = options.ini ?? {};
  const discovery = new Discovery(rootOf(entry), { ...options, includePath }, (count) =>
    options.onProgress?.(`reading file ${count}`),
  ).explore(entry);
  const plan = planProgram(discovery, options);
  const problems = [...discovery.problems];
  const modules = new Map<string, string>();
  let reachesMachine = plan.evaluates || plan.links.some(isMachineBound);
  for (const file of discovery.files.values()) {
    options.onProgress?.(`compiling file ${modules.size + 1} of ${discovery.files.size}`);
    const {
      code,
      builtins,
      diagnostics,
      problems: own,
    } = compileFile(file, { ...plan.options, compact: options.minify });
    problems.push(...own);
    reachesMachine ||= builtins.some(isMachineBound);
    modules.set(`php:${file.virtual}`, code || failureModule(file.virtual, diagnostics.at(-1)!));
  }
  const result = { problems, inputs: discovery.inputs, fileCount: modules.size };
  if (problems.some(isError)) return result;
  options.onProgress?.('bundling');
  const main = mainModule(discovery, plan, [...modules.keys()], reachesMachine, ini);
  return { ...result, code: await bundleProgram(main, modules, plan, options.minify ?? false) };
}

/** The directory whose layout the program sees. */
function rootOf(entry: string): string {
  const directory = portablePath(dirname(realPath(entry)));
  const isBelow = !relative(realPath('.'), directory).startsWith('..') && resolve('.') !== resolve('/');
  return composerRoot(directory) ?? (isBelow ? '.' : directory);
}

function mainModule(
  discovery: Discovery,
  plan: Plan,
  specifiers: readonly string[],
  reachesMachine: boolean,
  ini: Readonly<Record<string, string>>,
): string {
  const module = new ModuleBuilder();
  const scripts = specifiers.map((specifier) => module.import(specifier, 'default', 'script'));
  const wrap = (name: string, ...values: Js[]): Js =>
    (host = module.call(BUNDLE_SUPPORT, name, host, ...values));
  let host: Js = module.call(
    `./dist/hosts/universal/${reachesMachine ? 'files' : 'basic'}.js`,
    'currentHost',
  );
  const settings = Object.entries(ini).map((pair) => array(pair.map(bytes)));
  if (settings.length > 0) wrap('withSettings', array(settings));
  if (plan.evaluates) host = module.call(`${BUNDLE_SUPPORT}/compiler`, 'withEvaluation', host);
  if (plan.options.kind === 'unit' || reachesMachine) {
    const contents = bundleExpression(module, discovery, plan, scripts);
    wrap('withBundle', contents);
    if (reachesMachine) wrap('withBundledFiles');
  }
  module.body.push(...statements(module.call('phlower/runtime', 'start', scripts[0], host)));
  return module.toString();
}
