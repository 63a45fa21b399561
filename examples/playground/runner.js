/** Runs one program at a time in a worker. Ending the worker is the only way to stop a loop. */
export class Runner {
  #worker;
  #isBusy = false;
  #listeners;

  /** `listeners` has a function for each kind of message that the worker sends. */
  constructor(listeners) {
    this.#listeners = listeners;
  }

  run(source) {
    this.stop();
    this.#worker ??= this.#startWorker();
    this.#isBusy = true;
    this.#worker.postMessage(source);
  }

  stop() {
    if (!this.#isBusy) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = undefined;
    this.#isBusy = false;
  }

  #startWorker() {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => {
      if (data.kind === 'finished') this.#isBusy = false;
      this.#listeners[data.kind](data);
    };
    worker.onerror = ({ message }) => {
      this.stop();
      this.#listeners.failed({ message });
    };
    return worker;
  }
}
