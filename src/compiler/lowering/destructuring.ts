/** List patterns. */
import { parallelAssignment, patternTakesReferences } from '../analysis/scope.js';
import { FLOAT, MIXED } from '../analysis/static-type.js';
import type { Expression, ListPattern } from '../syntax/tree.js';
import { assignTo, bindTo } from './assignments.js';
import { held, lowerOperands, unboxed } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { array, index, literal, logical, member, optionalMember, sequence, type Js } from './nodes.js';
import { operationLine } from './operation-lines.js';
import { lowerReference } from './places.js';
import { afterDestructuring } from './temporary-arrays.js';

export function lowerListAssignment(
  context: Context,
  pattern: ListPattern,
  value: Expression,
  isUsed: boolean,
): Js {
  const setup: Js[] = [];
  const pairs = parallelAssignment(pattern, value);
  if (pairs !== undefined) return assignInParallel(context, pairs, isUsed);
  if (patternTakesReferences(pattern)) {
    const source = context.saved(
      lowerReference(context, value, 'Attempting to set reference to non referenceable value'),
      setup,
    );
    return sequence([destructureReference(context, pattern, source, setup), member(source, 'value')]);
  }
  const source = context.saved(held(context, lowerExpression(context, value), context.typeOf(value)), setup);
  const taken = destructure(context, pattern, source, setup, !isUsed, operationLine(context, value));
  return sequence([taken, ...(isUsed ? [source] : afterDestructuring(context, pattern, value, source))]);
}

function assignInParallel(context: Context, pairs: [Expression, Expression][], isUsed: boolean): Js {
  const steps: Js[] = [];
  const types = pairs.map(([, value]) => context.typeOf(value));
  const values = lowerOperands(
    context,
    pairs.map(([, value]) => value),
  ).map((value, index) => {
    if (types[index].kinds === FLOAT)
      return context.call('float', context.saved(unboxed(context, value), steps));
    return context.saved(held(context, value, types[index]), steps);
  });
  pairs.forEach(([target], index) => steps.push(assignTo(context, target, values[index], types[index])));
  if (isUsed) return sequence([...steps, context.call('listOf', array(values))]);
  const releases = values
    .filter((value) => isHeldIn(context, steps, value))
    .map((value) => spent(context, value));
  return sequence([...steps, ...releases]);
}

/**
 * `source` is held, so that an assignment to it along the way does not show; the hold ends here. An element is taken
 * on the line of its key, or else of whatever PHP compiled last: at first, that is on `line`.
 */
export function destructure(
  context: Context,
  pattern: ListPattern,
  source: Js,
  steps: Js[],
  isSpent = false,
  line = context.line || pattern.span.line,
): Js {
  pattern.items.forEach((item, position) => {
    if (item === null) return;
    const value = context.atLine(item.key ? operationLine(context, item.key) : line, () =>
      takenElement(context, source, item.key, position),
    );
    steps.push(assignTo(context, item.value, value, MIXED));
    line = item.value.span.endLine;
  });
  if (!isHeldIn(context, steps, source)) return sequence(steps);
  return sequence([...steps, isSpent ? spent(context, source) : context.call('release', source)]);
}

function takenElement(context: Context, source: Js, key: Expression | undefined, position: number): Js {
  const general = context.call(
    'destructure',
    source,
    key ? lowerExpression(context, key) : literal(position),
  );
  return key === undefined && context.writesGuardsOut
    ? logical(index(optionalMember(source, 'list'), literal(position), true), '??', general)
    : general;
}

/** Ends the hold on a value that is not used again. If that was its last holder, its references go too. */
function spent(context: Context, value: Js): Js {
  const { bindsElements, referenceTakers } = context.module.survey;
  return bindsElements || referenceTakers.size > 0
    ? context.call('releasing', literal(null), value)
    : context.call('release', value);
}

function isHeldIn(context: Context, steps: Js[], temporary: Js): boolean {
  return steps.some(
    (step) =>
      step.type === 'AssignmentExpression' && step.left === temporary && context.isCallOf('hold', step.right),
  );
}

export function destructureReference(context: Context, pattern: ListPattern, source: Js, steps: Js[]): Js {
  pattern.items.forEach((item, position) => {
    if (item === null) return;
    const key = item.key === undefined ? literal(position) : lowerExpression(context, item.key);
    if (item.byReference || patternTakesReferences(item.value)) {
      steps.push(
        bindTo(
          context,
          item.value,
          context.call('elementReference', context.call('referenceContainer', source), key),
        ),
      );
    } else
      steps.push(
        assignTo(
          context,
          item.value,
          context.call('destructure', logical(member(source, 'value'), '??', literal(null)), key),
          MIXED,
        ),
      );
  });
  return sequence(steps);
}
