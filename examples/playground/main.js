import { javaScriptViewer, markProblems, phpEditor, setText } from './editors.js';
import { Runner } from './runner.js';

const samples = import.meta.glob('./samples/*.php', { query: '?raw', import: 'default', eager: true });
const [choice, output, status, stopButton] = ['samples', 'output', 'status', 'stop'].map((id) =>
  document.getElementById(id),
);
let pendingRun;

const source = phpEditor(document.getElementById('php'), {
  onRun: run,
  onChange() {
    clearTimeout(pendingRun);
    pendingRun = setTimeout(run, 400);
  },
});
const emitted = javaScriptViewer(document.getElementById('js'));

const runner = new Runner({
  compiled({ code, diagnostics }) {
    setText(emitted, code);
    markProblems(source, diagnostics);
  },
  output: ({ text }) => output.append(text),
  finished: ({ exitCode, milliseconds }) =>
    showStatus(`exit code ${exitCode}, ${Math.round(milliseconds)} ms`),
  failed: ({ message }) => showStatus(`failed: ${message}`),
});

function showStatus(text, isRunning = false) {
  status.textContent = text;
  stopButton.disabled = !isRunning;
}

function run() {
  clearTimeout(pendingRun);
  output.textContent = '';
  showStatus('running…', true);
  runner.run(source.state.doc.toString());
}

function showSample() {
  setText(source, samples[choice.value]);
  run();
}

for (const path of Object.keys(samples))
  choice.add(new Option(/([\w-]+)\.php$/.exec(path)[1].replaceAll('-', ' '), path));
choice.onchange = showSample;
document.getElementById('run').onclick = run;
stopButton.onclick = () => {
  runner.stop();
  showStatus('stopped');
};
showSample();
