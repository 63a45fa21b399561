/**
 * Lowering under assumptions that are tested at run time. Given that `$seed` is a 32-bit int, the ordinary
 * lowering of `($seed * 5 + 1) % 7` is JS's own operators; the guard `isInt32(seed)` makes that true.
 */
import type { Types } from '../analysis/inference.js';
import { binaryType } from '../analysis/operator-types.js';
import {
  constantInt,
  FLOAT,
  INT,
  intRange,
  isIntWithin,
  isSmallInt,
  mayBe,
  type StaticType,
} from '../analysis/static-type.js';
import type { Binary, BinaryOperator, Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { allOf, binary, hasJsType, literal, logical, type Js } from './nodes.js';

/**
 * What an operator would like its operand to be. A comparison takes any JS number, and bit work is mostly done on
 * unsigned words. A sum that is `shifted`, as in `($low + $high) >> 1`, must fit 32 bits itself.
 */
export type IntWish = 'ordered' | 'int' | 'narrow' | 'unsigned' | 'positive' | 'shifted';

const INT32 = intRange(-(2 ** 31), 2 ** 31 - 1);
const UINT32 = intRange(0, 2 ** 32 - 1);

const BITWISE: ReadonlySet<BinaryOperator> = new Set(['&', '|', '^', '<<', '>>']);
const ARITHMETIC: ReadonlySet<BinaryOperator> = new Set(['+', '-', '*', '%', ...BITWISE]);
const ORDERING: ReadonlySet<BinaryOperator> = new Set(['<', '<=', '>', '>=', '<=>']);

/** Whether the operator of `node` is likely to get two ints. */
export function isIntOperation(context: Context, { operator, left, right }: Binary): boolean {
  const types = [context.facts.types.of(left), context.facts.types.of(right)];
  if (!types.every((type) => mayBe(type, INT))) return false;
  if (operator === '==' || operator === '!=') return types.some(({ kinds }) => kinds === INT);
  return ARITHMETIC.has(operator) || ORDERING.has(operator);
}

/** The wishes of `node` for its two operands, given what is wished of it. */
export function operandWishes({ operator, left }: Binary, wish: IntWish): [IntWish, IntWish] {
  if (operator === '>>' && left.kind === 'binary' && /^[-+]$/.test(left.operator))
    return ['shifted', 'unsigned'];
  if (BITWISE.has(operator)) return ['unsigned', 'unsigned'];
  if (!ARITHMETIC.has(operator)) return ['ordered', 'ordered'];
  const inherited = wish === 'narrow' || wish === 'unsigned' ? wish : 'int';
  if (operator === '%') return ['int', 'positive'];
  return operator === '*' && inherited === 'int' ? ['narrow', 'narrow'] : [inherited, inherited];
}

/**
 * Whether a value is a 32-bit int. In hot code the test is best written out: one large int anywhere in the
 * program would make V8 do the helper's in floats.
 */
export function wordGuard(
  context: Context,
  [first, again]: [Js, Js],
  type: StaticType,
  isUnsigned = false,
): Js {
  if (!context.writesGuardsOut) return context.call(isUnsigned ? 'isUint32' : 'isInt32', first);
  const fits = (value: Js): Js => binary(binary(value, isUnsigned ? '>>>' : '|', literal(0)), '===', again);
  return isSmallInt(type) ? fits(first) : logical(hasJsType(first, 'number'), '&&', fits(again));
}

function isEnough(type: StaticType, wish: IntWish): boolean {
  const needsWord = wish === 'narrow' || wish === 'unsigned' || wish === 'shifted';
  if (!needsWord || constantInt(type) !== undefined) return isSmallInt(type);
  return isIntWithin(type, INT32.low, UINT32.high);
}

function mayBeTooLarge(
  operator: BinaryOperator,
  left: StaticType,
  right: StaticType,
  wish: IntWish,
): boolean {
  if (wish !== 'shifted' && operator !== '*') return false;
  const result = binaryType(operator, left, right);
  if (wish === 'shifted') return ![INT32, UINT32].some(({ low, high }) => isIntWithin(result, low, high));
  // Under a mask, an int that fits 64 bits is multiplied in 32.
  return !isSmallInt(result) && (wish !== 'unsigned' || mayBe(result, FLOAT));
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
    const range = wish === 'unsigned' ? UINT32 : INT32;
    let type = known;
    const needsGuard = !isEnough(known, wish) || first !== again;
    if (needsGuard && wish === 'ordered') {
      // JS compares a float as PHP does, so it can pass for an int.
      this.guards.push(hasJsType(first, 'number'));
      return this.assume(node, again, INT32);
    }
    if (needsGuard) {
      type = intRange(Math.max(known.low, range.low), Math.min(known.high, range.high));
      this.guards.push(wordGuard(this.context, [first, again], known, range === UINT32));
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
    if (!isSmallInt(left) || !isSmallInt(right) || !mayBeTooLarge(node.operator, left, right, wish)) return;
    const [a, b] = [node.left, node.right].map((operand) =>
      this.lower(() => lowerExpression(context, operand)),
    );
    if (a === undefined || b === undefined) return;
    const result = binary(a, node.operator as '+' | '-' | '*', b);
    // Adding zero turns -0, which no int is, into 0.
    const [first, again] = context.twice(node.operator === '*' ? binary(result, '+', literal(0)) : result);
    this.guards.push(wordGuard(context, [first, again], INT32));
    this.assume(node, again, INT32);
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
