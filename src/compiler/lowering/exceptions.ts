import { lowerCase } from '../../runtime/values/text.js';
import { OBJECT, ofKinds } from '../analysis/static-type.js';
import type { Catch, Name, Statement, Try } from '../syntax/tree.js';
import { traverse } from '../syntax/walk.js';
import { assignTo } from './assignments.js';
import { isRelative, lowerClass } from './class-references.js';
import type { Context } from './context.js';
import { isPending, labelsIn, pendingLabel } from './jumps.js';
import {
  assign,
  conditional,
  literal,
  logical,
  member,
  not,
  sequence,
  statements,
  throwing,
  tryCatch,
  UNDEFINED,
  when,
  type Js,
  type JsStatement,
} from './nodes.js';
import { defersReturns } from './returns.js';
import { lowerStatements } from './statements.js';

export function lowerTry(context: Context, node: Try): JsStatement[] {
  const [state, thrown] = [context.temporary(), context.named('thrown')];
  const start = statements(assign(state, context.call('checkpoint')));
  const caught = (): Js => context.call('caught', thrown, state);
  const pending = node.finally && context.temporary();
  const interrupted = interruptedState(context, node.finally).map((variable) => [
    variable,
    context.temporary(),
  ]);
  let body = lowerStatements(context, node.body);
  if (node.catches.length > 0) {
    const labels = node.catches.flatMap((clause) => labelsIn(context, clause.body));
    const clauses = node.catches.map((clause) => lowerCatch(context, clause, thrown, labels.length > 0));
    const handler = clauses.reduceRight(
      (rest, { test, steps }) => [when(test, steps, rest)],
      [throwing(thrown)],
    );
    let unwinding = statements(caught());
    if (labels.length > 0) {
      // A `goto` gets into a `catch` block by throwing null.
      body.unshift(when(isPending(context, labels), [throwing(literal(null))]));
      unwinding = [when(thrown, unwinding)];
    }
    body = [tryCatch(body, [thrown, [...unwinding, ...handler]])];
  }
  context.line = 0;
  if (pending === undefined) return [...start, ...body];
  const lowerFinally = (): JsStatement[] => lowerStatements(context, node.finally!);
  const cleanup = tryCatch(context.lifetimes?.cleanup(pending, lowerFinally) ?? lowerFinally(), [
    thrown,
    [throwing(context.call('superseding', thrown, pending))],
  ]);
  // `exit` and fatal errors skip `finally`.
  const finalizer = [when(not(context.call('halting')), preserving(interrupted, cleanup))];
  return [
    ...start,
    ...statements(assign(pending, UNDEFINED)),
    tryCatch(body, [thrown, [throwing(assign(pending, caught()))]], finalizer),
  ];
}

/** The variables of a `goto` or a `return` that is leaving the `try`, if the `finally` block uses them too. */
function interruptedState(context: Context, body: Statement[] | undefined): Js[] {
  if (body === undefined) return [];
  let returns = false;
  for (const statement of body) traverse(statement, ({ kind }) => void (returns ||= kind === 'return'));
  return [
    ...(context.scope.hasGoto ? [pendingLabel(context)] : []),
    ...(returns && defersReturns(context) ? [context.named('returned')] : []),
  ];
}

function preserving(interrupted: Js[][], cleanup: JsStatement): JsStatement[] {
  return [
    ...interrupted.flatMap(([variable, saved]) =>
      statements(sequence([assign(saved, variable), assign(variable, UNDEFINED)])),
    ),
    cleanup,
    ...interrupted.flatMap(([variable, saved]) => statements(assign(variable, saved))),
  ];
}

function lowerCatch(
  context: Context,
  clause: Catch,
  thrown: Js,
  isJumpedInto: boolean,
): { test: Js; steps: JsStatement[] } {
  const key = (name: Name): Js =>
    isRelative(name.resolved) ? member(lowerClass(context, name), 'key') : literal(lowerCase(name.resolved));
  const test = clause.types
    .map((name): Js => context.call('instanceOf', thrown, key(name)))
    .reduce((a, b) => logical(a, '||', b));
  context.line = 0;
  const binding =
    clause.variable === undefined
      ? []
      : statements(assignTo(context, clause.variable, thrown, ofKinds(OBJECT)));
  const body = lowerStatements(context, clause.body);
  if (!isJumpedInto) return { test, steps: [...binding, ...body] };
  return {
    test: conditional(thrown, test, isPending(context, labelsIn(context, clause.body))),
    steps: [when(thrown, binding), ...body],
  };
}
