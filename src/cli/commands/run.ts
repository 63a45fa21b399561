import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { answerStandardOption, UsageError } from '../command.js';
import { parseLifetimes } from '../options.js';
import type { RunRequest } from '../runner/program.js';

export const help = `Usage: phlower run [-d NAME=VALUE]... (FILE | -r CODE | -) [ARGS...]

Runs a PHP program as php would: the same output, exit code, $argv and standard input.

  -d NAME=VALUE   set an ini value, such as include_path
  -r CODE         run CODE, which has no <?php tag
  -               read the program from standard input
  --no-cache      neither read nor write the cache of compiled files
  --lifetimes M   counted: run destructors when PHP does; off: at shutdown; auto (default)

Whatever follows FILE goes to the program. After -r CODE, put -- before arguments that start with a dash.
`;

/** Room for recursion some hundreds of thousands of calls deep. A main thread has a small fraction of it. */
const STACK_MEGABYTES = 96;

function parseRequest([...words]: string[]): RunRequest {
  const request: RunRequest = { args: words, settings: [], cache: true };
  const valueOf = (word: string): string => {
    const value = word.slice(2) || words.shift();
    if (value === undefined) throw new UsageError(`${word} needs a value`);
    return value;
  };
  while (/^-./.test(words[0] ?? '')) {
    const word = words.shift()!;
    answerStandardOption(word);
    if (word === '--') break;
    else if (word === '--no-cache') request.cache = false;
    else if (/^--lifetimes(?:=|$)/.test(word))
      request.lifetimes = parseLifetimes(word.split('=')[1] ?? words.shift());
    else if (word.startsWith('-d')) request.settings.push(valueOf(word));
    else if (word.startsWith('-r')) request.code = valueOf(word);
    else throw new UsageError(`unknown option ${word}`);
  }
  if (request.code !== undefined) return request;
  const file = words.shift();
  if (file === undefined) throw new UsageError('name a file, or use -r CODE, or - for standard input');
  return file === '-' ? request : { ...request, file };
}

/** In bytes. */
function memoryLimit({ settings }: RunRequest): number | undefined {
  const setting = settings.findLast((each) => each.startsWith('memory_limit='));
  const [, digits, unit] = /=(\d+)([kmg]?)$/i.exec(setting ?? '') ?? [];
  return digits === undefined ? undefined : Number(digits) * 1024 ** ' kmg'.indexOf(unit.toLowerCase());
}

/** JS values take more room than PHP's, and the heap also holds the compiler. */
function heapMegabytes(limit: number): number {
  return Math.ceil((3 * limit) / 2 ** 20) + 64;
}

/** This thread is idle while the other boots, which takes longer than to read and check two megabytes. */
async function sendProgramBundle(thread: Worker, { cache }: RunRequest): Promise<void> {
  const { Bundles } = await import('../runner/bundles.js');
  const files = new Bundles(__dirname, cache).read('program');
  const buffers = [files.source, files.bytecode].flatMap((bytes) => (bytes?.buffer as ArrayBuffer) ?? []);
  thread.postMessage(files, buffers);
}

export function main(words: string[]): Promise<number> {
  const request = parseRequest(words);
  const limit = memoryLimit(request);
  const thread = new Worker(join(__dirname, 'thread.cjs'), {
    workerData: request,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: limit && heapMegabytes(limit) },
    // The program writes to the descriptors itself; piping these would only slow the start.
    stdout: true,
    stderr: true,
  });
  void sendProgramBundle(thread, request);
  return new Promise((resolve, reject) => {
    thread.on('exit', resolve).on('error', (thrown: NodeJS.ErrnoException) => {
      if (thrown.code !== 'ERR_WORKER_OUT_OF_MEMORY') return reject(thrown);
      const message = limit ? `Allowed memory size of ${limit} bytes exhausted` : 'Out of memory';
      process.stdout.on('error', () => {}).write(`\nFatal error: ${message} in Unknown on line 0\n`);
      resolve(255);
    });
  });
}
