import { isLiteral } from '../analysis/constants.js';
import { FLOAT, INT, isOnly } from '../analysis/static-type.js';
import type { ArrayItem, ArrayLiteral, Expression } from '../syntax/tree.js';
import { held, valueAfterKey } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { array, literal, sequence, type Js } from './nodes.js';
import { isKeyDoubtful } from './operand-order.js';
import { lowerReference } from './places.js';

const MOST_ARGUMENTS = 16;

/** A literal with nothing to evaluate is built once, for the module. */
export function lowerArray(context: Context, node: ArrayLiteral): Js {
  if (node.items.length === 0 || !isLiteral(node)) return buildArray(context, node, lowerExpression);
  return context.module.constant('values', lowerLiteral(context, node));
}

/** A literal, as a value that may be stored anywhere with no count. */
export function lowerLiteral(context: Context, node: Expression): Js {
  if (node.kind !== 'array') return lowerExpression(context, node);
  const raises = context.raises;
  const built = buildArray(context, node, lowerLiteral);
  context.raises = raises;
  return context.module.call('constantArray', built);
}

function buildArray(context: Context, { items }: ArrayLiteral, lower: typeof lowerExpression): Js {
  const isConstant = lower === lowerLiteral;
  if (items.every((item) => !item.byReference && !item.spread)) {
    const values = (): Js[] =>
      items.map(({ value }) =>
        isConstant ? lower(context, value) : held(context, lower(context, value), context.typeOf(value)),
      );
    // Only a JS literal stores numbers unboxed.
    const asArguments =
      !isConstant &&
      items.length <= MOST_ARGUMENTS &&
      !items.every(({ value }) => isOnly(context.typeOf(value), INT | FLOAT));
    if (items.every(({ key }) => key === undefined))
      return asArguments ? context.call('listWith', ...values()) : context.call('newList', array(values()));
    const names = recordKeys(items);
    if (names !== undefined) {
      const keys = shapeOf(context, names);
      return asArguments
        ? context.call('recordWith', keys, ...values())
        : context.call('newRecord', keys, array(values()));
    }
  }
  const { effects } = context.facts;
  const lastEffect = items.findLastIndex(
    ({ key, value }) => effects.hasAny(value) || (key && effects.hasAny(key)),
  );
  const entries = items.map(({ key, value, byReference, spread }, index): Js => {
    const setup: Js[] = [];
    const keys = key === undefined ? [] : [asKey(context, lower(context, key))];
    let slot = byReference ? context.call('share', lowerReference(context, value)) : lower(context, value);
    if (index < lastEffect && !byReference && value.kind !== 'array' && !context.borrowers.has(value))
      slot = held(context, slot, context.typeOf(value));
    slot = valueAfterKey(context, key, value, slot, setup);
    return spread
      ? context.call(context.isConstantExpression ? 'unpackedArray' : 'unpacked', slot)
      : sequence([
          ...setup,
          isKeyDoubtful(context, key) && index < items.length - 1
            ? context.call('keyed', keys[0], slot)
            : array([...keys, slot]),
        ]);
  });
  const { module } = context;
  const isKeyed = items.every(({ key, byReference }) => key !== undefined && !byReference);
  const runsOnce = isConstant || context.isConstantExpression;
  if (isKeyed && !runsOnce && module.spendsBytes)
    return context.call('keyedArray', module.constant('keys', module.call('keyMemo')), array(entries));
  const isList = items.every(({ key, byReference }) => key === undefined && !byReference);
  return context.call(isList ? 'spliced' : 'arrayOf', array(entries));
}

/** The table that all of a module's records with these keys share. */
export function shapeOf({ module }: Context, names: string[]): Js {
  return module.memoize(`shape ${JSON.stringify(names)}`, 'keys', () =>
    module.call('shape', array(names.map(literal))),
  );
}

function asKey(context: Context, key: Js): Js {
  return context.isCallOf('defined', key) ? context.call('definedKey', ...key.arguments) : key;
}

/** The keys, if they are distinct strings that cannot be ints. */
function recordKeys(items: ArrayItem[]): string[] | undefined {
  const names = new Set<string>();
  for (const { key } of items)
    if (key?.kind === 'literal' && typeof key.value === 'string' && !/^-?\d+$/.test(key.value))
      names.add(key.value);
  return names.size === items.length ? [...names] : undefined;
}
