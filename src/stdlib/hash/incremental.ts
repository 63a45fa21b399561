import {
  argumentError,
  builtin,
  builtinClass,
  cloneObject,
  exception,
  ExceptionClass,
  instantiate,
  isInt,
  listOf,
  lowerCase,
  mapOf,
  PhpArray,
} from '../../runtime/index.js';
import { algorithmNamed, algorithms } from './algorithms.js';
import { HashContext } from './hash-context.js';
import { keyedDigest } from './hmac.js';
import { presented } from './presentation.js';
import { withSecrets } from './secrets.js';

export const HASH_HMAC = 1;

/** Stands where PHP puts the version of an algorithm's inner state. Here the state is the input so far. */
const COLLECTED_INPUT = 0;

function restore(context: HashContext, data: PhpArray): void {
  const refusal = (message: string): unknown => exception(ExceptionClass, message);
  const [name, flags, input, format, members] = [0, 1, 2, 3, 4].map((key) => data.get(key));
  if (context.algorithmName !== '') throw refusal('HashContext::__unserialize called on initialized object');
  if (
    typeof name !== 'string' ||
    !isInt(flags) ||
    input === undefined ||
    !isInt(format) ||
    !(members instanceof PhpArray)
  )
    throw refusal('Incomplete or ill-formed serialization data');
  if (Number(flags) & HASH_HMAC) throw refusal('HashContext with HASH_HMAC option cannot be serialized');
  const algorithm = algorithms().get(lowerCase(name));
  if (algorithm === undefined) throw refusal('Unknown hash algorithm');
  if (format !== COLLECTED_INPUT || typeof input !== 'string')
    throw refusal(`Incomplete or ill-formed serialization data ("${name}" code -1)`);
  Object.assign(context, { algorithmName: lowerCase(name), digest: algorithm.configure(), input });
}

export const HashContextClass = builtinClass('final class HashContext', () => ({
  Instance: HashContext,
  methods: {
    'private __construct()'(): void {
      throw exception(ExceptionClass, 'Illegal call to private/final constructor');
    },
    '__serialize(): array'(this: HashContext): PhpArray {
      this.checkSerializable();
      return listOf([this.algorithmName, 0, this.input, COLLECTED_INPUT, new PhpArray()]);
    },
    '__unserialize(array $data): void'(this: HashContext, data: PhpArray): void {
      restore(this, data);
    },
    '__debugInfo(): array'(this: HashContext): PhpArray {
      return mapOf([['algo', this.algorithmName]]);
    },
  },
}));

export const hash_init = withSecrets(
  [2],
  builtin(
    'hash_init(string $algo, int $flags = 0, string $key = "", array $options = []): HashContext',
    (name: string, flags: number, key: string, options: PhpArray): HashContext => {
      const algorithm = algorithmNamed(name);
      const keyed = (flags & HASH_HMAC) !== 0;
      if (keyed && algorithm.blockSize === undefined)
        throw argumentError(0, 'must be a cryptographic hashing algorithm if HMAC is requested');
      if (keyed && key === '') throw argumentError(2, 'must not be empty when HMAC is requested');
      const context = instantiate(HashContextClass()) as HashContext;
      context.algorithmName = lowerCase(name);
      context.digest = keyed ? keyedDigest(algorithm, key) : algorithm.configure(options);
      context.parameter = keyed ? 'key' : options.size > 0 ? 'options' : undefined;
      return context;
    },
  ),
);

export const hash_update = builtin(
  'hash_update(HashContext $context, string $data): true',
  (context: HashContext, bytes: string): true => {
    context.open().input += bytes;
    return true;
  },
);

export const hash_final = builtin(
  'hash_final(HashContext $context, bool $binary = false): string',
  (context: HashContext, binary: boolean): string => {
    const digest = context.open().digest!(context.input);
    [context.digest, context.input] = [undefined, ''];
    return presented(digest, binary);
  },
);

export const hash_copy = builtin(
  'hash_copy(HashContext $context): HashContext',
  (context: HashContext): HashContext => cloneObject(context.open()) as HashContext,
);
