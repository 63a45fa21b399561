/** Attaching filters to streams. The filters that need large tables join here, so that `fopen` alone stays small. */
import {
  argumentTypeError,
  builtin,
  listOf,
  mapOf,
  PhpArray,
  realm,
  Resource,
  toInt,
  typeError,
  type Body,
  type Value,
} from '../../runtime/index.js';
import { findCodec, transcode } from '../iconv/transcoding.js';
import { MALFORMED } from '../mbstring/encodings/encoding.js';
import { compressor, decompressor, type Codec } from '../zlib/codec.js';
import { ZLIB_ENCODING_RAW, ZLIB_FINISH, ZLIB_NO_FLUSH, ZLIB_SYNC_FLUSH } from '../zlib/constants.js';
import { buffering, createFilter, filterFactories } from './builtin-filters.js';
import type { Filter } from './filter-chain.js';
import { STREAM_FILTER_READ, STREAM_FILTER_WRITE } from './flags.js';
import { streamArgument, type Stream } from './stream.js';

class Attachment extends Resource {
  constructor(
    readonly stream: Stream,
    readonly filter: Filter,
  ) {
    super(++realm.lastResourceId, 'stream filter');
  }
}

function codecFilter(codec: Codec, flush: (closing: boolean) => number): Filter {
  return {
    transform(bytes, closing) {
      const output = codec.hasEnded ? '' : codec.push(bytes, flush(closing));
      return output === false ? undefined : output;
    },
  };
}

function zlibFilter(name: string, parameters: Value = -1): Filter | undefined {
  const options = parameters instanceof PhpArray ? parameters : mapOf([['level', parameters]]);
  const option = (key: string, usual: number): number => Number(toInt(options.get(key) ?? usual));
  const [window, level, memLevel] = [
    option('window', ZLIB_ENCODING_RAW),
    option('level', -1),
    option('memory', 9),
  ];
  const bits = Math.abs(window);
  if (window < -15 || window > 47 || (bits & 15) < 8) return undefined;
  if (name === 'zlib.inflate') return codecFilter(decompressor(window), () => ZLIB_SYNC_FLUSH);
  if (name !== 'zlib.deflate' || window > 31 || level < -1 || level > 9 || memLevel < 1 || memLevel > 9)
    return undefined;
  return codecFilter(compressor(window, { level, memLevel }), (closing) =>
    closing ? ZLIB_FINISH : ZLIB_NO_FLUSH,
  );
}

/** `convert.iconv.FROM/TO`, or `convert.iconv.FROM.TO`. */
function iconvFilter(name: string): Filter | undefined {
  const [, from = '', to = ''] = /^convert\.iconv\.([^./]*)[./](.*)/.exec(name) ?? [];
  const [source, target] = [from, to].map((charset) => (charset === '' ? undefined : findCodec(charset)));
  if (source === undefined || target === undefined) return undefined;
  const wholeLength = (bytes: string): number => {
    if (source.stateful || target.stateful) return 0;
    for (let end = bytes.length; end > bytes.length - 4; end--)
      if (source.decode(bytes.slice(0, end)).at(-1) !== MALFORMED) return end;
    return bytes.length;
  };
  return buffering(wholeLength, (bytes) => {
    const converted = transcode(bytes, from, to);
    return converted === false ? undefined : converted;
  });
}

function allFactories(): ReturnType<typeof filterFactories> {
  return filterFactories().set('zlib.*', zlibFilter).set('convert.iconv.*', iconvFilter);
}

function attaching(name: string, atEnd: boolean): Body {
  return builtin(
    `${name}($stream, string $filter_name, int $mode = 0, mixed $params = <default>)`,
    (handle: Value, filterName: string, mode: number, parameters?: Value): Value => {
      const stream = streamArgument(handle);
      const { modeText } = stream.traits;
      allFactories();
      const directions =
        mode ||
        (/[r+]/.test(modeText) ? STREAM_FILTER_READ : 0) | (/[wa+]/.test(modeText) ? STREAM_FILTER_WRITE : 0);
      let attached: Value = false;
      for (const direction of [STREAM_FILTER_READ, STREAM_FILTER_WRITE]) {
        if (!(directions & direction)) continue;
        const filter = createFilter(filterName, parameters, stream);
        if (filter === undefined) return false;
        stream.attach(filter, direction === STREAM_FILTER_READ, atEnd);
        attached = new Attachment(stream, filter);
      }
      return attached;
    },
  );
}

export const stream_filter_append = attaching('stream_filter_append', true);
export const stream_filter_prepend = attaching('stream_filter_prepend', false);

export const stream_filter_remove = builtin(
  'stream_filter_remove($stream_filter): bool',
  (given: Value): boolean => {
    if (!(given instanceof Resource)) throw argumentTypeError(0, 'resource', given);
    if (!(given instanceof Attachment) || !given.stream.detach(given.filter))
      throw typeError('stream_filter_remove(): supplied resource is not a valid stream filter resource');
    given.type = 'Unknown';
    return true;
  },
);

export const stream_get_filters = builtin('stream_get_filters(): array', (): PhpArray =>
  listOf([...allFactories().keys()]),
);
