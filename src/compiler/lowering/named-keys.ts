/** `$row['price']`: a literal key gets a constant of the module, by which tables remember its position. */
import type { Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import type { Helper } from './module-context.js';
import { literal, type Js } from './nodes.js';

const NAMED_FORMS: ReadonlyMap<Helper, Helper> = new Map<Helper, Helper>([
  ['element', 'entry'],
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

export function namedKeyOf(context: Context, key: Expression): Js | undefined {
  return key.kind === 'literal' && typeof key.value === 'string' ? namedKey(context, key.value) : undefined;
}

function namedKey({ module }: Context, name: string): Js | undefined {
  if (!/^[a-z_][\w-]{0,39}$/i.test(name)) return undefined;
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
  const name = named && key.type === 'StringLiteral' ? namedKey(context, key.value) : undefined;
  return name ? context.call(named!, base, name, ...rest) : context.call(helper, base, key, ...rest);
}
