/** `phlower/host` in browsers and workers: output goes to the console, line by line. */
import type { Host } from '../../runtime/program/host.js';
import { decodeUtf8 } from '../../runtime/values/text.js';

let partialLine = '';

export const host: Host = {
  write(bytes) {
    const end = bytes.lastIndexOf('\n');
    if (end >= 0) console.log(decodeUtf8(partialLine + bytes.slice(0, end)));
    partialLine = end >= 0 ? bytes.slice(end + 1) : partialLine + bytes;
  },
  writeError: (bytes) => console.error(decodeUtf8(bytes).replace(/\n$/, '')),
  flush() {
    if (partialLine !== '') host.write('\n');
  },
};
