/** The entry of the thread that `phlower run` starts. The build makes it `bundles/thread.cjs`. */
import fs from 'node:fs';
import { join } from 'node:path';
import { workerData } from 'node:worker_threads';
import { Bundles } from './bundles.js';
import { openCache } from './cache.js';
import { cachingCompiler } from './caching-compiler.js';
import type { RunRequest } from './program.js';

const request = workerData as RunRequest;
const cache = request.cache ? openCache(fs.readFileSync(join(__dirname, 'build-id'), 'utf8')) : undefined;
const bundles = new Bundles(__dirname, cache);
const compile = cachingCompiler(
  (source, options) => bundles.load('compiler').compile(source, options),
  cache,
);
// Outside a microtask, V8 finds the JS location of everything that is thrown, which takes most of a `throw`'s time.
void Promise.resolve().then(() => {
  bundles.load('program').runProgram(request, compile);
  bundles.save();
});
