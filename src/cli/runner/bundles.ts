import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as compiler from '../../compiler/index.js';
import type { Cache } from './cache.js';
import type * as program from './program.js';

interface Exports {
  program: typeof program;
  compiler: typeof compiler;
}

/** Phlower itself, as a few large files whose bytecode is cached: several times quicker to load than its modules. */
export class Bundles {
  private readonly loaded: Partial<Exports> = {};
  private readonly uncached = new Map<string, Script>();

  constructor(
    private readonly directory: string,
    private readonly cache: Cache | undefined,
  ) {}

  load<Name extends keyof Exports>(name: Name): Exports[Name] {
    return (this.loaded[name] ??= this.evaluate(name) as Exports[Name]);
  }

  /** Called last, since V8 compiles a function only when it is first called. */
  save(): void {
    for (const [slot, script] of this.uncached) this.cache?.write(slot, '', script.createCachedData());
    if (this.uncached.size > 0) this.cache?.prune();
  }

  private evaluate(name: string): unknown {
    const filename = join(this.directory, `${name}.js`);
    const slot = `${filename} ${process.version} ${process.arch}`;
    const cachedData = this.cache?.read(slot, '');
    // The bundler writes only ASCII, which this decodes soonest.
    const script = new Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData });
    if (this.cache !== undefined && script.cachedDataRejected !== false) this.uncached.set(slot, script);
    const module = { exports: {} };
    (script.runInThisContext() as (module: object, require: unknown) => void)(
      module,
      createRequire(filename),
    );
    return module.exports;
  }
}
