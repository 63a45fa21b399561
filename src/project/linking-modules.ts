/** The modules that join separately compiled files, so that one can include another. */
import fs from 'node:fs';
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import { array, literal, object, statements, type Js } from '../compiler/lowering/nodes.js';
import { encodeUtf8 } from '../runtime/values/text.js';
import type { Discovery } from './discovery.js';
import { ModuleBuilder } from './module-builder.js';
import type { Plan } from './plan.js';

export const BUNDLE_SUPPORT = 'phlower/bundle';

/** Exports a `host` that has these units ready. */
export function hostModule(unitSpecifiers: readonly string[]): string {
  const module = new ModuleBuilder();
  const units = unitSpecifiers.map((specifier) => module.import(specifier, 'default', 'unit'));
  module.export('host', module.call('phlower/host/compiling', 'hostWithScripts', array(units)));
  return module.toString();
}

/** Runs a unit as the whole program. */
export function starterModule(unitSpecifier: string, hostSpecifier: string): string {
  const module = new ModuleBuilder();
  const [main, host] = [
    module.import(unitSpecifier, 'default', 'main'),
    module.import(hostSpecifier, 'host'),
  ];
  module.body.push(...statements(module.call('phlower/runtime', 'start', main, host)));
  return module.toString();
}

/** Stands for a file that does not compile, and fails as PHP would when it is included. */
export function failureModule(path: string, { code, message, span }: Diagnostic): string {
  const module = new ModuleBuilder();
  const failure = {
    file: object({ path: bytes(path) }),
    isSyntaxError: literal(code === 'syntax-error'),
    message: bytes(message),
    line: literal(span.line),
  };
  module.export('default', object(failure));
  return module.toString();
}

export function bytes(text: string): Js {
  return literal(encodeUtf8(text));
}

function listOf(items: Js[]): Js | undefined {
  return items.length === 0 ? undefined : array(items);
}

/** The `Bundle` of `hosts/bundled/bundle.ts`. `scripts` are those of the discovered files. */
export function bundleExpression(
  module: ModuleBuilder,
  discovery: Discovery,
  plan: Plan,
  scripts: Js[],
  extras: Record<string, Js | undefined> = {},
): Js {
  const classes = array([...discovery.classes].map(([name, path]) => array([literal(name), bytes(path)])));
  const autoloaders = [...discovery.autoloaders].map(([path, files]) =>
    module.call(BUNDLE_SUPPORT, 'composerAutoloader', bytes(path), array(files.map(bytes))),
  );
  const links = plan.links.map((name) => [name, module.import('phlower/stdlib', name)] as const);
  return object({
    scripts: array([...scripts, ...autoloaders]),
    aliases: listOf([...discovery.aliases].map((paths) => array(paths.map(bytes)))),
    classes: discovery.classes.size === 0 ? undefined : classes,
    data: listOf(
      [...discovery.data].map(([path, real]) =>
        array([bytes(path), literal(fs.readFileSync(real, 'latin1'))]),
      ),
    ),
    links: links.length === 0 ? undefined : object(Object.fromEntries(links)),
    workingDirectory: bytes(discovery.workingDirectory.virtual),
    includePath: discovery.includePath === '.' ? undefined : bytes(discovery.includePath),
    ...extras,
  });
}
