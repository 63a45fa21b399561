/** The entry of the thread that `phlower run` starts. The build makes it `bundles/thread.cjs`. */
import { parentPort, workerData } from 'node:worker_threads';
import { Bundles, type BundleFiles } from './bundles.js';
import { cachingCompiler } from './caching-compiler.js';
import type { RunRequest } from './program.js';

const request = workerData as RunRequest;
const bundles = new Bundles(__dirname, request.cache);
const compile = cachingCompiler(
  (source, options) => bundles.load('compiler').compile(source, options),
  bundles.cache,
);
// Outside a microtask, V8 finds the JS location of everything that is thrown, which takes most of a `throw`'s time.
void new Promise<BundleFiles>((resolve) => parentPort!.once('message', resolve)).then((files) => {
  bundles.load('program', files).runProgram(request, compile);
  bundles.save();
});
