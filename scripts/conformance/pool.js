/**
 * Long-lived workers, each replaced when a case takes too long or too much memory. They are processes
 * because V8 answers some oversized allocations by aborting, which in a thread would end the whole run.
 */
import { fork } from 'node:child_process';

const FLAGS = ['--max-old-space-size=768', '--stack-size=3900', '--single-threaded-gc'];

/** The worker's next message, or a failure if it dies or is silent for `seconds`. */
function reply(worker, seconds) {
  return new Promise((resolve) => {
    const settle = (message) => {
      clearTimeout(timer);
      worker.off('message', settle).off('close', died);
      resolve(message);
    };
    const died = () => settle({ failure: '  crashed: out of memory', isLost: true });
    const timer = setTimeout(
      () => settle({ failure: `  timed out after ${seconds} s`, isLost: true }),
      seconds * 1000,
    );
    worker.on('message', settle).on('close', died);
  });
}

async function startWorker() {
  const worker = fork(new URL('worker.js', import.meta.url), {
    execArgv: FLAGS,
    stdio: ['ignore', 'inherit', 'pipe', 'ipc'],
  });
  let errors = '';
  worker.stderr.on('data', (chunk) => (errors += chunk));
  if (!(await reply(worker, 120)).isLost) return worker;
  worker.kill('SIGKILL');
  throw new Error(`Phlower did not load:\n${errors}`);
}

/** Each task's failure, or `undefined` where it passed. */
export async function runAll(tasks, { jobs, timeout }) {
  const failures = [];
  let next = 0;
  async function drain() {
    let worker;
    while (next < tasks.length) {
      const index = next++;
      worker ??= await startWorker();
      worker.send(tasks[index]);
      const { failure, isLost } = await reply(worker, timeout);
      failures[index] = failure;
      if (isLost) {
        worker.kill('SIGKILL');
        worker = undefined;
      }
    }
    worker?.disconnect();
  }
  await Promise.all(Array.from({ length: jobs }, drain));
  return failures;
}
