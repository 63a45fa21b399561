/** What a class may extend and implement. */
import type { PhpClass } from '../class.js';
import { ClassFlag, kindName, kindTitle } from '../modifiers.js';
import type { Linkage } from './linkage.js';

export function checkParent(linkage: Linkage, parent: PhpClass): void {
  const { displayName, flags } = linkage.self;
  const kind = kindName(parent);
  if (kind !== 'class') linkage.fail(`Class ${displayName} cannot extend ${kind} ${parent.displayName}`);
  if (parent.flags & ClassFlag.final)
    linkage.fail(`Class ${displayName} cannot extend final class ${parent.displayName}`);
  if ((flags ^ parent.flags) & ClassFlag.readonly) {
    const [own, other] =
      flags & ClassFlag.readonly ? ['Readonly', 'non-readonly'] : ['Non-readonly', 'readonly'];
    linkage.fail(`${own} class ${displayName} cannot extend ${other} class ${parent.displayName}`);
  }
}

export function checkInterfaceList(linkage: Linkage, parent: PhpClass | null, interfaces: PhpClass[]): void {
  const { self } = linkage;
  interfaces.forEach((contract, position) => {
    if (!(contract.flags & ClassFlag.interface))
      linkage.fail(`${self.displayName} cannot implement ${contract.displayName} - it is not an interface`);
    if (interfaces.indexOf(contract) < position && !parent?.isA(contract)) {
      linkage.fail(
        `${kindTitle(self)} ${self.displayName} cannot implement previously implemented interface ${contract.name}`,
      );
    }
  });
}
