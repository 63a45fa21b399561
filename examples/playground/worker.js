import { compile, run } from 'phlower';

/** A program that prints without end would otherwise flood the page with messages. */
const MOST_OUTPUT = 200_000;
const filename = 'playground.php';

self.onmessage = ({ data: source }) => {
  const { code, diagnostics } = compile(source, { filename });
  self.postMessage({ kind: 'compiled', code, diagnostics });
  const decoder = new TextDecoder();
  let written = 0;
  const onOutput = (bytes) => {
    if (written > MOST_OUTPUT) return;
    written += bytes.length;
    const text = decoder.decode(bytes.subarray(0, MOST_OUTPUT), { stream: true });
    self.postMessage({
      kind: 'output',
      text: written > MOST_OUTPUT ? `${text}\n[The rest of the output is not shown.]` : text,
    });
  };
  const start = performance.now();
  const { exitCode } = run(source, { filename, onOutput });
  self.postMessage({ kind: 'finished', exitCode, milliseconds: performance.now() - start });
};
