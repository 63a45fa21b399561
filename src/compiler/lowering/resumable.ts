/**
 * A generator's body as a plain function that is called again for each step, which V8 runs faster than
 * it resumes a `function*`. The statements keep their shape. A `yield` returns, noting its number; the next
 * call gets that number as `point`, skips everything on the way down to that `yield`, and clears it there:
 *
 *     if (!point) i = 0;
 *     for (; point || i < n; i++) {
 *       if (!point) return steps.pause(1, i);
 *       point = 0;
 *     }
 */
import type * as t from '@babel/types';
import { FLOAT } from '../analysis/static-type.js';
import type { Context } from './context.js';
import {
  arrow,
  assign,
  binary,
  block,
  conditional,
  declare,
  id,
  leadingUpTo,
  literal,
  logical,
  member,
  method,
  not,
  returning,
  statements,
  UNDEFINED,
  when,
  type Js,
  type JsStatement,
} from './nodes.js';

/** A step tests its way past every earlier `yield`, and a compiled template has hundreds. */
const MOST_YIELDS = 16;

type Pause = t.ExpressionStatement & { expression: t.YieldExpression };

function isPause(node: JsStatement): node is Pause {
  return node.type === 'ExpressionStatement' && node.expression.type === 'YieldExpression';
}

function isLoop({ type }: JsStatement): boolean {
  return type === 'ForStatement' || type === 'WhileStatement' || type === 'DoWhileStatement';
}

function partsOf(node: JsStatement): JsStatement[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body;
    case 'IfStatement':
      return node.alternate ? [node.consequent, node.alternate] : [node.consequent];
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent);
    case 'TryStatement':
      return [node.block, node.handler?.body, node.finalizer].flatMap((part) => part ?? []);
    default:
      return isLoop(node) || node.type === 'LabeledStatement' ? [(node as t.Loop).body] : [];
  }
}

function pausesIn(node: JsStatement): Pause[] {
  return isPause(node) ? [node] : partsOf(node).flatMap(pausesIn);
}

function pauses(node: JsStatement): boolean {
  return isPause(node) || partsOf(node).some(pauses);
}

function suits(node: JsStatement): boolean {
  const isEnterable = node.type !== 'SwitchStatement' && !(node.type === 'TryStatement' && node.handler);
  return (pauses(node) ? isEnterable : !isLoop(node)) && partsOf(node).every(suits);
}

/**
 * Each `yield` must be a statement of its own, so that no temporary has to outlast a step. The variables
 * live on the heap, which costs more than the steps gain for a float, or in a loop that never yields.
 */
export function isResumable({ yields, scope }: Context, body: JsStatement[]): boolean {
  if (yields.length > MOST_YIELDS) return false;
  const found = new Set(body.flatMap(pausesIn).map(({ expression }) => expression));
  return (
    yields.every(({ node, isUsed }) => !isUsed && found.has(node)) &&
    ![...scope.locals.values()].some(({ type }) => type.kinds === FLOAT) &&
    body.every(suits)
  );
}

/** The function, and the declarations that must stand outside it. `opening` starts each of its calls. */
export function asResumable(
  context: Context,
  opening: JsStatement[],
  body: JsStatement[],
): { declarations: JsStatement[]; code: Js } {
  const reentry = new Reentry(context.named('point'), context.named('steps'));
  const code = arrow([reentry.point, reentry.steps], [...opening, ...reentry.list(body)]);
  const bindings = [...reentry.hoisted].map((name): [t.LVal] => [id(name)]);
  return { declarations: bindings.length === 0 ? [] : [declare('let', ...bindings)], code };
}

class Reentry {
  readonly hoisted = new Set<string>();
  /** The number of the last `yield` so far. Those inside one statement are consecutive. */
  private last = 0;

  constructor(
    readonly point: t.Identifier,
    readonly steps: t.Identifier,
  ) {}

  list(nodes: JsStatement[]): JsStatement[] {
    const end = nodes.findLastIndex(pauses);
    const result: JsStatement[] = [];
    let skipped: JsStatement[] = [];
    for (const [position, node] of nodes.slice(0, end + 1).entries()) {
      if (!pauses(node)) {
        skipped.push(...this.hoisting(node));
        continue;
      }
      const entered = this.enter(node, skipped);
      if (skipped.length > 0) result.push(when(not(this.point), skipped));
      skipped = [];
      result.push(position === end ? entered : when(this.isNotPast(), [entered]));
    }
    return [...result, ...nodes.slice(end + 1)];
  }

  private isNotPast(): Js {
    return binary(this.point, '<=', literal(this.last));
  }

  /** A statement that pauses, as one that can be entered again. What must not run twice goes to `skipped`. */
  private enter(node: JsStatement, skipped: JsStatement[]): JsStatement {
    const { point, steps } = this;
    switch (node.type) {
      case 'ExpressionStatement': {
        const number = literal(++this.last);
        const pause = leadingUpTo((node as Pause).expression.argument!, (slot) =>
          returning(method(steps, 'pause', number, slot)),
        );
        skipped.push(...inPlaceOf(node, pause));
        return statements(assign(point, literal(0)))[0];
      }
      case 'BlockStatement':
        return { ...node, body: this.list(node.body) };
      case 'LabeledStatement':
        return { ...node, body: this.enter(node.body, skipped) };
      case 'IfStatement':
        return this.enterBranch(node);
      case 'ForStatement': {
        const { init, test } = node;
        if (init)
          skipped.push(...(init.type === 'VariableDeclaration' ? this.hoisting(init) : statements(init)));
        return {
          ...node,
          init: null,
          test: test && logical(point, '||', test),
          body: this.nested(node.body),
        };
      }
      case 'WhileStatement':
        return { ...node, test: logical(point, '||', node.test), body: this.nested(node.body) };
      case 'DoWhileStatement':
        return { ...node, body: this.nested(node.body) };
      case 'TryStatement': {
        // It ends a `foreach`, which a pause does not.
        const finalizer = block([when(not(member(steps, 'point')), node.finalizer!.body)]);
        return { ...node, block: block(this.list(node.block.body)), finalizer };
      }
      default:
        throw new Error(`Cannot resume inside a ${node.type}`);
    }
  }

  private enterBranch(node: t.IfStatement): JsStatement {
    const consequent = this.nested(node.consequent);
    const isInConsequent = this.isNotPast();
    const alternate = node.alternate && this.nested(node.alternate);
    let test: Js;
    if (alternate === node.alternate) test = logical(this.point, '||', node.test);
    else if (consequent === node.consequent) test = logical(not(this.point), '&&', node.test);
    else test = conditional(this.point, isInConsequent, node.test);
    return { ...node, test, consequent, alternate };
  }

  private nested(node: JsStatement): JsStatement {
    if (!pauses(node)) return node;
    const body = this.list(node.type === 'BlockStatement' ? node.body : [node]);
    return node.type === 'IfStatement' ? body[0] : block(body);
  }

  /** A variable that is declared before a pause must outlast the call. */
  private hoisting(node: JsStatement): JsStatement[] {
    if (node.type !== 'VariableDeclaration') return [node];
    const assignments = node.declarations.flatMap(({ id: target, init }) => {
      const variable = target as t.Identifier;
      this.hoisted.add(variable.name);
      return statements(assign(variable, init ?? UNDEFINED));
    });
    return inPlaceOf(node, assignments);
  }
}

function inPlaceOf({ loc, leadingComments }: JsStatement, [first, ...rest]: JsStatement[]): JsStatement[] {
  return [{ ...first, loc, leadingComments }, ...rest];
}
