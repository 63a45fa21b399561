/** Expressions that choose what to evaluate. */
import { isOrdinaryVariable } from '../analysis/scope.js';
import type { Conditional, Expression, Logical, Match } from '../syntax/tree.js';
import { asBool, lowerCondition } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { conditional, logical, sequence, type Js } from './nodes.js';
import { applyOperator } from './operators.js';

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

/** PHP reads a variable that is the subject of a `match` or a `switch` anew for each test, which may change it. */
export function isChangedByTests(context: Context, subject: Expression, tests: Expression[]): boolean {
  return isOrdinaryVariable(subject) && tests.some((test) => context.facts.effects.mayChange(test, subject));
}

export function lowerComparison(
  context: Context,
  left: Expression,
  operator: '==' | '===',
  right: Expression,
): Js {
  return lowerExpression(context, { kind: 'binary', operator, left, right, span: right.span });
}

export function lowerMatch(context: Context, node: Match): Js {
  const setup: Js[] = [];
  const subject = {
    value: context.reusable(lowerExpression(context, node.subject), setup),
    type: context.typeOf(node.subject),
  };
  const isChanged = isChangedByTests(
    context,
    node.subject,
    node.arms.flatMap(({ conditions }) => conditions ?? []),
  );
  const tested = node.arms.filter(({ conditions }) => conditions !== undefined);
  const arms = tested.map(({ conditions, result }) => {
    const tests = conditions!.map((condition) =>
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
      test: tests.reduce((a, b) => logical(a, '||', b)),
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
