import type * as t from '@babel/types';
import { patternTakesReferences } from '../analysis/scope.js';
import { ARRAY, MIXED } from '../analysis/static-type.js';
import type { Foreach } from '../syntax/tree.js';
import { assignTo, bindTo } from './assignments.js';
import type { Context, JumpTarget } from './context.js';
import { lowerExpression } from './expressions.js';
import { lowerLoop } from './loops.js';
import {
  binary,
  block,
  declare,
  index,
  jump,
  leadingUpTo,
  literal,
  member,
  method,
  sequence,
  statements,
  tryCatch,
  UNDEFINED,
  when,
  type Js,
  type JsStatement,
} from './nodes.js';
import { endingOn, operationLine } from './operation-lines.js';
import { afterWarning, lowerPlace, lowerReference } from './places.js';
import { lowerStatements } from './statements.js';
import { gathersArrays } from './temporary-arrays.js';

export function lowerForeach(context: Context, node: Foreach): JsStatement[] {
  const isArray = context.typeOf(node.subject).kinds === ARRAY;
  const isWrittenOut = isArray && (context.module.inlinesGuards || gathersArrays(context, node.subject));
  return isWrittenOut && !takesReferences(node) ? overSlots(context, node) : withCursor(context, node);
}

function takesReferences(node: Foreach): boolean {
  return node.byReference || patternTakesReferences(node.value);
}

/** A name for this loop's own use. */
function loopVariable(context: Context, name: string): t.Identifier {
  const depth = context.jumpTargets.length;
  return context.named(depth === 0 ? name : `${name}${depth + 1}`);
}

function targetByValue(context: Context): JumpTarget {
  return { kind: 'loop', survivor: { name: loopVariable(context, 'survivor') } };
}

/** A `loop` that may be left early, with its `end` in a `finally`. */
function endedBy(target: JumpTarget, loop: JsStatement[], end: (survivor?: Js) => Js): JsStatement[] {
  const survivor = target.survivor?.isUsed && target.survivor.name;
  const guarded = tryCatch(loop, undefined, statements(end(survivor)));
  return survivor ? [declare('let', [survivor]), guarded] : [guarded];
}

function assignEntry(context: Context, node: Foreach, item: Js, key: Js): Js {
  const value = takesReferences(node)
    ? bindTo(context, node.value, item)
    : assignItem(context, node.value, item);
  return node.key === undefined ? value : sequence([value, assignTo(context, node.key, key, MIXED)]);
}

/** An element that is a reference is read after the target's own operands: `foreach ([&$i] as $list[$i++])`. */
function assignItem(context: Context, target: Foreach['value'], item: Js): Js {
  if (target.kind !== 'element') return assignTo(context, target, item, MIXED);
  const setup: Js[] = [];
  const place = lowerPlace(context, target, setup);
  const value = context.reusable(item, setup);
  return sequence([...setup, place.assign(value, MIXED, false)]);
}

function countedSubject(context: Context, node: Foreach, value: Js): Js {
  return context.lifetimes?.loopSubject(node, value) ?? value;
}

function subjectOf(context: Context, node: Foreach, value: Js): Js {
  return endingOn(context, fetchLine(context, node), countedSubject(context, node, value));
}

/** The line on which the loop takes each entry. */
function fetchLine(context: Context, { subject }: Foreach): number {
  return operationLine(context, subject);
}

function withCursor(context: Context, node: Foreach): JsStatement[] {
  const bindsElements = takesReferences(node);
  const start = context.atLine(node.span.line, () =>
    bindsElements
      ? context.call(
          'iterateReferences',
          subjectOf(
            context,
            node,
            afterWarning(context, node.subject, lowerReference(context, node.subject)),
          ),
        )
      : context.call('iterate', subjectOf(context, node, lowerExpression(context, node.subject))),
  );
  const cursor = loopVariable(context, 'cursor');
  // An array keeps the place of a loop by reference until that is closed, by an exception too.
  const target: JumpTarget = bindsElements
    ? { kind: 'loop', isLeftEarly: true, bindsElements }
    : targetByValue(context);
  const loop = lowerLoop(
    context,
    node,
    (rejoin) => {
      rejoin();
      const test = context.atLine(fetchLine(context, node), () => (context.raises++, method(cursor, 'next')));
      const isLate =
        !node.byReference && node.value.kind === 'element' && context.facts.effects.writes(node.value);
      const item = isLate ? context.call('latestValue', cursor) : member(cursor, 'value');
      const entry = assignEntry(context, node, item, method(cursor, 'key'));
      return {
        type: 'WhileStatement',
        test,
        body: block([...statements(entry), ...lowerStatements(context, node.body)]),
      };
    },
    target,
  );
  const [only] = loop;
  if (loop.length === 1 && only.type === 'WhileStatement' && !target.isLeftEarly)
    return leadingUpTo(start, (last) => ({
      type: 'ForStatement',
      init: declare('const', [cursor, last]),
      test: only.test,
      body: only.body,
    }));
  const close = (survivor?: Js): Js => method(cursor, 'close', ...(survivor ? [survivor] : []));
  const guarded = target.isLeftEarly ? endedBy(target, loop, close) : loop;
  return leadingUpTo(start, (last) => block([declare('const', [cursor, last]), ...guarded]));
}

/** What an `ArrayCursor` does, written out: V8 allocates a cursor unless it has room to inline all of it. */
function overSlots(context: Context, node: Foreach): JsStatement[] {
  const start = context.atLine(node.span.line, () =>
    context.call('hold', countedSubject(context, node, lowerExpression(context, node.subject))),
  );
  const [array, position, slot] = ['array', 'position', 'slot'].map((name) => loopVariable(context, name));
  const slots = member(array, 'slots');
  const target = targetByValue(context);
  const loop = lowerLoop(
    context,
    node,
    (rejoin) => {
      rejoin();
      const entry = context.atLine(fetchLine(context, node), () =>
        assignEntry(context, node, context.call('elementValue', slot), method(array, 'keyAt', position)),
      );
      return {
        type: 'ForStatement',
        init: declare('let', [position, member(array, 'start')]),
        test: binary(position, '<', member(slots, 'length')),
        update: { type: 'UpdateExpression', operator: '++', prefix: false, argument: position },
        body: block([
          declare('const', [slot, index(slots, position)]),
          when(binary(slot, '===', UNDEFINED), [jump('continue')]),
          ...statements(entry),
          ...lowerStatements(context, node.body),
        ]),
      };
    },
    target,
  );
  const end = (survivor: Js = literal(null)): Js => {
    const released = context.call('releasing', survivor, array);
    return gathersArrays(context, node.subject) ? context.call('abandoning', released, array) : released;
  };
  const guarded = target.isLeftEarly ? endedBy(target, loop, end) : [...loop, ...statements(end())];
  return leadingUpTo(start, (last) => block([declare('const', [array, last]), ...guarded]));
}
