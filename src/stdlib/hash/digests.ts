/** The hashes that have functions of their own, which do not need the table of all algorithms. */
import { builtin } from '../../runtime/index.js';
import { zlibCrc } from './checksums.js';
import { md5Digest } from './md5.js';
import { presented } from './presentation.js';
import { sha1Digest } from './sha1.js';

export const crc32 = builtin('crc32(string $string): int', zlibCrc);

export const md5 = builtin(
  'md5(string $string, bool $binary = false): string',
  (bytes: string, binary: boolean): string => presented(md5Digest(bytes), binary),
);

export const sha1 = builtin(
  'sha1(string $string, bool $binary = false): string',
  (bytes: string, binary: boolean): string => presented(sha1Digest(bytes), binary),
);
