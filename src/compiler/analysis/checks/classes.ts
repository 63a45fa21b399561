/** The head of a class, interface, trait or enum, and its use of traits. */
import { unqualified } from '../reserved-names.js';
import { checkClassName, checkOrdinaryName } from './class-references.js';
import type { Checks } from './context.js';

export const classChecks: Checks = {
  class(node, context) {
    if (node.name !== undefined) {
      if (context.class) context.fail('Class declarations may not be nested', node);
      checkClassName(
        unqualified(node.name),
        `${/^[ie]/.test(node.form) ? 'an' : 'a'} ${node.form} name`,
        node,
        context,
      );
    }
    if (node.parent) checkOrdinaryName(node.parent, 'class', node, context);
    for (const name of node.interfaces) checkOrdinaryName(name, 'interface', node, context);
    const name = node.name ?? `${(node.parent ?? node.interfaces.at(0))?.resolved ?? 'class'}@anonymous`;
    context.enterScope({ node, name, members: new Set(), constants: new Map() }, context.routine);
  },

  traitUse(node, context) {
    const [first] = node.traits;
    if (context.owner.node.form === 'interface') {
      context.fail(
        `Cannot use traits inside of interfaces. ${first.text} is used in ${context.owner.name}`,
        first,
      );
    }
    for (const name of node.traits) checkOrdinaryName(name, 'trait', first, context);
    for (const adaptation of node.adaptations) {
      const isAlias = adaptation.kind === 'traitAlias';
      if (isAlias && (adaptation.modifier === 'static' || adaptation.modifier === 'abstract')) {
        context.fail(`Cannot use "${adaptation.modifier}" as method modifier in trait alias`, first);
      }
      for (const name of [adaptation.trait, ...(isAlias ? [] : adaptation.insteadOf)]) {
        if (name) checkOrdinaryName(name, 'trait', first, context);
      }
    }
  },
};

export const classExits: Checks = {
  class: (_, context) => context.leaveScope(),
};
