/**
 * Arithmetic on values that are probably ints: `isInt32(seed) ? (seed * 5 + 1) % 7 : modulo(add(…))`. V8 drops
 * the branch that never runs, where it could inline only so many helpers. Both branches make it long, so a
 * lone operator gets this only in hot code.
 */
import { mayRefuseOperand } from '../analysis/operator-types.js';
import { isCall } from '../analysis/scope.js';
import { FLOAT, INT, isInt32, isOnly, isSmallInt, mayBe } from '../analysis/static-type.js';
import type { Binary, BinaryOperator, Expression } from '../syntax/tree.js';
import type { Context } from './context.js';
import { lowerExpression } from './expressions.js';
import { isIntOperation, operandWishes, type IntWish } from './int-wishes.js';
import {
  allOf,
  assign,
  binary,
  conditional,
  hasJsType,
  id,
  isAtom,
  literal,
  method,
  not,
  sequence,
  type Js,
} from './nodes.js';
import { isAtHand, isReadAfter, isReadLast } from './operand-order.js';
import { lowerOperand } from './operation-lines.js';
import { lowerOperation, type Operand } from './operators.js';
import { Speculation, wordGuard } from './speculation.js';

const MOST_OPERATORS = 12;

export function lowerGuarded(context: Context, node: Binary): Js | undefined {
  if (
    context.assumptions ||
    context.isFallback ||
    context.isConstantExpression ||
    !isIntOperation(context, node)
  )
    return undefined;
  const tree = new OperatorTree(context, node);
  if (!tree.isWorthGuarding()) return undefined;
  const lowerPlainly = (): Js => lowerOperation(context, node);
  const attempt = context.tentatively(() => {
    const atoms = new Map(tree.operands.map((operand) => [operand, atomFor(context, operand)]));
    const unguarded = new Speculation(context);
    atoms.forEach((atom, operand) => unguarded.values.set(operand, atom));
    if (unguarded.lower(lowerPlainly) !== undefined) return undefined;
    const speculation = new Speculation(context);
    tree.assumeInts(speculation, atoms, node, 'int');
    const quick = speculation.lower(() => speculation.values.get(node) ?? lowerPlainly());
    const test = speculation.takeGuards();
    return quick && test && { atoms, quick, test };
  });
  if (attempt === undefined) return undefined;
  const { atoms, quick, test } = attempt;
  const setup = [...atoms]
    .filter(([operand]) => !isAtHand(context, operand))
    .map(([operand, atom]) => assign(atom, lowerOperand(context, operand, tree.operationOf(operand))));
  // Without an operator that takes only ints, this is also the way for floats.
  const general = context.asFallback(tree.hasIntOperator, () =>
    context.maybe(() => context.assuming({ values: atoms, types: context.facts.types }, lowerPlainly)),
  );
  const guarded = conditional(test, quick, general);
  if (!tree.hasIntOperator) speculated.add(guarded);
  return sequence([...setup, guarded]);
}

/** Something that can be read again for each of two operands. */
function operandsAtHand(context: Context, left: Js, right: Js, setup: Js[]): [Js, Js] {
  // An identifier on the left could be assigned by the right side.
  const first = isAtom(right) ? context.reusable(left, setup) : context.saved(left, setup);
  return [first, context.reusable(right, setup)];
}

/** For `+=` and `-=` on an element or a property, which are not a tree of operators. */
export function guardedSum(
  context: Context,
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
  general: (left: Js, right: Js) => Js,
): Js {
  const isLikely = context.writesGuardsOut && [left, right].every(({ type }) => mayBe(type, INT));
  if (!isLikely || (operator !== '+' && operator !== '-')) return general(left.value, right.value);
  const setup: Js[] = [];
  const [a, b] = operandsAtHand(context, left.value, right.value, setup);
  const tests = [wordGuard(context, [a, a], left.type)];
  if (!isInt32(right.type)) tests.push(wordGuard(context, [b, b], right.type));
  return sequence([...setup, conditional(allOf(tests), binary(a, operator, b), general(a, b))]);
}

/** A result with a fraction is a float, whatever numbers it came from. Only in a file that has floats in it. */
export function guardedFraction(
  context: Context,
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
  general: (left: Js, right: Js) => Js,
): Js {
  const mayBeFloat = [left, right].some(({ type }) => mayBe(type, FLOAT));
  const isLikely = mayBeFloat && context.writesGuardsOut && context.module.survey.mentionsFloats;
  if (!isLikely || (operator !== '+' && operator !== '-' && operator !== '*'))
    return general(left.value, right.value);
  const setup: Js[] = [];
  const [a, b] = operandsAtHand(context, left.value, right.value, setup);
  const [first, again] = context.twice(binary(a, operator, b));
  const guarded = conditional(
    allOf([...areNumbers(a, b), not(method(id('Number'), 'isInteger', first))]),
    again,
    general(a, b),
  );
  speculated.add(guarded);
  return sequence([...setup, guarded]);
}

/** `floatProduct`, whose only doubt about two JS numbers is the sign of a zero. */
export function guardedProduct(context: Context, left: Js, right: Js): Js {
  if (!context.writesGuardsOut) return context.call('floatProduct', left, right);
  const setup: Js[] = [];
  const [a, b] = operandsAtHand(context, left, right, setup);
  const [first, again] = context.twice(binary(a, '*', b));
  const test = allOf([...areNumbers(a, b), binary(first, '!==', literal(0))]);
  return sequence([...setup, conditional(test, again, context.call('floatProduct', a, b))]);
}

function areNumbers(...values: Js[]): Js[] {
  return [...new Set(values)]
    .filter(({ type }) => type !== 'NumericLiteral')
    .map((value) => hasJsType(value, 'number'));
}

const speculated = new WeakSet<Js>();

/** Whether the consequent is only a quicker way to the alternate, and of no use where a float is wanted. */
export function isSpeculated(node: Js): boolean {
  return speculated.has(node);
}

function atomFor(context: Context, node: Expression): Js {
  return isAtHand(context, node) ? lowerExpression(context, node) : context.temporary();
}

/** The operators that can all wait until their operands have been evaluated. */
class OperatorTree {
  private readonly operators = new Set<Expression>();
  /** In the order of evaluation. */
  readonly operands: Expression[] = [];

  constructor(
    private readonly context: Context,
    root: Binary,
  ) {
    this.collect(root, false);
    this.operands.reverse();
  }

  /** From right to left. An operator that may raise must not wait for an operand that does something. */
  private collect(node: Expression, isFollowedByWork: boolean): boolean {
    const { context, operators } = this;
    const canWait =
      node.kind === 'binary' &&
      operators.size < MOST_OPERATORS &&
      isIntOperation(context, node) &&
      (!isFollowedByWork || this.neverRaises(node));
    if (!canWait) {
      this.operands.push(node);
      return isFollowedByWork || !isAtHand(context, node);
    }
    operators.add(node);
    return this.collect(node.left, this.collect(node.right, isFollowedByWork));
  }

  private neverRaises({ operator, left, right }: Binary): boolean {
    const types = [this.context.typeOf(left), this.context.typeOf(right)];
    const areOnly = (kinds: number): boolean => types.every((type) => isOnly(type, kinds));
    if (/^[-+*]$/.test(operator)) return areOnly(INT | FLOAT);
    return areOnly(INT) && !mayRefuseOperand(operator, right, types[1]);
  }

  operationOf(operand: Expression): Binary {
    return ([...this.operators] as Binary[]).find(
      ({ left, right }) => left === operand || right === operand,
    )!;
  }

  /** Whether one of them takes only ints, whatever becomes of the result. */
  get hasIntOperator(): boolean {
    return [...this.operators].some((node) => /^(?:[%&|^]|<<|>>)$/.test((node as Binary).operator));
  }

  isWorthGuarding(): boolean {
    const { context, operands, operators } = this;
    if (operators.size < 2 && !context.isHot) return false;
    if ([...operators, ...operands].every((node) => this.isNativeAlready(node))) return false;
    // PHP reads a variable only when its operator runs, and an array must not change while it waits.
    if (([...operators] as Binary[]).some(({ left, right }) => isReadAfter(context, left, right)))
      return false;
    const { effects } = context.facts;
    const canGoFirst = (operand: Expression, later: Expression): boolean =>
      !effects.mayChange(later, operand) && !isReadLast(context, operand, later);
    return operands.every(
      (operand, index) =>
        isCall(operand) || operands.slice(index + 1).every((later) => canGoFirst(operand, later)),
    );
  }

  private isNativeAlready(node: Expression): boolean {
    const type = this.context.typeOf(node);
    return isSmallInt(type) || (this.operators.has(node) && !(type.kinds & INT));
  }

  assumeInts(speculation: Speculation, atoms: Map<Expression, Js>, node: Expression, wish: IntWish): void {
    const atom = atoms.get(node);
    if (atom !== undefined) return speculation.assumeInt(node, [atom, atom], wish);
    const operation = node as Binary;
    const [left, right] = operandWishes(this.context, operation, wish);
    this.assumeInts(speculation, atoms, operation.left, left);
    this.assumeInts(speculation, atoms, operation.right, right);
    speculation.checkResult(operation, wish);
  }
}
