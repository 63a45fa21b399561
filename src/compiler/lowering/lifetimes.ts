/**
 * Counted lifetimes. A function gets a `life` (see `runtime/lifetimes/activation.ts`), which is told of
 * its variables, its temporaries and its writes, and of the points at which PHP frees things.
 * The other lowerings pass their results through here, and otherwise know nothing of it.
 */
import { isThis } from '../analysis/callees.js';
import { isCountedVariable, mayHoldObjects } from '../analysis/lifetimes.js';
import { isOrdinaryVariable, type Local } from '../analysis/scope.js';
import type { Expression, Foreach, Property, Statement } from '../syntax/tree.js';
import type { Context } from './context.js';
import {
  copiedOperands,
  isCountedCall,
  isInspection,
  isScalarField,
  isSteady,
  mayFreeMidway,
  readsFromResult,
  receiverOf,
  writesCounted,
} from './counted-operands.js';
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

const OTHER_RUNS: ReadonlySet<Kind> = new Set(['pipe', 'clone', 'include', 'eval']);
/** What gives a value that an operand has kept already, or that is never freed. */
const NEEDS_NO_KEEPING: ReadonlySet<Kind> = new Set([
  'constant',
  'classConstant',
  'silence',
  'throw',
  'match',
]);
const REBINDS: ReadonlySet<Statement['kind']> = new Set(['unset', 'global', 'static']);

/** How far the lowering had come before an expression. */
interface Checkpoint {
  readonly events: number;
  readonly writes: number;
}

export function lifetimesOf(context: Context): Lifetimes | undefined {
  return context.module.survey.countsLifetimes ? new Lifetimes(context) : undefined;
}

/** What a script calls before it runs. */
export function lifetimesHeader(module: ModuleContext): Js | undefined {
  if (module.survey.countsLifetimes) return module.helper('countLifetimes');
  return module.survey.declaresDestructor ? module.helper('destructAtShutdown') : undefined;
}

export class Lifetimes {
  private usesLife = false;
  /** Counts the places where something counted may have been made, changed or dropped, but for those that are settled. */
  private events = 0;
  /** The function's own variables that those may have changed; `undefined` stands for any. */
  private readonly written: (Local | undefined)[] = [];
  /** The position of each variable in the list that `track` is given. */
  private positions: Map<Local, number> | undefined;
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
    this.usesLife = true;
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
    if (this.inspected.has(node) || this.isSteady(node)) return value;
    return mayHoldObjects(this.context.typeOf(node)) || node.kind === 'element' || node.kind === 'property'
      ? this.kept(value)
      : value;
  }

  private isSteady(node: Expression): boolean {
    return this.outermost !== undefined && isSteady(this.context, node, this.outermost);
  }

  expression(node: Expression, isUsed: boolean, lower: () => Js): Js {
    const isOutermost = this.outermost === undefined;
    this.outermost ??= node;
    for (const operand of copiedOperands(node)) this.copied.add(operand);
    if (isInspection(this.context, node)) for (const { value } of node.arguments) this.inspected.add(value);
    const since = this.checkpoint();
    const value = lower();
    this.noteWrite(node);
    const lowered = this.counted(node, isUsed, value, since);
    if (isOutermost) this.outermost = undefined;
    const depth = this.subjects.get(node);
    return depth === undefined ? lowered : this.life('hold', literal(depth), lowered);
  }

  private checkpoint(): Checkpoint {
    return { events: this.events, writes: this.written.length };
  }

  private counted(node: Expression, isUsed: boolean, value: Js, since: Checkpoint): Js {
    const { context } = this;
    if (isInspection(context, node)) {
      this.events++;
      return value;
    }
    if (isCountedCall(context, node)) {
      const call = this.settled(value, since, this.keepsReceiver(node) ? 'callOn' : 'call');
      return mayHoldObjects(context.typeOf(node)) ? call : this.leavingNothing(call, since);
    }
    if (OTHER_RUNS.has(node.kind) || writesCounted(context, node)) {
      this.events++;
      if (!isUsed) return value;
      return node.kind === 'assignReference'
        ? this.readAfterBinding(value, since)
        : this.settled(value, since);
    }
    if (readsFromResult(node)) return this.settled(value, since);
    if (!mayHoldObjects(context.typeOf(node)) || NEEDS_NO_KEEPING.has(node.kind)) return value;
    if (node.kind === 'variable')
      return (this.copied.has(node) && !this.isSteady(node)) || node.name === 'GLOBALS'
        ? this.kept(value)
        : value;
    this.events++;
    return mayFreeMidway(context, this.outermost!) ? this.kept(value) : value;
  }

  private keepsReceiver(call: Expression): boolean {
    const receiver = receiverOf(call);
    return (
      receiver !== undefined &&
      !isThis(receiver) &&
      !this.isSteady(receiver) &&
      mayHoldObjects(this.context.typeOf(receiver))
    );
  }

  private settled(value: Js, since: Checkpoint, start: 'mark' | 'call' | 'callOn' = 'mark'): Js {
    return this.keeping(
      this.life(this.written.length === since.writes ? 'conclude' : 'settle', this.life(start), value),
    );
  }

  /** For a settled expression whose value is a scalar: the code around it has nothing of it to tidy. */
  private leavingNothing(value: Js, since: Checkpoint): Js {
    this.events = since.events;
    this.written.length = since.writes;
    return value;
  }

  /** The value of `$a = &$b` is read from the box after the destructor of the old value has run. */
  private readAfterBinding(value: Js, since: Checkpoint): Js {
    const steps = value.type === 'SequenceExpression' ? value.expressions : [value];
    const read = steps.at(-1)!;
    if (read.type !== 'MemberExpression') return this.settled(value, since);
    return this.kept({
      ...read,
      object: this.settled(sequence([...steps.slice(0, -1), read.object as Js]), since),
    });
  }

  /** A write to an element is noted where its container is made ready, and a box tells of its own. */
  private noteWrite(node: Expression): void {
    if (!('target' in node)) return;
    const local = isOrdinaryVariable(node.target) ? this.context.scope.local(node.target.name) : undefined;
    if (node.kind === 'assignReference' || node.target.kind === 'list') this.written.push(undefined);
    else if (local?.storage === 'plain' && isCountedVariable(local)) this.written.push(local);
  }

  /** An expression whose value is dropped. */
  effect(lower: () => Js): Js {
    const since = this.checkpoint();
    const lowered = lower();
    const written = new Set(this.written.slice(since.writes));
    if (this.rebinds || written.size > 0) return sequence([lowered, this.sweeping(written)]);
    return this.events === since.events ? lowered : sequence([lowered, this.life('tidy')]);
  }

  /** Most statements write one variable, and then the others need not be read. */
  private sweeping(written: ReadonlySet<Local | undefined>): Js {
    const [only] = written;
    this.positions ??= new Map(this.trackedLocals().map((local, position) => [local, position]));
    const position = only && written.size === 1 && !this.rebinds ? this.positions.get(only) : undefined;
    return position === undefined
      ? this.life('sweep')
      : this.life('assigned', literal(position), nameOf(this.context, only!));
  }

  condition(lower: () => Js): Js {
    const since = this.checkpoint();
    const lowered = lower();
    return this.events === since.events ? lowered : this.leavingNothing(this.settled(lowered, since), since);
  }

  /** `base`, as the container of the element `key`. */
  elementBase(node: Expression, base: ElementBase, key: Js): ElementBase {
    if (!mayHoldObjects(this.context.typeOf(node))) return base;
    const root = isOrdinaryVariable(node) ? this.context.scope.local(node.name) : undefined;
    if (root?.storage === 'plain') this.written.push(root);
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
    if (!isCountedVariable(root)) return write;
    this.written.push(root);
    return sequence([this.life('element', nameOf(this.context, root), key), write]);
  }

  propertyOwner(node: Property, owner: Owner): Owner {
    if (isScalarField(this.context, node)) return owner;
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
    return this.usesLife || this.events > 0 || this.context.scope.isGenerator || this.variables().length > 0;
  }

  private trackedLocals(): Local[] {
    const { isDynamic, locals } = this.context.scope;
    return isDynamic
      ? []
      : [...locals.values()].filter((local) => local.storage !== 'global' && isCountedVariable(local));
  }

  private variables(): Js[] {
    const { context } = this;
    if (context.scope.isDynamic) return [nameTable(context)];
    return this.trackedLocals().map((local) => nameOf(context, local));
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
