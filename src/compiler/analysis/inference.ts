/** One type for each variable of a scope, covering all that is assigned to it, and from those the type of any expression. */
import { builtinConstant, builtinFunction } from '../manifest/index.js';
import type { Expression, Parameter, PropertyDeclaration } from '../syntax/tree.js';
import { LENGTH, REFINED_RESULTS } from './builtin-types.js';
import {
  calledBuiltin,
  calledOwnMethod,
  functionTarget,
  isThis,
  parameterProperty,
  visibleProperty,
} from './callees.js';
import { constantTarget, leadingConstant, ownLiteralConstant } from './constants.js';
import { binaryType, steppedType } from './operator-types.js';
import { isOrdinaryVariable, type Definition, type Local, type Scope } from './scope.js';
import {
  ARRAY,
  BOOL,
  constantInt,
  declaredType,
  FLOAT,
  INT,
  INT_LIMIT,
  intRange,
  mayBe,
  MIXED,
  NEVER,
  NULL,
  OBJECT,
  ofKinds,
  STRING,
  typeFromText,
  union,
  without,
  type StaticType,
} from './static-type.js';

const CAST_KINDS = {
  int: INT,
  float: FLOAT,
  string: STRING,
  bool: BOOL,
  array: ARRAY,
  object: OBJECT,
  void: NULL,
};
/** Bounds that keep growing jump to the next of these. */
const THRESHOLDS = [0, 2 ** 31 - 1, 2 ** 32 - 1, 2 ** 51, INT_LIMIT];
const EXACT_ROUNDS = 3;

export class Types {
  private readonly cache = new Map<Expression, StaticType>();

  constructor(private readonly scope: Scope) {}

  /** Gives each variable of the scope its type. */
  static infer(scope: Scope): Types {
    const types = new Types(scope);
    types.inferLocals();
    return types;
  }

  /** The same types, to which `assume` can make exceptions. */
  fork(): Types {
    return new Types(this.scope);
  }

  /** Must come before the type of anything around `node` is asked for. */
  assume(node: Expression, type: StaticType): void {
    this.cache.set(node, type);
  }

  private inferLocals(): void {
    const { scope } = this;
    const inferred: Local[] = [];
    for (const local of scope.locals.values()) {
      if (local.storage !== 'plain') local.type = MIXED;
      else {
        if (local.parameter !== undefined) local.type = parameterType(local.parameter);
        if (local.isReadWhileUnset || local.isUnset) local.type = union(local.type, ofKinds(NULL));
        inferred.push(local);
      }
    }
    for (let round = 0; this.refine(inferred, round); round++);
    // What is still untyped is only assigned in unreachable code.
    for (const local of inferred) if (local.type.kinds === 0) local.type = MIXED;
    for (let round = EXACT_ROUNDS; this.refine(inferred, round); round++);
  }

  /** Returns whether a type grew. */
  private refine(locals: Local[], round: number): boolean {
    let grew = false;
    this.cache.clear();
    for (const local of locals) {
      const before = local.type;
      if (before.kinds === MIXED.kinds && before.low <= MIXED.low && before.high >= MIXED.high) continue;
      const after = local.definitions.reduce<StaticType>(
        (type, definition) => union(type, this.defined(definition, local)),
        before,
      );
      if (after.kinds === before.kinds && after.low === before.low && after.high === before.high) continue;
      // A long chain of variables that depend on later ones is not worth a round each.
      local.type = round > 40 ? MIXED : round < EXACT_ROUNDS ? after : widen(before, after);
      grew = true;
    }
    return grew;
  }

  private defined(definition: Definition, local: Local): StaticType {
    if (definition === 'element')
      return local.isEditedWhileUnset || mayBe(local.type, ~STRING) ? ofKinds(ARRAY) : NEVER;
    return 'kinds' in definition ? definition : this.of(definition);
  }

  of(node: Expression): StaticType {
    let type = this.cache.get(node);
    if (type === undefined) this.cache.set(node, (type = this.compute(node)));
    return type;
  }

  private compute(node: Expression): StaticType {
    switch (node.kind) {
      case 'literal':
        return ofKinds(node.value === null ? NULL : typeof node.value === 'string' ? STRING : BOOL);
      case 'int':
        return typeof node.value === 'number' ? intRange(node.value, node.value) : ofKinds(INT);
      case 'float':
        return ofKinds(FLOAT);
      case 'interpolation':
      case 'className':
        return ofKinds(STRING);
      case 'magicConstant':
        return node.name === '__LINE__' ? LENGTH : ofKinds(STRING);
      case 'array':
        return ofKinds(ARRAY);
      case 'new':
      case 'closure':
      case 'clone':
        return ofKinds(OBJECT);
      case 'logical':
      case 'instanceof':
      case 'isset':
      case 'empty':
        return ofKinds(BOOL);
      case 'variable':
        return isThis(node) ? ofKinds(OBJECT) : (this.scope.locals.get(node.name)?.type ?? MIXED);
      case 'element':
        return this.unlessUntyped(node.base, (base) => (base.kinds === STRING ? base : MIXED));
      case 'property':
        return typeof node.name === 'string'
          ? declaredType(this.declaration(node.object, node.name)?.type)
          : MIXED;
      case 'constant':
        return this.constant(node);
      case 'classConstant': {
        const literal = ownLiteralConstant(node, this.scope.owner);
        return literal === undefined ? MIXED : this.of(literal);
      }
      case 'call':
      case 'methodCall':
      case 'staticCall':
        return this.result(node);
      case 'unary':
        if (node.operator === '!') return ofKinds(BOOL);
        if (node.operator !== '~')
          return binaryType(
            '*',
            this.of(node.operand),
            node.operator === '-' ? intRange(-1, -1) : intRange(1, 1),
          );
        return this.unlessUntyped(node.operand, (type) =>
          type.kinds === INT ? intRange(-type.high - 1, -type.low - 1) : ofKinds(INT | STRING),
        );
      case 'binary':
        return binaryType(node.operator, this.of(node.left), this.of(node.right));
      case 'coalesce':
        return union(without(this.of(node.left), NULL), this.of(node.right));
      case 'conditional':
        return union(this.of(node.then ?? node.test), this.of(node.otherwise));
      case 'match':
        return node.arms.reduce(
          (type, arm) => union(type, this.of(arm.result)),
          node.arms.length === 0 ? MIXED : NEVER,
        );
      case 'cast':
        return this.unlessUntyped(node.operand, (type) =>
          type.kinds === CAST_KINDS[node.type] ? type : ofKinds(CAST_KINDS[node.type]),
        );
      case 'silence':
        return this.of(node.operand);
      case 'assign':
        return this.isPlain(node.target) ? this.of(node.value) : MIXED;
      case 'coalesceAssign':
        return this.isPlain(node.target)
          ? union(without(this.of(node.target), NULL), this.of(node.value))
          : MIXED;
      case 'compoundAssign': {
        if (!this.isPlain(node.target)) return MIXED;
        const [target, value] = [this.of(node.target), this.of(node.value)];
        const step = node.operator === '+' || node.operator === '-' ? constantInt(value) : undefined;
        return (
          (step !== undefined && steppedType(target, node.operator === '+' ? step : -step)) ||
          binaryType(node.operator, target, value)
        );
      }
      case 'update': {
        if (!this.isPlain(node.target)) return MIXED;
        const target = this.of(node.target);
        if (!node.prefix || target.kinds === 0) return target;
        return (
          steppedType(target, node.operator === '++' ? 1 : -1) ??
          ofKinds(target.kinds === FLOAT ? FLOAT : target.kinds | INT | FLOAT)
        );
      }
      default:
        return MIXED;
    }
  }

  private declaration(object: Expression, name: string): PropertyDeclaration | Parameter | undefined {
    if (isThis(object)) return visibleProperty(this.scope, name);
    const local = isOrdinaryVariable(object) ? this.scope.local(object.name) : undefined;
    return local?.isAsPassed ? parameterProperty(local.parameter!, name, this.scope) : undefined;
  }

  /** Until its operand has a type, neither has the result. */
  private unlessUntyped(operand: Expression, derive: (type: StaticType) => StaticType): StaticType {
    const type = this.of(operand);
    return type.kinds === 0 ? NEVER : derive(type);
  }

  /** Any other target may be typed, and so change what is assigned to it. */
  private isPlain(target: Expression): boolean {
    const local = isOrdinaryVariable(target) ? this.scope.local(target.name) : undefined;
    return local?.storage === 'plain';
  }

  private constant(node: Extract<Expression, { kind: 'constant' }>): StaticType {
    const literal = leadingConstant(node.name, this.scope.survey);
    if (literal !== undefined) return this.of(literal);
    const name = constantTarget(node.name, this.scope.survey);
    const constant = name === undefined ? undefined : builtinConstant(name);
    if (constant?.value !== undefined) return intRange(constant.value, constant.value);
    return constant === undefined || constant.type === 'other' || constant.type === 'computed'
      ? MIXED
      : typeFromText(constant.type);
  }

  private result(node: Extract<Expression, { kind: 'call' | 'methodCall' | 'staticCall' }>): StaticType {
    if (node.firstClass) return ofKinds(OBJECT);
    const builtin = calledBuiltin(node, this.scope.survey);
    if (builtin !== undefined) {
      const isListed = node.arguments.every(({ spread, name }) => !spread && name === undefined);
      const refine = isListed ? REFINED_RESULTS.get(`${builtin}/${node.arguments.length}`) : undefined;
      const operands = refine === undefined ? [] : node.arguments.map(({ value }) => this.of(value));
      if (operands.some(({ kinds }) => kinds === 0)) return NEVER;
      return refine?.(...operands) ?? typeFromText(builtinFunction(builtin)!.returnType);
    }
    const target =
      node.kind === 'call' && node.callee.kind === 'name'
        ? functionTarget(node.callee, this.scope.survey)
        : undefined;
    return declaredType(
      (target?.kind === 'declared' ? target.declaration : calledOwnMethod(node, this.scope))?.returnType,
    );
  }
}

export function parameterType(parameter: Parameter): StaticType {
  if (parameter.variadic) return ofKinds(ARRAY);
  const type = declaredType(parameter.type);
  return parameter.default?.kind === 'literal' && parameter.default.value === null
    ? union(type, ofKinds(NULL))
    : type;
}

function widen(before: StaticType, after: StaticType): StaticType {
  if (!(after.kinds & INT)) return after;
  const high =
    after.high > before.high ? (THRESHOLDS.find((bound) => bound >= after.high) ?? after.high) : after.high;
  const low =
    after.low < before.low ? 0 - (THRESHOLDS.find((bound) => -bound <= after.low) ?? -after.low) : after.low;
  return { kinds: after.kinds, low, high };
}
