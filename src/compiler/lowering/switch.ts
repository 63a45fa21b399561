import type * as t from '@babel/types';
import { INT, mayBe, STRING } from '../analysis/static-type.js';
import type { Expression, Switch } from '../syntax/tree.js';
import { isReadByEachTest, lowerComparison, savedSubject } from './branching.js';
import { asBool } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { dispatchLoop, isPending, labelsIn, pendingLabel, withJumpTarget } from './jumps.js';
import {
  conditional,
  hasJsType,
  literal,
  logical,
  not,
  sequence,
  statements,
  type Js,
  type JsStatement,
} from './nodes.js';
import { chosenPart, isJumpKey } from './operand-kinds.js';
import { foldLeadingTests } from './operation-lines.js';
import { applyOperator, isWord, type Operand } from './operators.js';
import { lowerStatements } from './statements.js';

const NUMERIC = /^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?\s*$/i;

/** Fewer are compared one by one just as quickly. */
const FEWEST_LISTED_CASES = 3;

/** A native `switch` where `==` can be made `===` for every case; otherwise `switch (true)` on loose comparisons. */
export function lowerSwitch(context: Context, node: Switch): JsStatement[] {
  const setup: Js[] = [];
  const labels = node.cases.flatMap(({ body }) => labelsIn(context, body));
  const tests = node.cases.flatMap(({ test }) => test ?? []);
  const isChanged = isReadByEachTest(context, node.subject, tests);
  const subject = {
    value: isChanged ? literal(null) : savedSubject(context, node.subject, tests, setup),
    type: context.typeOf(node.subject),
  };
  const lowerTest = (test: Expression): Js =>
    isChanged ? lowerComparison(context, node.subject, '==', test) : lowerExpression(context, test);
  foldLeadingTests(context, node.subject, tests, (test) => isKeyLike(context, test, tests[0]));
  const operands = node.cases.map(
    ({ test }) =>
      test &&
      context.maybe(() => ({ value: lowerTest(test), type: context.typeOf(test), line: test.span.line })),
  );
  const listed = operands.filter((operand) => operand !== undefined);
  const exact = labels.length === 0 && !isChanged ? exactSubject(context, subject, listed) : undefined;
  const lower = (): JsStatement =>
    withJumpTarget(context, { kind: 'switch' }, () => {
      const cases = node.cases.flatMap(({ body }, index): t.SwitchCase[] => {
        const operand = operands[index];
        let test = operand && (exact || isChanged ? operand.value : matches(context, node, subject, operand));
        if (test !== undefined && labels.length > 0) test = logical(not(pendingLabel(context)), '&&', test);
        const own = labelsIn(context, body);
        const entry: t.SwitchCase[] =
          own.length === 0 ? [] : [{ type: 'SwitchCase', test: isPending(context, own), consequent: [] }];
        context.line = 0;
        return [...entry, { type: 'SwitchCase', test, consequent: lowerStatements(context, body) }];
      });
      return { type: 'SwitchStatement', discriminant: exact ?? literal(true), cases };
    });
  const lowered = labels.length === 0 ? lower() : dispatchLoop(context, labels, lower);
  context.line = 0;
  return setup.length === 0 ? [lowered] : [...statements(sequence(setup)), lowered];
}

/** Something that is identical to the first case that the subject equals, if that can be had. */
function exactSubject(context: Context, { value, type }: Operand, cases: Operand[]): Js | undefined {
  const areInts = cases.every((each) => each.type.kinds === INT);
  const areWords = cases.every((each) => isWord(each.value));
  if ((type.kinds === INT && areInts) || (type.kinds === STRING && areWords)) return value;
  const areNumbers = areInts && cases.every((each) => isNumberLiteral(each.value));
  const isLikely = (areNumbers && mayBe(type, INT)) || (areWords && mayBe(type, STRING));
  if (!isLikely || !context.module.inlinesGuards || cases.length < FEWEST_LISTED_CASES) return undefined;
  const found = context.call('caseFor', value, ...cases.map((each) => each.value));
  return conditional(hasJsType(value, areWords ? 'string' : 'number'), value, found);
}

function isNumberLiteral(node: Js): boolean {
  return (node.type === 'UnaryExpression' ? node.argument : node).type === 'NumericLiteral';
}

/** PHP takes the cases of `switch (true)` and `switch (false)` as conditions. */
function matches(context: Context, node: Switch, subject: Operand, test: Operand & { line: number }): Js {
  if (node.subject.kind !== 'literal' || typeof node.subject.value !== 'boolean')
    return applyOperator(context, '==', subject, test);
  context.line = 0;
  const holds = context.atLine(test.line, () => asBool(context, test.value, test.type));
  return node.subject.value ? holds : not(holds);
}

/** The jump table of a `switch` has only ints, or only strings that are not numeric. */
function isKeyLike(context: Context, test: Expression, first: Expression): boolean {
  const chosen = chosenPart(context, test);
  const isNumeric = chosen.kind === 'literal' && NUMERIC.test(String(chosen.value));
  return !isNumeric && isJumpKey(context, test, isJumpKey(context, first, INT) ? INT : STRING);
}
