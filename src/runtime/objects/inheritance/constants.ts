/** A class constant against the one that it overrides. */
import type { ClassConstant, PhpClass } from '../class.js';
import { kindName, kindTitle, Modifier, VISIBILITY } from '../modifiers.js';
import { accessLevel } from './access-levels.js';
import type { Linkage } from './linkage.js';
import { isSubtype } from './subtyping.js';

export function checkConstants(linkage: Linkage, ancestor: PhpClass): void {
  for (const [name, inherited] of ancestor.constants) {
    const constant = linkage.self.constants.get(name);
    if (constant !== undefined && constant !== inherited && !(inherited.flags & Modifier.private))
      checkConstant(linkage, constant, inherited);
  }
}

function checkConstant(linkage: Linkage, child: ClassConstant, parent: ClassConstant): void {
  const { self } = linkage;
  const [own, inherited] = [child, parent].map(({ owner, name }) => `${owner.displayName}::${name}`);
  if ((child.flags & VISIBILITY) > (parent.flags & VISIBILITY) && child.owner === self) {
    const owner = `${kindName(parent.owner)} ${parent.owner.displayName}`;
    linkage.fail(`Access level to ${own} ${accessLevel(parent.flags, owner)}`);
  }
  if (parent.flags & Modifier.final) linkage.fail(`${own} cannot override final constant ${inherited}`);
  if (child.owner !== self)
    linkage.fail(
      `${kindTitle(self)} ${self.displayName} inherits both ${own} and ${inherited}, which is ambiguous`,
    );
  const { type } = parent;
  if (type === null) return;
  linkage.require(
    () => child.type !== null && isSubtype(child.type, type),
    () => linkage.fail(`Type of ${own} must be compatible with ${inherited} of type ${type}`),
  );
}
