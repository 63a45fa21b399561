/** Filters written in PHP, and the buckets that they work on. */
import {
  argumentError,
  argumentTypeError,
  assignProperty,
  builtin,
  builtinClass,
  calleeName,
  callMethod,
  complain,
  findClass,
  instantiate,
  observer,
  property,
  realm,
  Ref,
  Resource,
  toInt,
  toString,
  typeError,
  type PhpObject,
  type Value,
} from '../../runtime/index.js';
import { filterFactories } from './builtin-filters.js';
import type { Filter } from './filter-chain.js';
import { PSFS_ERR_FATAL, PSFS_FEED_ME, PSFS_PASS_ON } from './flags.js';
import { streamArgument, type Stream } from './stream.js';

class Brigade extends Resource {
  constructor(readonly buckets: string[]) {
    super(++realm.lastResourceId, 'userfilter.bucket brigade');
  }
}

export const php_user_filterClass = builtinClass('class php_user_filter', () => ({
  properties: { 'public string $filtername': '', 'public mixed $params': '', 'public $stream': null },
  methods: {
    'filter($in, $out, &$consumed, bool $closing): ~int': (): number => PSFS_ERR_FATAL,
    'onCreate(): ~bool': (): boolean => true,
    'onClose(): ~void': (): void => {},
  },
}));

export const StreamBucketClass = builtinClass('final class StreamBucket', () => ({
  properties: {
    'public $bucket': null,
    'public string $data': undefined,
    'public int $datalen': undefined,
    'public int $dataLength': undefined,
  },
}));

function userFilter(className: string, name: string, parameters: Value, stream: Stream): Filter | undefined {
  const phpClass = findClass(className);
  if (phpClass === undefined)
    return void complain(
      `User-filter "${name}" requires class "${className}", but that class is not defined`,
    );
  const object = instantiate(phpClass);
  observer?.pin(object);
  assignProperty(object, 'filtername', name);
  assignProperty(object, 'params', parameters);
  if (phpClass.methods.get('oncreate')?.callOn(object) === false) return undefined;
  return {
    transform(bytes, closing) {
      const [input, output] = [new Brigade(bytes === '' ? [] : [bytes]), new Brigade([])];
      if (phpClass.properties.has('stream')) assignProperty(object, 'stream', stream);
      const status = toInt(callMethod(object, 'filter', input, output, new Ref(0), closing));
      if (input.buckets.length > 0) complain('Unprocessed filter buckets remaining on input brigade');
      return status === PSFS_PASS_ON ? output.buckets.join('') : status === PSFS_FEED_ME ? '' : undefined;
    },
    close: () => void phpClass.methods.get('onclose')?.callOn(object),
  };
}

export const stream_filter_register = builtin(
  'stream_filter_register(string $filter_name, string $class): bool',
  (name: string, className: string): boolean => {
    const empty = [name, className].indexOf('');
    if (empty >= 0) throw argumentError(empty, 'must be a non-empty string');
    if (filterFactories().has(name)) return false;
    filterFactories().set(name, (used, parameters, stream) =>
      userFilter(className, used, parameters ?? null, stream),
    );
    return true;
  },
);

function bucketsOf(brigade: Value): string[] {
  if (brigade instanceof Brigade) return brigade.buckets;
  if (!(brigade instanceof Resource)) throw argumentTypeError(0, 'resource', brigade);
  throw typeError(`${calleeName()}(): supplied resource is not a valid userfilter.bucket brigade resource`);
}

function newBucket(bytes: string): PhpObject {
  const bucket = instantiate(StreamBucketClass());
  assignProperty(bucket, 'bucket', new Resource(++realm.lastResourceId, 'userfilter.bucket'));
  assignProperty(bucket, 'data', bytes);
  assignProperty(bucket, 'datalen', bytes.length);
  assignProperty(bucket, 'dataLength', bytes.length);
  return bucket;
}

export const stream_bucket_new = builtin(
  'stream_bucket_new($stream, string $buffer): StreamBucket',
  (handle: Value, bytes: string): PhpObject => {
    streamArgument(handle);
    return newBucket(bytes);
  },
);

export const stream_bucket_make_writeable = builtin(
  'stream_bucket_make_writeable($brigade): ?StreamBucket',
  (brigade: Value): PhpObject | null => {
    const bytes = bucketsOf(brigade).shift();
    return bytes === undefined ? null : newBucket(bytes);
  },
);

export const stream_bucket_append = builtin(
  'stream_bucket_append($brigade, StreamBucket $bucket): void',
  (brigade: Value, bucket: PhpObject): void =>
    void bucketsOf(brigade).push(toString(property(bucket, 'data'))),
);

export const stream_bucket_prepend = builtin(
  'stream_bucket_prepend($brigade, StreamBucket $bucket): void',
  (brigade: Value, bucket: PhpObject): void =>
    void bucketsOf(brigade).unshift(toString(property(bucket, 'data'))),
);
