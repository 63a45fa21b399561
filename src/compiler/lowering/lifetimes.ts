/**
 * Counted lifetimes. A function gets a `life` (see `runtime/lifetimes/activation.ts`), which is told of
 * its variables, its temporaries and its writes, and of the points at which PHP frees things.
 * The other lowerings pass their results through here, and otherwise know nothing of it.
 */
import { calledBuiltin } from '../analysis/callees.js';
import { isCountedVariable, mayHoldObjects } from '../analysis/lifetimes.js';
import { isOrdinaryVariable, type Local } from '../analysis/scope.js';
import type { Call, Expression, Foreach, Statement } from '../syntax/tree.js';
import type { Context } from './context.js';
import type { ModuleContext } from './module-context.js';
import {
  array,
  arrow,
  declare,
  literal,
  method,
  sequence,
  statements,
  throwing,
  tryCatch,
  type Js,
  type JsStatement,
} from './nodes.js';
import type { ElementBase, Owner } from './places.js';
import { nameOf, nameTable } from './variables.js';

type Kind = Expression['kind'];

const CALLS: ReadonlySet<Kind> = new Set(['call', 'methodCall', 'staticCall', 'new']);
const OTHER_RUNS: ReadonlySet<Kind> = new Set(['pipe', 'clone', 'include', 'eval']);
/** What gives a value that an operand has kept already, or that is never freed. */
const NEEDS_NO_KEEPING: ReadonlySet<Kind> = new Set([
  'constant',
  'classConstant',
  'silence',
  'throw',
  'match',
]);
const INSPECTIONS = /^(?:count|strlen|is_(?:array|bool|float|int|null|object|string))$/;
const REBINDS: ReadonlySet<Statement['kind']> = new Set(['unset', 'global', 'static']);

export function lifetimesOf(context: Context): Lifetimes | undefined {
  return context.module.survey.countsLifetimes ? new Lifetimes(context) : undefined;
}

/** What a script calls before it runs. */
export function lifetimesHeader(module: ModuleContext): Js | undefined {
  if (module.survey.countsLifetimes) return module.helper('countLifetimes');
  return module.survey.declaresDestructor ? module.helper('destructAtShutdown') : undefined;
}

export class Lifetimes {
  /** Counts the places where something counted may have been made, changed or dropped. */
  private events = 0;
  /** Counts those among them where one of the function's own variables may have changed. */
  private variableWrites = 0;
  private holds = 0;
  /** How many holds surround the code. */
  private depth = 0;
  private readonly keptValues = new Set<Js>();
  /** The variables whose value is copied and then waits for other operands. */
  private readonly copied = new Set<Expression>();
  /** The arguments of inspections. */
  private readonly inspected = new Set<Expression>();
  /** What starts some lists of statements. */
  private readonly openings = new Map<readonly Statement[], () => Js>();
  private readonly subjects = new Map<Expression, number>();
  /** Whether the statement takes names off their values. */
  private rebinds = false;
  private outermost: Expression | undefined;

  constructor(private readonly context: Context) {}

  private life(name: string, ...values: Js[]): Js {
    this.events++;
    // A destructor may run, which needs the line.
    this.context.raises++;
    return method(this.context.named('life'), name, ...values);
  }

  private keeping(value: Js): Js {
    this.keptValues.add(value);
    return value;
  }

  kept(value: Js): Js {
    const last = value.type === 'SequenceExpression' ? value.expressions.at(-1)! : value;
    return this.keptValues.has(last) || last.type === 'ThisExpression'
      ? value
      : this.keeping(this.life('keep', value));
  }

  argument(node: Expression, value: Js): Js {
    if (this.inspected.has(node)) return value;
    return mayHoldObjects(this.context.typeOf(node)) || node.kind === 'element' || node.kind === 'property'
      ? this.kept(value)
      : value;
  }

  expression(node: Expression, isUsed: boolean, lower: () => Js): Js {
    const isOutermost = this.outermost === undefined;
    this.outermost ??= node;
    for (const operand of copiedOperands(node)) this.copied.add(operand);
    if (this.isInspection(node)) for (const { value } of node.arguments) this.inspected.add(value);
    const { variableWrites } = this;
    const value = lower();
    if (this.writesVariable(node)) this.variableWrites++;
    const lowered = this.counted(node, isUsed, value, variableWrites);
    if (isOutermost) this.outermost = undefined;
    const depth = this.subjects.get(node);
    return depth === undefined ? lowered : this.life('hold', literal(depth), lowered);
  }

  /** `since` is what `variableWrites` was before `node`. */
  private counted(node: Expression, isUsed: boolean, value: Js, since: number): Js {
    const { context } = this;
    if (this.isInspection(node)) {
      this.events++;
      return value;
    }
    if (CALLS.has(node.kind) && !this.isScalarBuiltin(node)) return this.settled(value, since, 'call');
    if (OTHER_RUNS.has(node.kind) || this.writesCounted(node)) {
      this.events++;
      if (!isUsed) return value;
      return node.kind === 'assignReference'
        ? this.readAfterBinding(value, since)
        : this.settled(value, since);
    }
    if (readsFromResult(node)) return this.settled(value, since);
    if (!mayHoldObjects(context.typeOf(node)) || NEEDS_NO_KEEPING.has(node.kind)) return value;
    if (node.kind === 'variable')
      return this.copied.has(node) || node.name === 'GLOBALS' ? this.kept(value) : value;
    this.events++;
    return this.mayFreeMidway(this.outermost!) ? this.kept(value) : value;
  }

  /** With no call, and no write but the one that ends it, nothing is freed before the statement ends. */
  private mayFreeMidway(node: Expression): boolean {
    const { effects } = this.context.facts;
    const isStore = (node.kind === 'assign' || node.kind === 'compoundAssign') && node.target.kind !== 'list';
    return isStore ? effects.hasAny(node.target) || effects.hasAny(node.value) : effects.hasAny(node);
  }

  private settled(value: Js, since: number, start: 'mark' | 'call' = 'mark'): Js {
    return this.keeping(
      this.life(this.variableWrites === since ? 'conclude' : 'settle', this.life(start), value),
    );
  }

  /** The value of `$a = &$b` is read from the box after the destructor of the old value has run. */
  private readAfterBinding(value: Js, since: number): Js {
    const steps = value.type === 'SequenceExpression' ? value.expressions : [value];
    const read = steps.at(-1)!;
    if (read.type !== 'MemberExpression') return this.settled(value, since);
    return this.kept({
      ...read,
      object: this.settled(sequence([...steps.slice(0, -1), read.object as Js]), since),
    });
  }

  /** `count($list)` and the like, which make no temporary. */
  private isInspection(node: Expression): node is Call & { firstClass: false } {
    return (
      node.kind === 'call' &&
      !node.firstClass &&
      INSPECTIONS.test(calledBuiltin(node, this.context.module.survey) ?? '') &&
      node.arguments.every(({ value }) => isOrdinaryVariable(value))
    );
  }

  /** A write to an element is noted where its container is made ready, and a box tells of its own. */
  private writesVariable(node: Expression): boolean {
    if (!('target' in node)) return false;
    if (node.kind === 'assignReference' || node.target.kind === 'list') return true;
    const local = isOrdinaryVariable(node.target) ? this.context.scope.local(node.target.name) : undefined;
    return local?.storage === 'plain' && isCountedVariable(local);
  }

  private isScalarBuiltin(node: Expression): boolean {
    const { context } = this;
    return (
      node.kind === 'call' &&
      calledBuiltin(node, context.module.survey) !== undefined &&
      node.arguments.length > 0 &&
      ![node, ...node.arguments.map(({ value }) => value)].some((part) =>
        mayHoldObjects(context.typeOf(part)),
      )
    );
  }

  private writesCounted(node: Expression): boolean {
    if (!('target' in node)) return false;
    return !isOrdinaryVariable(node.target) || isCountedVariable(this.context.scope.local(node.target.name));
  }

  /** An expression whose value is dropped. */
  effect(lower: () => Js): Js {
    const { events, variableWrites } = this;
    const lowered = lower();
    if (this.rebinds || this.variableWrites !== variableWrites)
      return sequence([lowered, this.life('sweep')]);
    return this.events === events ? lowered : sequence([lowered, this.life('tidy')]);
  }

  condition(lower: () => Js): Js {
    const { events, variableWrites } = this;
    const lowered = lower();
    return this.events === events ? lowered : this.settled(lowered, variableWrites);
  }

  /** `base`, as the container of the element `key`. */
  elementBase(node: Expression, base: ElementBase, key: Js): ElementBase {
    if (!mayHoldObjects(this.context.typeOf(node))) return base;
    if (isOrdinaryVariable(node) && this.context.scope.local(node.name).storage === 'plain')
      this.variableWrites++;
    return {
      read: () => base.read(),
      peek: () => base.peek(),
      descend: (purpose) => base.descend(purpose),
      container: (...access) => this.life('element', base.container(...access), key),
      unsetBase: () => this.life('element', base.unsetBase(), key),
    };
  }

  /** `write` changes the element `key` of a plain variable. If it copies the array, the copy is read whole. */
  elementWrite(root: Local, key: Js, write: Js): Js {
    if (isCountedVariable(root)) this.variableWrites++;
    return isCountedVariable(root)
      ? sequence([this.life('element', nameOf(this.context, root), key), write])
      : write;
  }

  propertyOwner(owner: Owner): Owner {
    return {
      read: () => owner.read(),
      peek: () => owner.peek(),
      descend: (purpose) => this.life('property', owner.descend(purpose)),
    };
  }

  lent(alias: Js): Js {
    return this.keeping(this.life('lend', alias));
  }

  returned(node: Expression | undefined, value: Js): Js {
    return node !== undefined && mayHoldObjects(this.context.typeOf(node)) ? this.returning(value) : value;
  }

  returning(value: Js): Js {
    return this.life('returning', value);
  }

  /** The subject of a `foreach`, whose hold `statement` has made room for. */
  loopSubject(node: Foreach, subject: Js): Js {
    const depth = literal(this.depth - 1);
    this.openings.set(node.body, () => this.life('pass', depth));
    return this.life('loop', depth, subject);
  }

  /** A `finally` block, during which the exception in `pending` must live. */
  cleanup(pending: Js, lower: () => JsStatement[]): JsStatement[] {
    this.holds++;
    const hold = this.life('hold', literal(this.depth++), pending);
    const body = [...statements(sequence([hold, this.life('sweep')])), ...lower()];
    this.depth--;
    return body;
  }

  opening(body: readonly Statement[]): JsStatement[] {
    const open = this.openings.get(body);
    this.openings.delete(body);
    return open === undefined ? [] : statements(open());
  }

  statement(node: Statement, lower: () => JsStatement[]): JsStatement[] {
    const { depth, holds } = this;
    const sweepHolds = (): Js => this.life('sweep', literal(depth));
    if (node.kind === 'try') for (const { body } of node.catches) this.openings.set(body, sweepHolds);
    const holdsSubject = node.kind === 'switch' && mayHoldObjects(this.context.typeOf(node.subject));
    if (holdsSubject && node.subject.kind !== 'variable') this.subjects.set(node.subject, depth);
    if (holdsSubject || node.kind === 'foreach') {
      this.depth++;
      this.holds++;
    }
    this.rebinds = REBINDS.has(node.kind);
    const lowered = lower();
    this.rebinds = false;
    this.depth = depth;
    // `break` and `goto` may have left any of the loops inside.
    return this.holds !== holds || node.kind === 'label'
      ? [...lowered, ...statements(sweepHolds())]
      : lowered;
  }

  /** Whether the function needs a `life`, and so a frame. */
  get isNeeded(): boolean {
    return this.events > 0 || this.context.scope.isGenerator || this.variables().length > 0;
  }

  private variables(): Js[] {
    const { context } = this;
    if (context.scope.isDynamic) return [nameTable(context)];
    return [...context.scope.locals.values()]
      .filter((local) => local.storage !== 'global' && isCountedVariable(local))
      .map((local) => nameOf(context, local));
  }

  /** The code of a function or a file. Once `setup` has run, all of its variables exist. */
  enclose(setup: JsStatement[], body: JsStatement[]): JsStatement[] {
    const { context } = this;
    if (!this.isNeeded) return [...setup, ...body];
    if (context.scope.isGenerator)
      for (const { statement } of context.exits)
        statement.argument = this.life('generator', statement.argument!);
    const variables = this.variables();
    const tracking =
      variables.length === 0 ? [] : statements(this.life('track', arrow([], array(variables))));
    const thrown = context.named('thrown');
    return [
      declare('const', [context.named('life'), context.call('activate')]),
      tryCatch(
        [...setup, ...tracking, ...body],
        [thrown, [throwing(this.life('unwind', thrown))]],
        statements(this.life('end')),
      ),
    ];
  }
}

/** In `make()->name`, the object goes as soon as it has been read. */
function readsFromResult(node: Expression): boolean {
  if (node.kind === 'property') return CALLS.has(node.object.kind);
  return node.kind === 'element' && CALLS.has(node.base.kind);
}

function copiedOperands(node: Expression): Expression[] {
  switch (node.kind) {
    case 'methodCall':
      return [node.object];
    case 'call':
      return node.callee.kind === 'name' ? [] : [node.callee];
    case 'array':
      return node.items.flatMap((item) => (item === null ? [] : [item.value]));
    case 'assign':
      return node.target.kind === 'list' ? [node.value] : [];
    case 'pipe':
      return [node.value];
    case 'yieldFrom':
      return [node.operand];
    default:
      return [];
  }
}
