/** `.` and interpolated strings. */
import { ARRAY, FLOAT, INT, mayBe, OBJECT, STRING } from '../analysis/static-type.js';
import type { Interpolation } from '../syntax/tree.js';
import { asString, lowerString } from './coercions.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { binary, literal, runsCode, template, type Js } from './nodes.js';
import { isComputed, isReadAfter } from './operand-order.js';
import { lowerBinary, type Operand } from './operators.js';

/** The kinds whose conversion can run code or warn, as NAN's does. It must wait until both sides have run. */
export const NOISY = ARRAY | OBJECT | FLOAT;

function numberedString(context: Context, text: string, number: Js): Js | undefined {
  const { module } = context;
  if (!context.writesGuardsOut || !/^[\w:.#-]{1,8}$/.test(text)) return undefined;
  return module.call(
    'numbered',
    module.memoize(`prefix ${text}`, 'prefix', () => module.call('prefix', literal(text))),
    number,
  );
}

export function concatenate(context: Context, left: Operand, right: Operand): Js {
  const numbered =
    left.value.type === 'StringLiteral' &&
    right.type.kinds === INT &&
    numberedString(context, left.value.value, right.value);
  if (numbered) return numbered;
  if (mayBe(left.type, NOISY) && runsCode(right.value))
    return context.call('concat', left.value, right.value);
  const a =
    left.type.kinds === INT && right.type.kinds === STRING
      ? left.value
      : asString(context, left.value, left.type);
  return binary(a, '+', right.type.kinds === INT ? right.value : asString(context, right.value, right.type));
}

export function lowerInterpolation(context: Context, node: Interpolation): Js {
  const [left, right] = node.parts;
  // PHP compiles two parts as `.`, which reads and converts its left side last.
  const isLate = (): boolean =>
    isReadAfter(context, left, right) || (mayBe(context.typeOf(left), NOISY) && isComputed(right));
  const isNumbered =
    left.kind === 'literal' && context.module.inlinesGuards && right && context.typeOf(right).kinds === INT;
  if (node.parts.length === 2 && (isNumbered || isLate()))
    return lowerBinary(context, { kind: 'binary', operator: '.', left, right, span: node.span });
  return template(
    node.parts.map((part) => {
      if (part.kind === 'literal' && typeof part.value === 'string') return part.value;
      return context.typeOf(part).kinds === INT
        ? lowerExpression(context, part)
        : context.atLine(part.span.line, () => lowerString(context, part));
    }),
  );
}
