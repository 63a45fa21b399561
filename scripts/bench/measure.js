import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';

const SAMPLE_MILLISECONDS = 10;

/** Linux keeps each process's high-water mark, so sampling misses only what it gains in its last moments. */
function peakMegabytes(processId) {
  try {
    return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${processId}/status`, 'utf8'))[1]) / 1024;
  } catch {
    return undefined;
  }
}

/** Runs one whole process. */
export function measure([binary, ...words]) {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(binary, words, { stdio: ['ignore', 'pipe', 'inherit'] });
    const chunks = [];
    let megabytes;
    const sampler = setInterval(
      () => (megabytes = peakMegabytes(child.pid) ?? megabytes),
      SAMPLE_MILLISECONDS,
    );
    child.stdout.on('data', (chunk) => chunks.push(chunk));
    child.on('error', reject).on('close', (status) => {
      clearInterval(sampler);
      resolve({ milliseconds: performance.now() - start, megabytes, status, output: Buffer.concat(chunks) });
    });
  });
}

export function median(values) {
  const sorted = values.toSorted((left, right) => left - right);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
