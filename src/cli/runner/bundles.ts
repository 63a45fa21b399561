import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as compiler from '../../compiler/index.js';
import { openCache, type Cache } from './cache.js';
import type * as program from './program.js';

interface Exports {
  program: typeof program;
  compiler: typeof compiler;
}

/** What a bundle is made from. One thread may read it for another. */
export interface BundleFiles {
  readonly source: Uint8Array;
  readonly bytecode: Uint8Array | undefined;
}

/** Phlower itself, as a few large files whose bytecode is cached: several times quicker to load than its modules. */
export class Bundles {
  readonly cache: Cache | undefined;
  private readonly loaded: Partial<Exports> = {};
  private readonly uncached = new Map<keyof Exports, Script>();

  constructor(
    private readonly directory: string,
    usesCache: boolean,
  ) {
    this.cache = usesCache ? openCache(fs.readFileSync(join(directory, 'build-id'), 'utf8')) : undefined;
  }

  read(name: keyof Exports): BundleFiles {
    return { source: fs.readFileSync(this.pathOf(name)), bytecode: this.cache?.read(this.slotOf(name), '') };
  }

  load<Name extends keyof Exports>(name: Name, files?: BundleFiles): Exports[Name] {
    return (this.loaded[name] ??= this.evaluate(name, files ?? this.read(name)) as Exports[Name]);
  }

  /** Called last, since V8 compiles a function only when it is first called. */
  save(): void {
    for (const [name, script] of this.uncached)
      this.cache?.write(this.slotOf(name), '', script.createCachedData());
    if (this.uncached.size > 0) this.cache?.prune();
  }

  private evaluate(name: keyof Exports, { source, bytecode }: BundleFiles): unknown {
    const filename = this.pathOf(name);
    // The bundler writes only ASCII, which this decodes soonest.
    const text = Buffer.from(source.buffer, source.byteOffset, source.length).toString('latin1');
    const script = new Script(text, { filename, cachedData: bytecode });
    if (this.cache !== undefined && script.cachedDataRejected !== false) this.uncached.set(name, script);
    const module = { exports: {} };
    (script.runInThisContext() as (module: object, require: unknown) => void)(
      module,
      createRequire(filename),
    );
    return module.exports;
  }

  private pathOf(name: keyof Exports): string {
    return join(this.directory, `${name}.js`);
  }

  private slotOf(name: keyof Exports): string {
    return `${this.pathOf(name)} ${process.version} ${process.arch}`;
  }
}
