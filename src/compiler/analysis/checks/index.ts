import type { Reporter } from '../../diagnostics/diagnostic.js';
import type { Node, Program } from '../../syntax/tree.js';
import { traverse } from '../../syntax/walk.js';
import { attributeChecks } from './attributes.js';
import { callChecks } from './calls.js';
import { classReferenceChecks } from './class-references.js';
import { classChecks, classExits } from './classes.js';
import { checkConstantOperation } from './constant-expressions.js';
import { Context, type Checks } from './context.js';
import { declareChecks } from './declare.js';
import { destructuringChecks } from './destructuring.js';
import { enumChecks, enumExits } from './enums.js';
import { expressionChecks } from './expressions.js';
import { functionChecks, functionExits } from './functions.js';
import { hookChecks } from './hooks.js';
import { jumpChecks, jumpExits, trackFinally } from './jumps.js';
import { magicMethodExits } from './magic-methods.js';
import { memberChecks } from './members.js';
import { parameterChecks } from './parameters.js';
import { propertyChecks } from './properties.js';
import { returnChecks, signatureChecks } from './returns.js';
import { statementChecks } from './statements.js';
import { writeChecks } from './writes.js';

type Check = (node: Node, context: Context, parent: Node | undefined) => void;

/** Where several families look at one node, they run in this order, which is the order of PHP's errors. */
const ON_ENTRY = byKind([
  classChecks,
  memberChecks,
  enumChecks,
  propertyChecks,
  functionChecks,
  hookChecks,
  signatureChecks,
  parameterChecks,
  attributeChecks,
  returnChecks,
  declareChecks,
  statementChecks,
  jumpChecks,
  expressionChecks,
  classReferenceChecks,
  callChecks,
  destructuringChecks,
  writeChecks,
]);
const ON_EXIT = byKind([magicMethodExits, jumpExits, functionExits, enumExits, classExits]);

/** Raises what PHP raises while it compiles one file. Names must be resolved first. */
export function checkProgram(program: Program, reporter: Reporter): void {
  const context = new Context(program, reporter);
  const run = (checks: Check[] | undefined, node: Node, parent: Node | undefined): void => {
    if (checks) for (const check of checks) check(node, context, parent);
  };
  traverse(
    program,
    (node, parent) => {
      if ('isDead' in node) return false;
      if (parent?.kind === 'try') trackFinally(node, parent, context);
      const rules = context.constantExpressions.get(node);
      if (rules) checkConstantOperation(node, rules, context);
      // The body of a closure in a constant expression is ordinary code.
      if (!rules || node.kind === 'closure') run(ON_ENTRY.get(node.kind), node, parent);
      return true;
    },
    (node, parent) => run(ON_EXIT.get(node.kind), node, parent),
  );
}

function byKind(families: Checks[]): Map<string, Check[]> {
  const table = new Map<string, Check[]>();
  for (const [kind, check] of families.flatMap((family) => Object.entries(family))) {
    table.set(kind, [...(table.get(kind) ?? []), check as Check]);
  }
  return table;
}
