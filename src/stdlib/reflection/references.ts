import {
  builtinClass,
  perRealm,
  Ref,
  type ClassLink,
  type Key,
  type PhpArray,
  type Value,
} from '../../runtime/index.js';
import { failure, mirrorDefinition, newMirror, queries, uncloneable } from './reflector.js';

const ID_LENGTH = 20;

const identities = perRealm(() => ({ ids: new WeakMap<Ref, string>(), count: 0 }));

function idOf(reference: Ref): string {
  const known = identities();
  if (!known.ids.has(reference)) known.ids.set(reference, String(++known.count).padStart(ID_LENGTH, '0'));
  return known.ids.get(reference)!;
}

export const ReflectionReferenceClass: ClassLink = builtinClass('final class ReflectionReference', () => ({
  ...mirrorDefinition(),
  implements: [],
  methods: {
    'static fromArrayElement(array $array, string|int $key): ?ReflectionReference'(
      array: PhpArray,
      key: Key,
    ): Value {
      const position = array.find(key);
      if (position < 0) throw failure('Array key not found');
      const slot = array.slots[position];
      const isShared = slot instanceof Ref && (slot.holders > 1 || slot.value === array);
      return isShared ? newMirror<Ref>(ReflectionReferenceClass).reflect(slot) : null;
    },
    ...queries<Ref>({ 'getId(): string': idOf }),
    ...uncloneable(),
    'private __construct()'(): never {
      throw failure('Use ReflectionReference::fromArrayElement() instead');
    },
  },
}));
