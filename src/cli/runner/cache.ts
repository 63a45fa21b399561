/** The cache of `phlower run`. It holds code, so it is private to its user; and any failure of it is only a miss. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../../hosts/node/atomic-write.js';

const DIGEST_LENGTH = 32;
const ENTRY_NAME = /^\.?[\da-f]{32}\.entry/;
const LIFETIME = 30 * 24 * 60 * 60 * 1000;

type Content = string | Uint8Array;

function digest(...parts: Content[]): Buffer {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest();
}

function orNothing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/**
 * A slot holds one entry, so editing a file does not make the cache grow. An entry starts with a digest
 * of the build, of what it was made from and of itself: one that is stale or damaged does not match.
 */
export class Cache {
  constructor(
    private readonly directory: string,
    private readonly build: string,
  ) {}

  read(slot: string, origin: Content): Buffer | undefined {
    const entry = orNothing(() => fs.readFileSync(this.pathOf(slot)));
    if (entry === undefined) return undefined;
    const payload = entry.subarray(DIGEST_LENGTH);
    return digest(this.build, slot, origin, payload).equals(entry.subarray(0, DIGEST_LENGTH))
      ? payload
      : undefined;
  }

  write(slot: string, origin: Content, payload: Uint8Array): void {
    const entry = Buffer.concat([digest(this.build, slot, origin, payload), payload]);
    orNothing(() => writeAtomically(this.pathOf(slot), entry));
  }

  /** Removes old entries. One that is still in use is simply made again. */
  prune(): void {
    orNothing(() => {
      for (const name of fs.readdirSync(this.directory).filter((each) => ENTRY_NAME.test(each))) {
        const path = join(this.directory, name);
        if (Date.now() - fs.statSync(path).mtimeMs > LIFETIME) fs.unlinkSync(path);
      }
    });
  }

  private pathOf(slot: string): string {
    return join(this.directory, `${digest(slot).toString('hex', 0, 16)}.entry`);
  }
}

/** `undefined` when there is no directory that only this user can write. */
export function openCache(build: string): Cache | undefined {
  return orNothing(() => {
    const { PHLOWER_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
    const directory =
      PHLOWER_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'phlower');
    fs.mkdirSync(directory, { recursive: true, mode: 0o700 });
    const { uid, mode } = fs.statSync(directory);
    const isPrivate = process.getuid === undefined || (uid === process.getuid() && (mode & 0o022) === 0);
    return isPrivate ? new Cache(directory, build) : undefined;
  });
}
