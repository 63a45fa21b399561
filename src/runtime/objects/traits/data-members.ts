/** The properties and constants of traits. A class may get one twice only if both are defined alike. */
import { coerce } from '../../functions/coercion.js';
import { runInScope } from '../../functions/frames.js';
import { identical } from '../../values/comparison.js';
import type { Value } from '../../values/value.js';
import type { ClassConstant, Members, PhpClass, Property } from '../class.js';
import type { Linkage } from '../inheritance/linkage.js';
import { isSameType } from '../inheritance/subtyping.js';
import { ClassFlag, Modifier, VISIBILITY } from '../modifiers.js';

const INCOMPATIBLE = 'However, the definition differs and is considered incompatible.';

export function addConstants(
  { constants }: Members,
  borrowed: Members,
  user: PhpClass,
  trait: PhpClass,
  linkage: Linkage,
): void {
  for (const constant of borrowed.constants) {
    const { name } = constant;
    const rival = constants.find((other) => other.name === name);
    if (rival === undefined) constants.push(constant);
    else if (!areAlike(rival, constant, VISIBILITY | Modifier.final | Modifier.case, constants)) {
      const first = user.traits.find((other) => other.constants.has(name))!;
      linkage.fail(conflict(user, first, trait, `constant (${name})`, INCOMPATIBLE));
    }
  }
}

export function addProperties(
  { properties, constants }: Members,
  borrowed: Members,
  user: PhpClass,
  trait: PhpClass,
  linkage: Linkage,
): void {
  for (const property of borrowed.properties) {
    const { name } = property;
    const rival = properties.find((other) => other.name === name);
    if (rival === undefined) {
      if (user.flags & ClassFlag.readonly && !(property.flags & Modifier.readonly)) {
        linkage.fail(
          `Readonly class ${user.displayName} cannot use trait with a non-readonly property ${trait.name}::$${name}`,
        );
      }
      properties.push(property);
      continue;
    }
    const first = user.traits.find((other) => other.properties.has(name))!;
    if (rival.get ?? rival.set ?? property.get ?? property.set) {
      const reason = 'Conflict resolution between hooked properties is currently not supported.';
      linkage.fail(conflict(user, first, trait, `hooked property ($${name})`, reason));
    }
    if (!areAlike(rival, property, VISIBILITY | Modifier.static | Modifier.readonly, constants))
      linkage.fail(conflict(user, first, trait, `property ($${name})`, INCOMPATIBLE));
  }
}

/** `first` is the first trait to define the member. If that is `trait`, its rival is the user's own. */
function conflict(user: PhpClass, first: PhpClass, trait: PhpClass, member: string, reason: string): string {
  return `${(first === trait ? user : first).displayName} and ${trait.name} define the same ${member} in the composition of ${user.displayName}. ${reason} Class was composed`;
}

type DataMember = Property | ClassConstant;

function areAlike(first: DataMember, second: DataMember, flags: number, visible: ClassConstant[]): boolean {
  if ((first.flags ^ second.flags) & flags || !isSameType(first.type, second.type)) return false;
  // The class is not linked yet, but the values may name its constants.
  for (const constant of visible) first.owner.constants.set(constant.name, constant);
  const [one, other] = [first, second].map(initialValue);
  return one === undefined || other === undefined ? one === other : identical(one, other);
}

function initialValue({ initial, owner, line, type }: DataMember): Value | undefined {
  const value = typeof initial === 'function' ? runInScope(owner, line, initial) : initial;
  return value === undefined || type === null || type.accepts(value) ? value : coerce(value, type, true);
}
