/** Hashing what files and streams hold. */
import { builtin, type PhpArray, type Value } from '../../runtime/index.js';
import { openStream, withStream } from '../streams/opening.js';
import { streamArgument } from '../streams/stream.js';
import { withoutNullBytes } from '../strings/null-bytes.js';
import { algorithmNamed, cryptographicAlgorithmNamed, type Digest } from './algorithms.js';
import type { HashContext } from './hash-context.js';
import { keyedDigest } from './hmac.js';
import { md5Digest } from './md5.js';
import { presented } from './presentation.js';
import { withSecrets } from './secrets.js';
import { sha1Digest } from './sha1.js';

function contentOf(path: string, position: number): string | false {
  return withStream(openStream(withoutNullBytes(path, position), 'rb'), (stream) => stream.readAll());
}

function digestOf(content: string | false, digest: Digest, binary: boolean): string | false {
  return content !== false && presented(digest(content), binary);
}

export const md5_file = builtin(
  'md5_file(string $filename, bool $binary = false): string|false',
  (path: string, binary: boolean): string | false => digestOf(contentOf(path, 0), md5Digest, binary),
);

export const sha1_file = builtin(
  'sha1_file(string $filename, bool $binary = false): string|false',
  (path: string, binary: boolean): string | false => digestOf(contentOf(path, 0), sha1Digest, binary),
);

export const hash_file = builtin(
  'hash_file(string $algo, string $filename, bool $binary = false, array $options = []): string|false',
  (name: string, path: string, binary: boolean, options: PhpArray): string | false => {
    const digest = algorithmNamed(name).configure(options);
    return digestOf(contentOf(path, 1), digest, binary);
  },
);

export const hash_hmac_file = withSecrets(
  [2],
  builtin(
    'hash_hmac_file(string $algo, string $filename, string $key, bool $binary = false): string|false',
    (name: string, path: string, key: string, binary: boolean): string | false => {
      const digest = keyedDigest(cryptographicAlgorithmNamed(name), key);
      return digestOf(contentOf(path, 1), digest, binary);
    },
  ),
);

export const hash_update_file = builtin(
  'hash_update_file(HashContext $context, string $filename, $stream_context = null): bool',
  (context: HashContext, path: string): boolean => {
    context.open();
    const content = contentOf(path, 1);
    context.input += content || '';
    return content !== false;
  },
);

export const hash_update_stream = builtin(
  'hash_update_stream(HashContext $context, $stream, int $length = -1): int',
  (context: HashContext, handle: Value, length: number): number => {
    context.open();
    const content = streamArgument(handle, 1).readAll(length < 0 ? Infinity : length);
    context.input += content;
    return content.length;
  },
);
