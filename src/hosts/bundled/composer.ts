import { Routine, sourceFile } from '../../runtime/functions/routine.js';
import { include } from '../../runtime/program/include.js';
import { realm } from '../../runtime/program/realm.js';
import { Scope } from '../../runtime/program/scope.js';
import { FORMAT, script, type Script } from '../../runtime/program/script.js';
import { lowerCase } from '../../runtime/values/text.js';
import type { BundleLoader } from './bundle.js';

function loadClass(name: string): null {
  const path = (realm.host.loader as BundleLoader).classes.get(lowerCase(name));
  if (path !== undefined) include('include_once', path, new Scope());
  return null;
}

/** Stands for `vendor/autoload.php`. The build has done the searching that Composer's loader is there for. */
export function composerAutoloader(path: string, files: readonly string[]): Script {
  return script(sourceFile(path), { format: FORMAT }, () => {
    const routine = new Routine('loadClass($class)');
    if (!realm.autoloaders.some(({ run }) => (run as unknown) === loadClass))
      realm.autoloaders.unshift({ routine, self: null, run: routine.attach(loadClass) });
    for (const file of files) include('require_once', file, new Scope());
    return undefined;
  });
}
