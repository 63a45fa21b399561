/** A method against the one that it overrides or implements. */
import type { Location } from '../../errors/reporting.js';
import { hasAttribute, type Routine } from '../../functions/routine.js';
import type { PhpClass } from '../class.js';
import { Modifier, VISIBILITY } from '../modifiers.js';
import { accessLevel } from './access-levels.js';
import type { Linkage, Verdict } from './linkage.js';
import { acceptsSameCalls, describeMethod, hasSameSignature, returnsSubtype } from './signatures.js';

export function locationOf({ file, line }: Routine): Location | undefined {
  return file === null ? undefined : { file: file.path, line };
}

export function checkMethods(linkage: Linkage, ancestor: PhpClass): void {
  const { methods } = linkage.self;
  for (const [key, inherited] of ancestor.methods) {
    const method = methods.get(key)!;
    if (method !== inherited) checkMethod(linkage, method, inherited);
  }
}

/** `trait` is where an abstract `parent` was written. Such a method leaves the visibility free. */
export function checkMethod(linkage: Linkage, child: Routine, parent: Routine, trait?: PhpClass): void {
  const isConstructor = parent.name.length === 11 && parent.name.toLowerCase() === '__construct';
  if (parent.flags & Modifier.private && !(parent.flags & Modifier.abstract) && !isConstructor) return;
  checkModifiers(linkage, child, parent, trait);
  const model = isConstructor && trait === undefined ? abstractConstructor(parent) : parent;
  if (model === undefined) return;
  if (trait === undefined && (child.flags & VISIBILITY) > (parent.flags & VISIBILITY)) {
    linkage.fail(
      `Access level to ${child.fullName}() ${accessLevel(parent.flags, `class ${model.owner!.displayName}`)}`,
      locationOf(child),
    );
  }
  if (!hasSameSignature(child, model)) checkSignature(linkage, child, model, trait);
  if (child.details.attributes !== undefined) linkage.overriding.add(child);
}

function checkModifiers(linkage: Linkage, child: Routine, parent: Routine, owner = parent.owner!): void {
  const refuse = (was: string, becomes: string): never =>
    linkage.fail(
      `Cannot make ${was} method ${owner.displayName}::${child.name}() ${becomes} in class ${child.owner!.displayName}`,
      locationOf(child),
    );
  if (parent.flags & Modifier.final)
    linkage.fail(`Cannot override final method ${owner.displayName}::${parent.name}()`, locationOf(child));
  const [added, removed] = [child.flags & ~parent.flags, parent.flags & ~child.flags];
  if (added & Modifier.static) refuse('non static', 'static');
  if (removed & Modifier.static) refuse('static', 'non static');
  if (added & Modifier.abstract) refuse('non abstract', 'abstract');
}

/** A constructor is bound only by an abstract one, however far up that is. */
function abstractConstructor(parent: Routine): Routine | undefined {
  const owner = parent.owner!;
  const contract = owner.interfaces.findLast(({ methods }) => methods.has('__construct'));
  const above = (contract ?? owner.parent)?.methods.get('__construct');
  return (above && abstractConstructor(above)) ?? (parent.flags & Modifier.abstract ? parent : undefined);
}

function checkSignature(linkage: Linkage, child: Routine, parent: Routine, trait?: PhpClass): void {
  let takesCalls: Verdict;
  const check = (): Verdict => {
    takesCalls = acceptsSameCalls(child, parent);
    if (takesCalls === false) return false;
    const returns = returnsSubtype(child, parent);
    // A tentative type is only worth a deprecation, so the parameters must be settled first.
    return returns === false && !parent.signature.tentative ? false : takesCalls && returns;
  };
  linkage.require(check, (missing) => {
    const [own, inherited, location] = [
      describeMethod(child),
      describeMethod(parent, trait),
      locationOf(child),
    ];
    if (missing !== undefined) {
      linkage.fail(
        `Could not check compatibility between ${own} and ${inherited}, because class ${missing} is not available`,
        location,
      );
    }
    if (!takesCalls || !parent.signature.tentative)
      linkage.fail(`Declaration of ${own} must be compatible with ${inherited}`, location);
    if (hasAttribute(child.details, 'returntypewillchange')) return;
    linkage.deprecate(
      `Return type of ${own} should either be compatible with ${inherited}, or the #[\\ReturnTypeWillChange] attribute should be used to temporarily suppress the notice`,
      location,
    );
  });
}
