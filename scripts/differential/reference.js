import { spawn } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { PLAIN_SETTINGS, settingFlags } from '../reference-php.js';

const DRIVER = fileURLToPath(new URL('driver.php', import.meta.url));
const END = '\0end of program\0';
/** PHP never forgets a function or a class. */
const PROGRAMS_PER_PROCESS = 500;

/** Real PHP, which runs one program after another in the same process. */
export class Reference {
  #process;
  #programs = 0;

  constructor(binary) {
    this.binary = binary;
  }

  /** The output, or `undefined` after a fatal error, as when the program's values outgrow the memory limit. */
  outputOf(source, path) {
    if (++this.#programs % PROGRAMS_PER_PROCESS === 0) this.close();
    const php = (this.#process ??= this.#start());
    // Replacing a file's contents makes some file systems wait for the disk.
    rmSync(path, { force: true });
    writeFileSync(path, source);
    php.stdin.write(`${path}\n`);
    return new Promise((resolve) => {
      let output = '';
      const settle = (result) => {
        php.off('close', died).stdout.off('data', read);
        resolve(result);
      };
      const read = (chunk) => {
        output += chunk.toString('latin1');
        if (output.endsWith(END)) settle(output.slice(0, -END.length));
      };
      const died = () => settle(undefined);
      php.on('close', died).stdout.on('data', read);
    });
  }

  #start() {
    const php = spawn(this.binary, [...settingFlags([...PLAIN_SETTINGS, 'memory_limit=48M']), DRIVER], {
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    // PHP can also end between programs, as it does after a minute's wait for the next.
    php.stdin.on('error', () => {});
    return php.on('close', () => {
      if (this.#process === php) this.#process = undefined;
    });
  }

  close() {
    this.#process?.stdin.end();
    this.#process = undefined;
  }
}
