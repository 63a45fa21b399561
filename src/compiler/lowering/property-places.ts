import { openFieldKey } from '../../runtime/objects/member-keys.js';
import { isCall, isOrdinaryVariable } from '../analysis/scope.js';
import type { Expression, Property, StaticProperty } from '../syntax/tree.js';
import { isPlainName, lowerClass, lowerMemberName, memoOf, ownStaticCell } from './class-references.js';
import { lowerString } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { assignOpenField, assignOwnField, isFreelyChanged, ownField } from './fields.js';
import { likelyFieldKey } from './member-keys.js';
import type { Helper } from './module-context.js';
import {
  certainly,
  isAtom,
  literal,
  logical,
  member,
  optionalMember,
  sequence,
  THIS,
  UNDEFINED,
  type Js,
} from './nodes.js';
import { boxPlace, lateOperand, lowerPlace, type Owner, type Place } from './places.js';
import { fieldOf } from './reads.js';

export function propertyPlace(context: Context, node: Property, setup: Js[]): Place {
  const owner = isCall(node.object)
    ? valueHolder(context, node.object, setup)
    : lowerPlace(context, node.object, setup);
  const { name: written } = node;
  const name =
    typeof written === 'string'
      ? (): Js => literal(written)
      : lateOperand(context, written, setup, lowerString);
  return propertyOf(context, node, context.lifetimes?.propertyOwner(node, owner) ?? owner, name);
}

function valueHolder(context: Context, node: Expression, setup: Js[]): Owner {
  return fixedOwner(context.saved(lowerExpression(context, node), setup));
}

function fixedOwner(object: Js): Owner {
  const get = (): Js => object;
  return { read: get, peek: get, descend: get };
}

/** Once the property `isOpened`, its owner has been found to be an object. */
function propertyOf(context: Context, node: Property, owner: Owner, name: () => Js, isOpened = false): Place {
  const plainName = isPlainName(node.name) ? node.name : undefined;
  const declared = ownField(context, node);
  const field = (): Js => member(THIS, likelyFieldKey(context, node.object, plainName!));
  const withField = (
    helper: 'property' | 'peekProperty' | 'propertyToDescend',
    object: Js,
    intent?: string,
  ): Js => {
    const last = intent === undefined ? [] : [literal(intent)];
    if (plainName === undefined)
      return context.call(helper, object, name(), ...(intent ? [UNDEFINED, ...last] : []));
    const [first, again] = context.twice(object);
    return context.call(helper, first, name(), fieldOf(context, again, node.object, plainName), ...last);
  };
  return {
    read: () => withField('property', owner.read()),
    peek: () => withField('peekProperty', owner.peek()),
    descend: (intent) => withField('propertyToDescend', owner.descend(intent), intent),
    assign(value, type, isUsed) {
      if (plainName === undefined || declared?.hooks.length) {
        const stored = isOpened ? context.call('updatedValue', owner.descend(), name(), value) : value;
        return context.call('assignProperty', owner.descend(), name(), stored);
      }
      if (declared === undefined || isUsed)
        return assignOpenField(context, node, plainName, owner.descend(), { value, type }, isOpened);
      const object = owner.descend();
      const store = assignOwnField(context, node, declared, { value, type }, isOpened);
      return isAtom(object) ? store : sequence([object, store]);
    },
    open(steps, increments) {
      let object = owner.descend('update');
      if (object.type !== 'ThisExpression') object = context.saved(object, steps);
      const opened = context.reusable(name(), steps);
      if (object.type !== 'ThisExpression') {
        const verb = literal(increments ? 'increment/decrement' : 'assign');
        const check = context.call('propertyOwner', object, opened, verb);
        // What has the field is an object.
        steps.push(
          plainName === undefined
            ? check
            : logical(fieldOf(context, object, node.object, plainName), '??', check),
        );
      }
      const present =
        plainName === undefined ? [] : [certainly(fieldOf(context, object, node.object, plainName))];
      return [
        context.call(declared ? 'property' : 'propertyToUpdate', object, opened, ...present),
        { ...propertyOf(context, node, fixedOwner(object), () => opened, true), member: [object, opened] },
      ];
    },
    container(intent) {
      const last = intent === undefined ? [] : [literal(intent)];
      if (plainName === undefined)
        return context.call(
          'propertyContainer',
          owner.descend(intent),
          name(),
          ...(intent ? [UNDEFINED, ...last] : []),
        );
      if (isFreelyChanged(context, node as Expression))
        return context.call('propertyContainer', THIS, name(), field(), ...last);
      const [first, again] = context.twice(owner.descend(intent));
      const open = fieldOf(context, again, node.object, plainName, openFieldKey);
      return context.call(
        'propertyContainer',
        first,
        name(),
        logical(open, '&&', fieldOf(context, again, node.object, plainName)),
        ...last,
      );
    },
    stored: () =>
      plainName !== undefined && isFreelyChanged(context, node as Expression) ? field() : undefined,
    unsetBase: () =>
      context.call(
        'propertyToUnsetIn',
        owner.descend('unset'),
        name(),
        ...(isFreelyChanged(context, node as Expression) ? [field()] : []),
      ),
    reference: () => context.call('propertyReference', owner.descend(), name()),
    bind: (reference) => context.call('bindProperty', owner.descend(), name(), reference),
    // `unset($missing->name)` is silent, though a longer path warns.
    unset: () =>
      context.call(
        'unsetProperty',
        owner.descend(isOrdinaryVariable(node.object) ? undefined : 'unset'),
        name(),
      ),
  };
}

export function staticPropertyPlace(context: Context, node: StaticProperty, setup: Js[]): Place {
  const lowered = lowerClass(context, node.class);
  const phpClass = node.class.kind === 'name' ? lowered : context.saved(lowered, setup);
  const name = context.reusable(lowerMemberName(context, node.name), setup);
  const cell = ownStaticCell(context, node);
  const lookUp = (helper: Helper, ...rest: Js[]): Js =>
    context.call(helper, phpClass, name, ...rest, ...memoOf(context, node.class, '$', node.name));
  const orElse = (quick: Js | undefined, helper: Helper): Js =>
    quick ? logical(quick, '??', context.call(helper, phpClass, name)) : lookUp(helper);
  const content = cell && optionalMember(cell, 'content');
  return {
    ...boxPlace(context, () => orElse(cell, 'staticPropertyCell')),
    member: [phpClass, name],
    read: () => orElse(content, 'staticProperty'),
    peek: () => orElse(content, 'peekStaticProperty'),
    descend: () => lookUp('staticPropertyToDescend'),
    open(): [Js, Place] {
      const assignUpdated = (value: Js): Js => lookUp('updateStaticProperty', value);
      return [orElse(content, 'staticPropertyToUpdate'), { ...this, assign: assignUpdated }];
    },
    assign: (value) => lookUp('assignStaticProperty', value),
    reference: () => context.call('staticPropertyReference', phpClass, name),
    bind: (reference) => context.call('bindStaticProperty', phpClass, name, reference),
    unset: () => context.call('unsetStaticProperty', phpClass, name),
  };
}
