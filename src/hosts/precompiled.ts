import type { Host } from '../runtime/program/host.js';
import type { Script } from '../runtime/program/script.js';

/** `host`, with files that were compiled beforehand. They are included by their sources' paths, which need not exist. */
export function withScripts(host: Host, scripts: readonly Script[]): Host {
  const { loader } = host;
  const byPath = new Map(scripts.map((script) => [script.file.path, script]));
  return {
    ...host,
    loader: {
      locate: (path) => (byPath.has(path) ? path : loader?.locate(path)),
      load: (path) => byPath.get(path) ?? loader!.load(path),
      evaluate: loader?.evaluate?.bind(loader),
    },
  };
}
