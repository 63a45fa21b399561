/** `$row['price']`: a literal key gets a constant of the module, by which tables remember its position. */
import type * as t from '@babel/types';
import type { Context } from './context.js';
import { KeyCache } from './key-caches.js';
import type { Helper } from './module-context.js';
import { literal, type Js } from './nodes.js';

const NAMED_FORMS: ReadonlyMap<Helper, Helper> = new Map<Helper, Helper>([
  ['element', 'entry'],
  ['presentElement', 'presentEntry'],
  ['peekElement', 'peekEntry'],
  ['issetElement', 'issetEntry'],
  ['elementContainer', 'entryContainer'],
  ['elementContainerToUpdate', 'entryContainerToUpdate'],
  ['elementToUpdate', 'entryToUpdate'],
  ['updateElement', 'setEntry'],
  ['setElement', 'setEntry'],
  ['withElement', 'withEntry'],
]);

const APPENDING_FORMS: ReadonlyMap<Helper, Helper> = new Map<Helper, Helper>([
  ['setElement', 'appendElement'],
  ['withElement', 'withAppended'],
]);

function isKeyName(key: Js): key is t.StringLiteral {
  return key.type === 'StringLiteral' && /^[a-z_][\w-]{0,39}$/i.test(key.value);
}

export function keyCacheOf(context: Context, key: Js): KeyCache | undefined {
  const isWorthIt = context.isHot && context.module.spendsBytes;
  return isWorthIt && isKeyName(key) ? new KeyCache(context, key.value) : undefined;
}

function namedKey({ module }: Context, name: string): Js {
  return module.memoize(
    `key ${name}`,
    name.replaceAll('-', '_'),
    () => module.call('namedKey', literal(name)),
    '$key',
  );
}

/** Calls a helper that takes a container and a key, in the form that suits the key. */
export function callOnElement(context: Context, helper: Helper, base: Js, key: Js, ...rest: Js[]): Js {
  const [named, appending] = [NAMED_FORMS.get(helper), APPENDING_FORMS.get(helper)];
  if (appending && key.type === 'Identifier' && key.name === 'undefined')
    return context.call(appending, base, ...rest);
  if (!named || !isKeyName(key)) return context.call(helper, base, key, ...rest);
  return (
    keyCacheOf(context, key)?.access(named, base, rest[0]) ??
    context.call(named, base, namedKey(context, key.value), ...rest)
  );
}
