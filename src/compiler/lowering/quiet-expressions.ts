/** The guards under which an expression raises nothing, calls nothing and changes nothing. */
import { calledBuiltin, isThis } from '../analysis/callees.js';
import { isLiteral, isScalarLiteral } from '../analysis/constants.js';
import { isOrdinaryVariable, type Local } from '../analysis/scope.js';
import {
  ARRAY,
  BOOL,
  FLOAT,
  INT,
  isOnly,
  mayBe,
  MIXED,
  NULL,
  OBJECT,
  ofKinds,
  STRING,
} from '../analysis/static-type.js';
import type { Binary, Call, Element, Expression, Property, Variable } from '../syntax/tree.js';
import { isPlainName } from './class-references.js';
import { asFloat } from './coercions.js';
import { lowerExpression } from './expressions.js';
import { isIntOperation, operandWishes, type IntWish } from './int-wishes.js';
import { callOnElement } from './named-keys.js';
import { binary, hasJsType, literal, logical, UNDEFINED, type Js } from './nodes.js';
import { fieldOf } from './reads.js';
import { Speculation } from './speculation.js';
import { peekLocal } from './variables.js';

/** The kinds that need no guard, and those that the guard leaves. */
const KIND_WISHES = {
  number: [INT | FLOAT, INT | FLOAT],
  string: [STRING | INT, STRING],
  boolean: [BOOL, BOOL],
  array: [ARRAY, ARRAY],
} as const;

type Wish = IntWish | keyof typeof KIND_WISHES | 'any';

/** The built-ins that are done in place, with what they need of their arguments. */
const BUILTIN_WISHES: ReadonlyMap<string, Wish> = new Map<string, Wish>([
  ...['null', 'string', 'bool', 'int', 'float', 'array', 'object'].map(
    (kind) => [`is_${kind}`, 'any'] as const,
  ),
  ['strlen', 'string'],
  ['count', 'array'],
  ['sqrt', 'number'],
  ['abs', 'int'],
  ['max', 'int'],
  ['min', 'int'],
]);

/** Beyond this many nodes, a frame costs little beside the work. */
const MOST_NODES = 48;

export class QuietExpressions extends Speculation {
  /** What stands for each parameter that has been given its default, or unboxed. */
  readonly standIns = new Map<Local, Js>();
  /** The names of the properties that will have been assigned, and '' for a box. Guards run before all stores. */
  readonly stored = new Set<string>();
  private readonly readUnguarded = new Set<Local>();
  private nodes = 0;

  /** The code of `node`, which is right once the guards hold. */
  quiet(node: Expression, wish: Wish = 'any'): Js | undefined {
    return this.admit(node, wish) ? this.lower(() => lowerExpression(this.context, node)) : undefined;
  }

  override branch<Result>(lower: () => Result): Result {
    const result = super.branch(lower);
    this.stored.clear();
    return result;
  }

  /** Whether every use of the variable, which is at hand as `value`, comes after a guard that it is an int. */
  isGuardedAsInt(local: Local, value: Js): boolean {
    return this.isNarrowed(value) && !this.readUnguarded.has(local);
  }

  admitCondition(node: Expression): boolean {
    const type = this.context.typeOf(node);
    return this.admit(node, type.kinds === INT || isOnly(type, NULL | OBJECT) ? 'any' : 'boolean');
  }

  private admit(node: Expression, wish: Wish): boolean {
    if (++this.nodes > MOST_NODES || node.isDead) return false;
    switch (node.kind) {
      case 'literal':
      case 'int':
      case 'float':
      case 'constant':
      case 'classConstant':
        return true;
      case 'variable':
        return isThis(node) || this.variable(node, wish);
      case 'property':
        return this.property(node, wish);
      case 'element':
        return this.element(node, wish);
      case 'binary':
        return this.operation(node, wish);
      case 'unary':
        if (node.operator === '!') return this.admitCondition(node.operand);
        return this.admit(node.operand, node.operator === '~' && wish === 'low' ? wish : 'int');
      case 'logical':
        return this.admitCondition(node.left) && this.admitCondition(node.right);
      case 'conditional':
        return (
          node.then !== undefined &&
          this.admitCondition(node.test) &&
          this.admit(node.then, wish) &&
          this.admit(node.otherwise, wish)
        );
      case 'interpolation':
        return node.parts.every((part) => this.admit(part, 'string'));
      case 'instanceof':
        return node.class.kind === 'name' && this.admit(node.value, 'any');
      case 'array':
        return (
          (node.items.length === 0 || !isLiteral(node)) &&
          node.items.every(
            ({ key, value, byReference }) =>
              !byReference && (key?.kind ?? 'literal') === 'literal' && this.admit(value, 'any'),
          )
        );
      case 'isset':
        return node.operands.length === 1 && this.lookUp(node, node.operands[0], undefined);
      case 'coalesce':
        return this.lookUp(node, node.left, node.right);
      case 'call':
        return this.builtin(node);
      default:
        return false;
    }
  }

  private operation(node: Binary, wish: Wish): boolean {
    const { context } = this;
    const both = (each: Wish): boolean => this.admit(node.left, each) && this.admit(node.right, each);
    if (node.operator === '.') return both('string');
    if (/^[!=]==$/.test(node.operator)) return both('any');
    if ([node.left, node.right].some((side) => context.typeOf(side).kinds === FLOAT))
      return (
        both('number') && (node.operator !== '/' || isScalarLiteral(node.right) || this.floatDivision(node))
      );
    if (!isIntOperation(context, node)) return false;
    const own = wish === 'any' || isKindWish(wish) ? 'int' : wish;
    const [left, right] = operandWishes(context, node, own);
    if (!this.admit(node.left, left) || !this.admit(node.right, right)) return false;
    this.checkResult(node, own);
    return true;
  }

  /** Once its operands are admitted. */
  private floatDivision(node: Binary): boolean {
    const { context, types } = this;
    const sides = [node.left, node.right];
    if (!sides.every((side) => isOnly(types.of(side), INT | FLOAT))) return false;
    const [dividend, divisor] = sides.map((side) =>
      this.lower(() => asFloat(context, lowerExpression(context, side), types.of(side))),
    );
    if (!dividend || !divisor) return false;
    const [first, again] = context.twice(divisor);
    this.guards.push(binary(first, '!==', literal(0)));
    this.assume(node, context.call('float', binary(dividend, '/', again)), ofKinds(FLOAT));
    return true;
  }

  private builtin(node: Call): boolean {
    const wish = BUILTIN_WISHES.get(calledBuiltin(node, this.context.module.survey) ?? '');
    return (
      wish !== undefined &&
      node.arguments.every(
        ({ value, spread, name }) => !spread && name === undefined && this.admit(value, wish),
      )
    );
  }

  private variable(node: Variable, wish: Wish): boolean {
    const { context } = this;
    if (!isOrdinaryVariable(node) || context.scope.unsureReads.has(node)) return false;
    const local = context.scope.local(node.name);
    const value = this.standIns.get(local) ?? peekLocal(context, local);
    if (local.storage === 'plain' && (local.parameter ?? local.capture)) {
      this.operand(node, [value, value], wish);
      if (!this.isNarrowed(value)) this.readUnguarded.add(local);
      return true;
    }
    return (
      local.capture === 'reference' &&
      local.storage === 'boxed' &&
      !this.stored.has('') &&
      this.operand(node, context.twice(value), wish)
    );
  }

  private property(node: Property, wish: Wish): boolean {
    const { name } = node;
    if (node.nullsafe || !isPlainName(name) || this.stored.has(name)) return false;
    const object = this.quiet(node.object);
    return (
      !!object &&
      this.operand(node, this.context.twice(fieldOf(this.context, object, node.object, name)), wish)
    );
  }

  private element(node: Element, wish: Wish): boolean {
    const { context } = this;
    if (node.key === undefined || !mayBe(context.typeOf(node.base), ARRAY)) return false;
    const base = this.quiet(node.base);
    const key = this.quiet(node.key);
    if (!base || !key) return false;
    return this.operand(node, context.twice(callOnElement(context, 'presentElement', base, key)), wish);
  }

  /** `isset($array[$key])`, or with a `fallback` the same with `??`. Neither says anything of a string or an int key. */
  private lookUp(node: Expression, element: Expression, fallback: Expression | undefined): boolean {
    if (element.kind !== 'element' || element.key === undefined) return false;
    const [base, key] = [this.quiet(element.base, 'array'), this.quiet(element.key, 'string')];
    const otherwise = fallback && this.quiet(fallback);
    if (!base || !key || (fallback && !otherwise)) return false;
    if (this.types.of(element.base).kinds !== ARRAY || !isOnly(this.types.of(element.key), INT | STRING))
      return false;
    const found = this.context.module.call(otherwise ? 'peekElement' : 'issetElement', base, key);
    this.assume(node, otherwise ? logical(found, '??', otherwise) : found, otherwise ? MIXED : ofKinds(BOOL));
    return true;
  }

  /** `first` gives `undefined` for what is missing, unless it is `again`. */
  private operand(node: Expression, [first, again]: [Js, Js], wish: Wish): true {
    const type = this.context.typeOf(node);
    const [enough, guarded] = isKindWish(wish) ? KIND_WISHES[wish] : [0, 0];
    if (!isOnly(type, enough) && mayBe(type, guarded)) {
      this.guards.push(wish === 'array' ? this.context.call('isArray', first) : hasJsType(first, wish));
      this.assume(node, again, ofKinds(guarded));
    } else if (wish !== 'any' && !isKindWish(wish) && mayBe(type, INT))
      this.assumeInt(node, [first, again], wish);
    else {
      if (first !== again) this.guards.push(binary(first, '!==', UNDEFINED));
      this.assume(node, again, type);
    }
    return true;
  }
}

function isKindWish(wish: Wish): wish is keyof typeof KIND_WISHES {
  return wish in KIND_WISHES;
}
