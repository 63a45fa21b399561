import {
  builtin,
  complain,
  isInt,
  lowerCase,
  PhpArray,
  PhpObject,
  toString,
  typeError,
  valueError,
  valueName,
  typeName,
  type Value,
} from '../../../runtime/index.js';
import { CLASS_NAME } from './class-names.js';
import { serializing } from './serializer.js';
import { unserializing, type Limits } from './unserializer.js';

export const serialize = builtin('serialize(mixed $value): string', (value: Value): string =>
  serializing((serializer) => serializer.write(value)),
);

function allowedClasses(option: Value): Limits['allowedClasses'] {
  if (typeof option === 'boolean') return option ? null : new Set();
  if (!(option instanceof PhpArray))
    throw typeError(
      `unserialize(): Option "allowed_classes" must be of type array|bool, ${typeName(option)} given`,
    );
  const misuse = 'unserialize(): Option "allowed_classes" must be an array of class names';
  return new Set(
    option.values().map((entry) => {
      if (typeof entry !== 'string' && !(entry instanceof PhpObject))
        throw typeError(`${misuse}, ${valueName(entry)} given`);
      const name = toString(entry);
      if (name !== '' && !CLASS_NAME.test(name))
        throw valueError(`${misuse}, "${name.split('\0', 1)[0]}" given`);
      return lowerCase(name);
    }),
  );
}

/** A nested call keeps the limits that its own options do not replace. */
function limitsFor(options: PhpArray, outer: Limits): Limits {
  if (options.size === 0) return outer;
  const [classes, depth] = [options.get('allowed_classes'), options.get('max_depth')];
  const limits = {
    ...outer,
    allowedClasses: classes === undefined ? outer.allowedClasses : allowedClasses(classes),
  };
  if (depth === undefined) return limits;
  if (!isInt(depth))
    throw typeError(`unserialize(): Option "max_depth" must be of type int, ${valueName(depth)} given`);
  if (depth < 0) throw valueError('unserialize(): Option "max_depth" must be greater than 0');
  return { ...limits, maxDepth: Number(depth), depth: 0 };
}

export const unserialize = builtin(
  'unserialize(string $data, array $options = []): mixed',
  (text: string, options: PhpArray): Value =>
    unserializing(text, (reader, session) => {
      const outer = session.limits;
      session.limits = limitsFor(options, outer);
      try {
        const value = reader.read();
        if (value !== undefined && reader.position === text.length) return value;
        const place = `offset ${reader.position} of ${text.length} bytes`;
        if (text === '') return false;
        if (value === undefined) complain(`Error at ${place}`);
        else complain(`Extra data starting at ${place}`);
        return value === undefined ? false : value;
      } finally {
        session.limits = outer;
      }
    }),
);
