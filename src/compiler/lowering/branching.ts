/** Expressions that choose what to evaluate. */
import type { Conditional, Expression, Logical, Match, Variable } from '../syntax/tree.js';
import { asBool, held, lowerCondition } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { conditional, literal, logical, sequence, type Js } from './nodes.js';
import { isJumpKey, isJumpTable } from './operand-kinds.js';
import { isReadAfter, mayBeUnset } from './operand-order.js';
import { foldLeadingTests } from './operation-lines.js';
import { applyOperator } from './operators.js';
import { peekLocal } from './variables.js';

export function lowerLogical(context: Context, node: Logical): Js {
  return logical(
    lowerCondition(context, node.left),
    node.operator,
    context.maybe(() => lowerCondition(context, node.right)),
  );
}

export function lowerConditional(context: Context, { test, then, otherwise }: Conditional): Js {
  const branch = (node: typeof test): Js => context.maybe(() => lowerExpression(context, node));
  if (then !== undefined) return conditional(lowerCondition(context, test), branch(then), branch(otherwise));
  const [first, again] = context.twice(lowerExpression(context, test));
  return conditional(asBool(context, first, context.typeOf(test)), again, branch(otherwise));
}

/** PHP reads a variable that is the subject of a `match` or a `switch` anew for each test, which may change it or find it unset. */
export function isReadByEachTest(context: Context, subject: Expression, tests: Expression[]): boolean {
  return mayBeUnset(context, subject) || tests.some((test) => isReadAfter(context, subject, test));
}

export function lowerComparison(
  context: Context,
  left: Expression,
  operator: '==' | '===',
  right: Expression,
): Js {
  return lowerExpression(context, { kind: 'binary', operator, left, right, span: right.span });
}

function quietSubject(context: Context, variable: Expression): Js {
  return logical(peekLocal(context, context.scope.local((variable as Variable).name)), '??', literal(null));
}

/** Any other subject is read once. An array that a test may write to is held, so that the write copies it. */
export function savedSubject(context: Context, subject: Expression, tests: Expression[], setup: Js[]): Js {
  const value = lowerExpression(context, subject);
  const isAtRisk = tests.some((test) => context.facts.effects.mayChange(test, subject));
  return context.reusable(isAtRisk ? held(context, value, context.typeOf(subject)) : value, setup);
}

export function lowerMatch(context: Context, node: Match): Js {
  const setup: Js[] = [];
  const tests = node.arms.flatMap(({ conditions }) => conditions ?? []);
  const isChanged = isReadByEachTest(context, node.subject, tests) && !isJumpTable(context, tests);
  const subject = {
    value: isChanged
      ? quietSubject(context, node.subject)
      : savedSubject(context, node.subject, tests, setup),
    type: context.typeOf(node.subject),
  };
  foldLeadingTests(context, node.subject, tests, (test) => isJumpKey(context, test));
  const tested = node.arms.filter(({ conditions }) => conditions !== undefined);
  const arms = tested.map(({ conditions, result }) => {
    const comparisons = conditions!.map((condition) =>
      context.maybe(() =>
        isChanged
          ? lowerComparison(context, node.subject, '===', condition)
          : applyOperator(context, '===', subject, {
              value: lowerExpression(context, condition),
              type: context.typeOf(condition),
            }),
      ),
    );
    return {
      test: comparisons.reduce((a, b) => logical(a, '||', b)),
      result: context.maybe(() => lowerExpression(context, result)),
    };
  });
  const fallback = node.arms.find(({ conditions }) => conditions === undefined);
  const last = context.maybe(() =>
    fallback === undefined
      ? context.atLine(node.span.line, () => context.call('unhandledMatch', subject.value))
      : lowerExpression(context, fallback.result),
  );
  return sequence([
    ...setup,
    arms.reduceRight((rest, { test, result }) => conditional(test, result, rest), last),
  ]);
}
