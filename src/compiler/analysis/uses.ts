/** Finds how each variable of a scope is used: what is written to it, and what may alias it. */
import type { BinaryOperator, Closure, Expression, Node, Parameter, Variable } from '../syntax/tree.js';
import { forEachChild } from '../syntax/walk.js';
import { forgetsArgument } from './callbacks.js';
import {
  ARGUMENT_READERS,
  calledBuiltin,
  isKeyword,
  isPromoted,
  passingOf,
  SCOPE_READERS,
  type Invocation,
} from './callees.js';
import { compactedLocals } from './compaction.js';
import { isLoop } from './heat.js';
import {
  isExpression,
  isOrdinaryVariable,
  parallelAssignment,
  patternTakesReferences,
  Scope,
  SUPERGLOBALS,
  type Definition,
  type Local,
} from './scope.js';
import { MIXED } from './static-type.js';
import { bindsElement, OFFSET_READERS } from './survey.js';

export function findUses(scope: Scope, body: readonly Node[]): void {
  const finder = new UseFinder(scope);
  scope.runsOften = scope.node !== undefined && scope.survey.heat.isHot(scope.node);
  scope.node?.parameters.forEach((parameter) => finder.parameter(parameter));
  if (scope.node?.kind === 'closure') {
    for (const { name, byReference } of scope.node.uses) {
      const local = scope.local(name);
      local.capture = byReference ? 'reference' : 'value';
      local.isAliased = byReference;
    }
  }
  body.forEach(finder.visit);
}

class UseFinder {
  private loopDepth = 0;

  constructor(private readonly scope: Scope) {}

  parameter(parameter: Parameter): void {
    const local = this.scope.local(parameter.name);
    local.parameter = parameter;
    local.isAliased = parameter.byReference && !parameter.variadic;
    local.isRebound = local.isAliased && isPromoted(parameter);
    if (parameter.default !== undefined) this.visit(parameter.default);
  }

  readonly visit = (node: Node): void => {
    if (node.kind === 'closure') return this.closure(node);
    if (node.kind === 'function' || node.kind === 'class') return;
    const outerDepth = this.loopDepth;
    if (isLoop(node)) this.loopDepth++;
    // Children first, so that the names keep the order of the source.
    forEachChild(node, this.visit);
    this.note(node);
    this.loopDepth = outerDepth;
  };

  private note(node: Node): void {
    const { scope } = this;
    scope.bindsElements ||= bindsElement(node);
    switch (node.kind) {
      case 'variable':
        if (isOrdinaryVariable(node)) scope.local(node.name).escapes++;
        else scope.usesThis ||= (node as { name: string }).name === 'this';
        break;
      case 'expression':
        this.statement(node.expression);
        break;
      case 'dynamicVariable':
      case 'include':
      case 'eval':
        scope.isDynamic = true;
        break;
      case 'element':
        this.usedAsArray(node.base);
        break;
      case 'assign':
        if (patternTakesReferences(node.target)) this.referenced(node.value);
        for (const [target, value] of parallelAssignment(node.target, node.value) ?? [
          [node.target, node.value],
        ])
          this.written(target, value);
        break;
      case 'binary':
        this.operation(node.operator, node.left, node.right);
        break;
      case 'compoundAssign':
      case 'coalesceAssign':
        if (node.kind === 'compoundAssign') this.operation(node.operator, node.target, node.value);
        this.written(node.target, node);
        if (isOrdinaryVariable(node.target)) scope.local(node.target.name).isEdited = true;
        break;
      case 'update':
        this.written(node.target, { ...node, prefix: true });
        break;
      case 'assignReference':
        this.bound(node.target);
        this.bound(node.source);
        break;
      case 'arrayItem':
        if (node.byReference) this.bound(node.value);
        break;
      case 'foreach':
        this.usedAsArray(node.subject);
        if (node.byReference || patternTakesReferences(node.value)) this.referenced(node.subject);
        if (node.byReference) this.bound(node.value);
        else this.written(node.value, MIXED);
        if (node.key !== undefined) this.written(node.key, MIXED);
        break;
      case 'catch':
        if (node.variable !== undefined) this.written(node.variable, MIXED);
        break;
      case 'global':
        node.variables.forEach((variable) => this.bound(variable));
        break;
      case 'static':
        scope.statics.push(node);
        this.bound(node.variable);
        break;
      case 'unset':
        for (const target of node.targets) {
          if (isOrdinaryVariable(target)) scope.local(target.name).isUnset = true;
          else this.written(target, MIXED);
        }
        break;
      case 'return':
      case 'yield':
        if (scope.node?.returnsReference && node.value !== undefined) this.bound(node.value);
        scope.isGenerator ||= node.kind === 'yield';
        break;
      case 'yieldFrom':
        scope.isGenerator = true;
        break;
      case 'throw':
        scope.hasThrow = true;
        break;
      case 'goto':
        scope.hasGoto = true;
        break;
      case 'try':
        scope.hasFinally ||= node.finally !== undefined;
        break;
      case 'staticCall':
        scope.takesItself ||= typeof node.name === 'string' && /^getCurrent$/i.test(node.name);
        this.invocation(node);
        break;
      case 'call':
      case 'methodCall':
      case 'new':
        this.invocation(node);
        break;
    }
  }

  private invocation(node: Invocation): void {
    const { scope } = this;
    const builtin = calledBuiltin(node, scope.survey) ?? '';
    if (SCOPE_READERS.has(builtin)) {
      const compacted = compactedLocals(node, scope);
      scope.isDynamic ||= compacted === undefined;
      for (const local of compacted ?? []) local.escapes++;
    }
    if (node.kind === 'call' && !node.firstClass && node.callee.kind === 'variable') {
      this.onlyCalled(node.callee);
      this.called(node.callee);
    }
    if (node.kind === 'methodCall' && typeof node.name !== 'string') this.namesMethod(node.name);
    if (builtin === 'method_exists' && node.arguments.length === 2) this.namesMethod(node.arguments[1].value);
    scope.runsOften ||= callsItself(node, scope);
    scope.usesArguments ||= ARGUMENT_READERS.has(builtin);
    if (node.kind === 'call' && node.callee.kind === 'closure' && !node.firstClass)
      scope.closures.get(node.callee)!.runsAfter = node.arguments;
    passingOf(node, scope).forEach((passing, position) => {
      const { value } = node.arguments[position];
      if (position === 0 && (builtin === 'count' || OFFSET_READERS.has(builtin))) this.usedAsArray(value);
      if (builtin === 'strlen' && isOrdinaryVariable(value)) scope.local(value.name).isLikelyString = true;
      if (value.kind === 'closure' && forgetsArgument(node, position, scope))
        scope.closures.get(value)!.runsAfter = node.arguments.slice(position + 1);
      if (this.holdsClosure(value) && forgetsArgument(node, position, scope)) this.onlyCalled(value);
      if (builtin !== '' && forgetsArgument(node, position, scope)) this.called(value);
      if (builtin === '' && isOrdinaryVariable(value)) this.passed(scope.local(value.name));
      if (passing === 'value') return;
      if (builtin === '' && isOrdinaryVariable(value)) scope.local(value.name).mayBeKept = true;
      if (passing === 'unknown' && isOrdinaryVariable(value)) this.lent(value);
      else this.referenced(value);
    });
  }

  private namesMethod(node: Expression): void {
    const { scope } = this;
    scope.methodNames.add((isOrdinaryVariable(node) && scope.local(node.name).definitions.at(-1)) || node);
  }

  private lent(node: Variable): void {
    const local = this.scope.local(node.name);
    local.lentFrom = Math.min(local.lentFrom, this.loopDepth > 0 ? 0 : node.span.start);
    this.written(node, MIXED);
  }

  private operation(operator: BinaryOperator, left: Expression, right: Expression): void {
    const { scope } = this;
    scope.masksWords ||= operator === '&' && right.kind === 'int' && right.value >= 2 ** 31;
    if (!/^(?:[-+*/%&|^]|<<|>>)$/.test(operator) || right.kind === 'array') return;
    for (const side of [left, right])
      if (isOrdinaryVariable(side)) scope.local(side.name).isCalculatedWith = true;
  }

  private statement(node: Expression): void {
    if (node.kind !== 'assign' || node.value.kind !== 'closure' || !isOrdinaryVariable(node.target)) return;
    this.scope.closures.get(node.value)!.keptIn = this.scope.local(node.target.name);
    this.onlyCalled(node.target);
  }

  /** As far as the code so far shows. */
  private holdsClosure(node: Expression): boolean {
    const last = isOrdinaryVariable(node) ? this.scope.local(node.name).definitions.at(-1) : undefined;
    return isExpression(last) && last.kind === 'closure';
  }

  private onlyCalled(node: Expression): void {
    if (isOrdinaryVariable(node)) this.scope.local(node.name).escapes--;
  }

  private passed(local: Local): void {
    local.isPassed = true;
    local.isPassedInLoop ||= this.loopDepth > 0;
  }

  private called(node: Expression): void {
    if (isOrdinaryVariable(node)) this.scope.local(node.name).isCalled = true;
  }

  private closure(node: Closure): void {
    const inner = new Scope(this.scope.survey, node);
    findUses(inner, node.body);
    if (node.arrow) {
      for (const local of inner.locals.values())
        if (!local.parameter && !SUPERGLOBALS.has(local.name)) local.capture = 'value';
    }
    for (const { name, capture } of inner.captures) {
      const outer = this.scope.local(name);
      if (capture === 'reference') outer.isAliased = outer.isCapturedByReference = true;
      outer.escapes++;
    }
    this.scope.usesThis ||= inner.usesThis;
    this.scope.closures.set(node, inner);
  }

  private written(target: Expression, definition: Definition): void {
    if (isOrdinaryVariable(target)) {
      const local = this.scope.local(target.name);
      local.definitions.push(definition);
      local.isEdited ||= definition === 'element';
      local.isAssignedInLoop ||= this.loopDepth > 0;
    } else if (target.kind === 'element') {
      if (this.loopDepth > 0 && target.key !== undefined && isOrdinaryVariable(target.base))
        this.scope.local(target.base.name).isOverwrittenInLoop = true;
      this.written(target.base, 'element');
    } else if (target.kind === 'list')
      for (const item of target.items) if (item !== null) this.written(item.value, MIXED);
  }

  private referenced(node: Expression): void {
    if (isOrdinaryVariable(node)) this.scope.local(node.name).isAliased = true;
    else if (node.kind === 'element') {
      this.written(node, MIXED);
      this.scope.referencedElements.add(node);
    }
  }

  private bound(node: Expression): void {
    this.referenced(node);
    if (isOrdinaryVariable(node)) this.scope.local(node.name).isRebound = true;
  }

  private usedAsArray(node: Expression): void {
    if (isOrdinaryVariable(node)) this.scope.local(node.name).isUsedAsArray = true;
  }
}

/** A guess, which decides only how long the code is. */
function callsItself(node: Invocation, scope: Scope): boolean {
  const own = scope.node;
  if (node.kind === 'new' || own === undefined) return false;
  if (node.kind !== 'call')
    return (
      own.kind === 'method' &&
      node.name === own.name &&
      !(node.kind === 'staticCall' && isKeyword(node.class, 'parent'))
    );
  if (node.callee.kind === 'variable') return scope.locals.get(node.callee.name)?.capture === 'reference';
  return own.kind === 'function' && node.callee.kind === 'name' && node.callee.resolved === own.name;
}
