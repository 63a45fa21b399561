/**
 * Lowering under assumptions that are tested at run time. Given that `$seed` is a 32-bit int, the ordinary
 * lowering of `($seed * 5 + 1) % 7` is JS's own operators; the guard `isInt32(seed)` makes that true.
 */
import type { Types } from '../analysis/inference.js';
import { binaryType } from '../analysis/operator-types.js';
import { intRange, isIntWithin, isSmallInt, MIXED, type StaticType } from '../analysis/static-type.js';
import type { Binary, Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import {
  INT32,
  operandRange,
  resultRange,
  SAFE_INT,
  SHIFT_COUNT,
  UINT32,
  type IntWish,
} from './int-wishes.js';
import { allOf, binary, hasJsType, id, literal, logical, method, type Js } from './nodes.js';
import { powerOfTwo } from './words.js';

/**
 * Whether a value of `type` is an int in one of the ranges of `int-wishes.ts`. In hot code the test is best written
 * out: one large int anywhere in the program would make V8 do the helper's in floats.
 */
export function wordGuard(context: Context, [first, again]: [Js, Js], type: StaticType, range = INT32): Js {
  if (range === SAFE_INT) return method(id('Number'), 'isSafeInteger', first);
  if (range !== SHIFT_COUNT && !context.writesGuardsOut)
    return context.call(range === UINT32 ? 'isUint32' : 'isInt32', first);
  const cut = (value: Js): Js =>
    range === SHIFT_COUNT
      ? binary(value, '&', literal(31))
      : binary(value, range === UINT32 ? '>>>' : '|', literal(0));
  const fits = (value: Js): Js => binary(cut(value), '===', again);
  return isSmallInt(type) ? fits(first) : logical(hasJsType(first, 'number'), '&&', fits(again));
}

function within(type: StaticType, range: StaticType): StaticType {
  const [low, high] = [Math.max(type.low, range.low), Math.min(type.high, range.high)];
  // Otherwise the guard never holds.
  return low <= high ? intRange(low, high) : range;
}

export class Speculation {
  readonly guards: Js[] = [];
  readonly types: Types;
  /** The JS that stands for each operand whose evaluation has been taken care of. */
  readonly values = new Map<Expression, Js>();
  /** By JS variable, so that one guard serves all of its reads. */
  private narrowed = new Map<string, StaticType>();

  constructor(protected readonly context: Context) {
    this.types = context.facts.types.fork();
  }

  assume(node: Expression, value: Js, type: StaticType): void {
    this.values.set(node, value);
    this.types.assume(node, type);
  }

  /** Guards an operand, which is at hand as `first` and then as `again`, unless its own type will do. */
  assumeInt(node: Expression, [first, again]: [Js, Js], wish: IntWish): void {
    const name = again.type === 'Identifier' ? again.name : '';
    const known = (first === again && this.narrowed.get(name)) || this.context.facts.types.of(node);
    // What may be missing needs a guard whatever its type.
    const range = operandRange(first === again ? known : MIXED, wish);
    let type = known;
    if (range && wish === 'ordered') {
      // JS compares a float as PHP does, so it can pass for an int.
      this.guards.push(hasJsType(first, 'number'));
      return this.assume(node, again, INT32);
    }
    if (range) {
      type = within(known, range);
      this.guards.push(wordGuard(this.context, [first, again], known, range));
    }
    if (wish === 'positive' && type.low <= 0) {
      type = intRange(1, Math.max(type.high, 1));
      this.guards.push(binary(again, '>', literal(0)));
    }
    if (name !== '') this.narrowed.set(name, type);
    this.assume(node, again, type);
  }

  protected isNarrowed(value: Js): boolean {
    return value.type === 'Identifier' && this.narrowed.has(value.name);
  }

  /** What is guarded inside `lower` does not hold after it. */
  branch<Result>(lower: () => Result): Result {
    const outer = new Map(this.narrowed);
    const result = lower();
    this.narrowed = outer;
    this.guards.length = 0;
    return result;
  }

  /** Once its operands are assumed: a result that could be too large is computed first, and guarded in its turn. */
  checkResult(node: Binary, wish: IntWish): void {
    const { context, types } = this;
    const [left, right] = [types.of(node.left), types.of(node.right)];
    const type = binaryType(node.operator, left, right);
    const range = isSmallInt(left) && isSmallInt(right) && resultRange(node.operator, type, wish);
    const result =
      range && this.lower(() => (isSmallInt(type) ? lowerExpression(context, node) : this.estimate(node)));
    if (!range || !result) return;
    const [first, again] = context.twice(result);
    this.guards.push(wordGuard(context, [first, again], SAFE_INT, range));
    this.assume(node, again, within(type, range));
  }

  /** The result as a float, which is exact wherever it is small. */
  private estimate({ operator, left, right }: Binary): Js | undefined {
    const [a, b] = [left, right].map((operand) => lowerExpression(this.context, operand));
    if (operator === '+' || operator === '-') return binary(a, operator, b);
    if (operator === '<<' && isIntWithin(this.types.of(right), 0, 31)) return binary(a, '*', powerOfTwo(b));
    // Adding zero turns -0, which no int is, into 0.
    return operator === '*' ? binary(binary(a, '*', b), '+', literal(0)) : undefined;
  }

  /** `undefined` if the code can still raise something. */
  lower<Code>(lower: () => Code): Code | undefined {
    const { context } = this;
    const { raises, line } = context;
    const code = context.assuming(this, lower);
    if (context.raises === raises) return code;
    context.raises = raises;
    context.line = line;
    return undefined;
  }

  /** The guards that have not been taken yet, as one test. */
  takeGuards(): Js | undefined {
    const guards = this.guards.splice(0);
    return guards.length === 0 ? undefined : allOf(guards);
  }
}
