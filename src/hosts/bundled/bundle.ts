/** A program's files, compiled beforehand, and found by the paths that the build gave them. */
import type { CompileFailure, Host, Loader } from '../../runtime/program/host.js';
import { Library, type Definitions } from '../../runtime/program/library.js';
import type { Script } from '../../runtime/program/script.js';

/** Where a built program sees its own files. */
export const VIRTUAL_ROOT = '/phlower';

type Pairs = readonly (readonly [string, string])[];
type BundledScript = Script | (CompileFailure & { readonly file: { readonly path: string } });

/** Every string holds one byte per character. */
export interface Bundle {
  readonly scripts: readonly BundledScript[];
  /** Other paths of the scripts. */
  readonly aliases?: Pairs;
  /** The paths of Composer's classes, by lower-case name. */
  readonly classes?: Pairs;
  /** The contents of files that the program reads, by path. */
  readonly data?: Pairs;
  /** Built-ins that are only named at run time. */
  readonly links?: Definitions;
  /** Where the build ran, among the paths of the scripts. */
  readonly workingDirectory?: string;
  readonly includePath?: string;
}

export class BundleLoader implements Loader {
  readonly scripts = new Map<string, BundledScript>();
  readonly classes = new Map<string, string>();
  readonly data = new Map<string, string>();
  readonly loadSource: Loader['loadSource'];
  evaluate: Loader['evaluate'];
  private builtIn: string | undefined;

  /** What the bundle lacks is sought in `host`. */
  constructor(private readonly host: Host) {
    this.loadSource = host.loader?.loadSource?.bind(host.loader);
    this.evaluate = host.loader?.evaluate?.bind(host.loader);
  }

  add({ scripts, aliases = [], classes = [], data = [], workingDirectory }: Bundle): this {
    for (const script of scripts) this.scripts.set(script.file.path, script);
    for (const [alias, path] of aliases) this.scripts.set(alias, this.scripts.get(path)!);
    for (const [name, path] of classes) this.classes.set(name, path);
    for (const [path, content] of data) this.data.set(path, content);
    this.builtIn = workingDirectory;
    return this;
  }

  /** `./lib.php` is the file that it was when the program was built, wherever the program is started. */
  locate(path: string): string | undefined {
    const { workingDirectory, loader } = this.host;
    const start = workingDirectory?.replace(/\/?$/, '/');
    const asBuilt = start && path.startsWith(start) ? `${this.builtIn}/${path.slice(start.length)}` : path;
    return (this.scripts.get(path) ?? this.scripts.get(asBuilt))?.file.path ?? loader?.locate(path);
  }

  load(path: string): Script | CompileFailure {
    return this.scripts.get(path) ?? this.host.loader!.load(path);
  }
}

export type BundleHost = Host & { readonly loader: BundleLoader };

/** `host`, with files that are included by paths that need not exist. */
export function withBundle(host: Host, bundle: Bundle): BundleHost {
  const { links = {}, includePath } = bundle;
  return {
    ...withSettings(host, includePath === undefined ? [] : [['include_path', includePath]]),
    workingDirectory: host.workingDirectory ?? bundle.workingDirectory,
    library: host.library ?? new Library().add(links),
    loader: new BundleLoader(host).add(bundle),
  };
}

export function withSettings(host: Host, settings: Pairs): Host {
  return { ...host, ini: { ...host.ini, ...Object.fromEntries(settings) } };
}
