/**
 * A way through a small function that needs no frame, since under its guards nothing can be raised:
 *
 *     if (isInt32(x)) return x * 3;
 *     enterClosure(this, x);
 *     …
 *
 * It stores nothing until every guard has held, so the ordinary code can always start afresh.
 */
import { isPromoted } from '../analysis/callees.js';
import { isScalarLiteral } from '../analysis/constants.js';
import { mayHoldObjects } from '../analysis/lifetimes.js';
import { isOrdinaryVariable } from '../analysis/scope.js';
import { admittedKinds, declaredType, INT, MIXED, type StaticType } from '../analysis/static-type.js';
import type { Expression, FunctionNode, If, Parameter, Statement, TypeNode } from '../syntax/tree.js';
import { lowerCondition } from './coercions.js';
import type { Context } from './context.js';
import { requiredCount } from './descriptions.js';
import { lowerExpression } from './expressions.js';
import { directStore, IS_REGULAR, ownField } from './fields.js';
import {
  allOf,
  assign,
  binary,
  conditional,
  hasJsType,
  literal,
  logical,
  member,
  not,
  returning,
  sequence,
  statements,
  THIS,
  UNDEFINED,
  when,
  type Js,
  type JsStatement,
} from './nodes.js';
import { promotion } from './parameters.js';
import { QuietExpressions } from './quiet-expressions.js';
import { checkedType } from './returns.js';
import { isAdmitted, typeTest } from './type-tests.js';
import { isIndexed } from './updates.js';
import { boxOf, holdsBareFloat, nameOf } from './variables.js';

/** In a longer function, an early `return` is seldom the usual way out. */
const MOST_STATEMENTS = 8;

export interface LoweredShortcut {
  readonly code: JsStatement[];
  /** Whether it has every branch of the function. */
  readonly isWhole: boolean;
}

export function lowerShortcut(context: Context, node: FunctionNode): LoweredShortcut | undefined {
  const { scope } = context;
  const isPlain =
    !(scope.isGenerator || scope.isDynamic || node.returnsReference) &&
    context.module.ticks === 0 &&
    node.body!.length <= MOST_STATEMENTS &&
    node.parameters.every(({ name, variadic }) => !variadic && scope.local(name).storage === 'plain');
  if (!isPlain) return undefined;
  // It frees nothing, and so needs no `life`.
  const { lifetimes } = context;
  context.lifetimes = undefined;
  const shortcut = context.withTemporaries(() =>
    context.tentatively(() => new Shortcut(context).lower(node)),
  );
  context.lifetimes = lifetimes;
  return shortcut;
}

class Shortcut {
  private readonly expressions: QuietExpressions;
  private isWhole = true;

  constructor(private readonly context: Context) {
    this.expressions = new QuietExpressions(context);
  }

  lower({ parameters, body }: FunctionNode): LoweredShortcut | undefined {
    const defaults = parameters
      .slice(requiredCount(parameters))
      .flatMap((parameter) => this.applyDefault(parameter));
    const unboxings = parameters.flatMap((parameter) => this.unbox(parameter));
    const promotions = parameters.filter(isPromoted).map(promotion);
    const path = this.path([...promotions, ...body!]);
    if (path === undefined) return undefined;
    const tests = parameters.map((parameter) => this.argumentTest(parameter));
    if (tests.includes(undefined)) return undefined;
    const code = [...defaults, ...unboxings, ...guardedBy(tests.flat() as Js[], path)];
    return { code, isWhole: this.isWhole };
  }

  /** Into a temporary, since a frame must record the argument as missing. */
  private applyDefault({ name, default: initial }: Parameter): JsStatement[] {
    const { context } = this;
    const local = context.scope.local(name);
    const isEmptyArray = initial?.kind === 'array' && initial.items.length === 0;
    if (!initial || !(isEmptyArray || isScalarLiteral(initial)) || holdsBareFloat(local)) return [];
    const [argument, temporary] = [nameOf(context, local), context.temporary()];
    this.expressions.standIns.set(local, temporary);
    const value = this.expressions.lower(() => lowerExpression(context, initial))!;
    return statements(assign(temporary, conditional(binary(argument, '===', UNDEFINED), value, argument)));
  }

  /** So that a whole float, which comes boxed, takes the shortcut too. */
  private unbox({ name }: Parameter): JsStatement[] {
    const { context } = this;
    const local = context.scope.local(name);
    if (!holdsBareFloat(local) || !context.module.inlinesGuards) return [];
    const temporary = context.temporary();
    this.expressions.standIns.set(local, context.module.call('float', temporary));
    return statements(assign(temporary, context.module.call('plainNumber', nameOf(context, local))));
  }

  private argumentTest({ name, type }: Parameter): Js[] | undefined {
    const { context, expressions } = this;
    const local = context.scope.local(name);
    const value = expressions.standIns.get(local) ?? nameOf(context, local);
    if (context.isCallOf('float', value)) return [binary(value.arguments[0], '===', value.arguments[0])];
    if (holdsBareFloat(local)) return [hasJsType(value, 'number')];
    const isUntyped = type === undefined || (type.kind === 'keywordType' && type.name === 'mixed');
    if (expressions.isGuardedAsInt(local, value) && (isUntyped || admittedKinds(type) & INT)) return [];
    if (isUntyped) return expressions.standIns.has(local) ? [] : [binary(value, '!==', UNDEFINED)];
    const test = typeTest(context, value, type);
    return test && [test];
  }

  /** Statements that return, or else fall through having done nothing. */
  private path(nodes: (Statement | Expression)[]): JsStatement[] | undefined {
    const [first, ...rest] = nodes;
    if (first?.kind === 'if') return this.fork(first, rest);
    const returned = first?.kind === 'return' ? first.value : undefined;
    if (returned?.kind !== 'conditional' || returned.then === undefined) return this.straight(nodes);
    const [then, otherwise] = [returned.then, returned.otherwise].map((value) => [
      { ...first, value } as Statement,
    ]);
    return this.fork({ kind: 'if', test: returned.test, then, otherwise, span: returned.span }, []);
  }

  private fork(node: If, rest: (Statement | Expression)[]): JsStatement[] | undefined {
    const { context, expressions } = this;
    const last = node.then.at(-1);
    const leaves =
      last?.kind === 'return' || (last?.kind === 'expression' && last.expression.kind === 'throw');
    if (!leaves || !expressions.admitCondition(node.test)) return undefined;
    const test = expressions.lower(() => lowerCondition(context, node.test));
    if (test === undefined) return undefined;
    const guards = expressions.guards.splice(0);
    const [then, otherwise] = [node.then, [...(node.otherwise ?? []), ...rest]].map((branch) =>
      context.tentatively(() => expressions.branch(() => this.path(branch))),
    );
    if (then && otherwise) return guardedBy(guards, [when(test, then, otherwise)]);
    this.isWhole = false;
    const taken = then ?? otherwise;
    return taken && guardedBy([...guards, then ? test : not(test)], taken);
  }

  /** Stores, and then a `return` or the end of the body. */
  private straight(nodes: (Statement | Expression)[]): JsStatement[] | undefined {
    const { context, expressions } = this;
    const steps: JsStatement[] = [];
    const end = nodes.findIndex(({ kind }) => kind === 'return');
    for (const node of end < 0 ? nodes : nodes.slice(0, end)) {
      const store = this.store(node.kind === 'expression' ? node.expression : node);
      if (store === undefined) return undefined;
      steps.push(...statements(store));
    }
    const last = nodes[end];
    const value = last?.kind === 'return' ? last.value : undefined;
    const type = checkedType(context);
    const result = value === undefined ? (type ? undefined : literal(null)) : this.result(value, type);
    return result && guardedBy(expressions.guards.splice(0), [...steps, returning(result)]);
  }

  private result(node: Expression, type: TypeNode | undefined): Js | undefined {
    const isStore = node.kind === 'assign' || node.kind === 'compoundAssign';
    const value = isStore ? (type ? undefined : this.store(node)) : this.valueOfType(node, type);
    const isKept = this.isCounted(this.expressions.types.of(node)) && this.isCounted(declaredType(type));
    return value && isKept ? this.context.call('keptByCaller', value) : value;
  }

  private isCounted(type: StaticType): boolean {
    return this.context.module.survey.countsLifetimes && mayHoldObjects(type);
  }

  /** Losing a counted value could run a destructor. */
  private guardOverwrite(place: Js, type: StaticType): void {
    if (this.isCounted(type))
      this.expressions.guards.push(
        logical(not(hasJsType(place, 'object')), '||', binary(place, '===', literal(null))),
      );
  }

  private valueOfType(node: Expression, type: TypeNode | undefined): Js | undefined {
    const { context, expressions } = this;
    const value = expressions.quiet(node);
    if (!value || !type || isAdmitted(context, node, expressions.types.of(node), type)) return value;
    const setup: Js[] = [];
    const atom = context.reusable(value, setup);
    const test = typeTest(context, atom, type);
    if (test) expressions.guards.push(sequence([...setup, test]));
    return test && atom;
  }

  /** An assignment to a property of `$this`, or to a variable that is captured by reference. */
  private store(node: Statement | Expression): Js | undefined {
    const { context, expressions } = this;
    if (node.kind !== 'assign' && node.kind !== 'compoundAssign' && node.kind !== 'update') return undefined;
    const { target } = node;
    if (node.kind === 'compoundAssign' && isIndexed(context, target)) return undefined;
    const assigned = assignedValue(node);
    if (isOrdinaryVariable(target)) {
      const local = context.scope.local(target.name);
      const value = local.capture === 'reference' && local.storage === 'boxed' && expressions.quiet(assigned);
      if (!value) return undefined;
      expressions.stored.add('');
      expressions.guards.push(binary(member(boxOf(context, local), 'constraint'), '===', literal(null)));
      this.guardOverwrite(member(boxOf(context, local), 'value'), MIXED);
      return assign(member(boxOf(context, local), 'value'), value);
    }
    if (target.kind !== 'property') return undefined;
    const declared = ownField(context, target);
    if (declared === undefined || declared.hooks.length > 0 || expressions.stored.has(declared.name))
      return undefined;
    // A promoted parameter has been tested as an argument.
    const value = this.valueOfType(assigned, node.span === declared.span ? undefined : declared.type);
    if (value === undefined) return undefined;
    const { guards, field, stored } = directStore(
      context,
      target,
      declared,
      value,
      expressions.types.of(assigned),
    );
    if (!expressions.guards.includes(IS_REGULAR)) expressions.guards.push(IS_REGULAR);
    expressions.guards.push(...guards);
    expressions.stored.add(declared.name);
    const type = declaredType(declared.type);
    this.guardOverwrite(field, type);
    const isGain = this.isCounted(type) && this.isCounted(expressions.types.of(assigned));
    return assign(field, isGain ? context.call('gainedBy', THIS, stored) : stored);
  }
}

/** `$x += 2` assigns `$x + 2`. For an int, which is all that the guards let through, `$x++` assigns `$x + 1`. */
function assignedValue(
  node: Extract<Expression, { kind: 'assign' | 'compoundAssign' | 'update' }>,
): Expression {
  const { target: left, span } = node;
  if (node.kind === 'assign') return node.value;
  if (node.kind === 'compoundAssign')
    return { kind: 'binary', operator: node.operator, left, right: node.value, span };
  const operator = node.operator === '++' ? '+' : '-';
  return { kind: 'binary', operator, left, right: { kind: 'int', value: 1, span }, span };
}

function guardedBy(guards: Js[], body: JsStatement[]): JsStatement[] {
  if (guards.length === 0) return body;
  const [only] = body;
  const isLoneIf = body.length === 1 && only.type === 'IfStatement' && !only.alternate;
  const test = allOf(isLoneIf ? [...guards, only.test] : guards);
  return [isLoneIf ? { ...only, test } : when(test, body)];
}
