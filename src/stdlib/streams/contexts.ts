/** A context keeps its options, for the wrappers that a program registers. */
import {
  argumentError,
  argumentTypeError,
  builtin,
  deprecate,
  mapOf,
  observer,
  perRealm,
  PhpArray,
  realm,
  Resource,
  stack,
  typeError,
  TypeErrorClass,
  valueError,
  type Key,
  type Value,
} from '../../runtime/index.js';

class Context extends Resource {
  readonly options = new Map<Key, PhpArray>();

  constructor() {
    super(++realm.lastResourceId, 'stream-context');
  }

  set(wrapper: Key, name: Key, value: Value): void {
    observer?.pin(value);
    if (!this.options.has(wrapper)) this.options.set(wrapper, new PhpArray());
    this.options.get(wrapper)!.set(name, value);
  }

  setAll(options: PhpArray | null): this {
    options?.forEach((values, wrapper) => {
      if (typeof wrapper !== 'string' || !(values instanceof PhpArray))
        throw valueError('Options should have the form ["wrappername"]["optionname"] = $value');
      values.forEach((value, name) => {
        if (typeof name === 'string') this.set(wrapper, name, value);
      });
    });
    return this;
  }

  /** Only a network stream would call the `notification` among them. */
  setParameters(parameters: PhpArray | null): this {
    const options = parameters?.get('options');
    if (options === undefined) return this;
    if (!(options instanceof PhpArray)) throw typeError('Invalid stream/context parameter');
    return this.setAll(options);
  }
}

const defaultContext = perRealm(() => new Context());
const streamContexts = perRealm(() => new WeakMap<Resource, Context>());

function contextArgument(value: Value): Context {
  if (value instanceof Context) return value;
  if (!(value instanceof Resource)) throw argumentTypeError(0, 'resource', value);
  if (value.type !== 'stream') throw argumentError(0, 'must be a valid stream/context', TypeErrorClass);
  if (!streamContexts().has(value)) streamContexts().set(value, new Context());
  return streamContexts().get(value)!;
}

function optionsOf(subject: Value): PhpArray {
  return mapOf([...contextArgument(subject).options].map(([wrapper, values]) => [wrapper, values.copy()]));
}

export const stream_context_create = builtin(
  'stream_context_create(?array $options = null, ?array $params = null)',
  (options: PhpArray | null, parameters: PhpArray | null): Value =>
    new Context().setAll(options).setParameters(parameters),
);

export const stream_context_get_default = builtin(
  'stream_context_get_default(?array $options = null)',
  (options: PhpArray | null): Value => defaultContext().setAll(options),
);

export const stream_context_set_default = builtin(
  'stream_context_set_default(array $options)',
  (options: PhpArray): Value => defaultContext().setAll(options),
);

export const stream_context_get_options = builtin(
  'stream_context_get_options($stream_or_context): array',
  optionsOf,
);

export const stream_context_get_params = builtin(
  'stream_context_get_params($context): array',
  (subject: Value): PhpArray => mapOf([['options', optionsOf(subject)]]),
);

export const stream_context_set_params = builtin(
  'stream_context_set_params($context, array $params): true',
  (subject: Value, parameters: PhpArray): boolean => {
    contextArgument(subject).setParameters(parameters);
    return true;
  },
);

export const stream_context_set_options = builtin(
  'stream_context_set_options($context, array $options): true',
  (subject: Value, options: PhpArray): boolean => {
    contextArgument(subject).setAll(options);
    return true;
  },
);

export const stream_context_set_option = builtin(
  'stream_context_set_option($context, array|string $wrapper_or_options, ?string $option_name = null, mixed $value = <default>): true',
  (subject: Value, wrapper: PhpArray | string, name: string | null, value?: Value): boolean => {
    const context = contextArgument(subject);
    if (value === undefined && stack.top.third === undefined)
      deprecate(
        'Calling stream_context_set_option() with 2 arguments is deprecated, use stream_context_set_options() instead',
      );
    const condition = 'when argument #2 ($wrapper_or_options) is a string';
    if (wrapper instanceof PhpArray) context.setAll(wrapper);
    else if (name === null) throw argumentError(2, `cannot be null ${condition}`);
    else if (value === undefined) throw argumentError(3, `must be provided ${condition}`);
    else context.set(wrapper, name, value);
    return true;
  },
);
