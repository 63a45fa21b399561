import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Whatever interrupts it, `path` holds either all of its old content or all of the new. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // Renaming would replace a device or a pipe, such as /dev/stdout.
  if (existing !== undefined && !existing.isFile()) return fs.writeFileSync(path, content);
  if (existing !== undefined) fs.accessSync(path, fs.constants.W_OK);
  const target = existing === undefined ? path : fs.realpathSync(path);
  const draft = join(dirname(target), `.${basename(target)}.${Math.random().toString(36).slice(2)}.tmp`);
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', mode: existing?.mode });
    fs.renameSync(draft, target);
  } catch (thrown) {
    if (fs.existsSync(draft)) fs.unlinkSync(draft);
    throw thrown;
  }
}
