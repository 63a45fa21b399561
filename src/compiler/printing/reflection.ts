/** Constant expressions as reflection prints them: PHP has resolved their names by then. */
import type * as Tree from '../syntax/tree.js';
import { ExpressionPrinter } from './expressions.js';

const DEFERRED: ReadonlySet<Tree.Expression['kind']> = new Set([
  'constant',
  'classConstant',
  'property',
  'new',
  'call',
  'staticCall',
  'closure',
]);

class ResolvedPrinter extends ExpressionPrinter {
  /** Whether it has met something that PHP does not evaluate at compile time. */
  isDeferred = false;

  override expression(node: Tree.Expression, context?: number): string {
    this.isDeferred ||= DEFERRED.has(node.kind);
    if (node.kind === 'constant') return node.name.resolved;
    if (node.kind === 'call' && node.callee.kind === 'name') return `${node.callee.resolved}(...)`;
    if (node.kind === 'classConstant' && node.class.kind === 'name') {
      const { form, text, resolved } = node.class;
      if (form === 'unqualified' && text === resolved) return `${text}::${this.memberName(node.name)}`;
    }
    return super.expression(node, context);
  }

  protected override name({ resolved }: Tree.Name): string {
    return /^(?:self|parent|static)$/.test(resolved) ? resolved : `\\${resolved}`;
  }

  protected block(): string {
    return 'Closure()';
  }

  protected anonymousClass(): string {
    return 'class';
  }
}

/** `undefined` for an expression of literals alone, which PHP folds and so prints as its value. */
export function deferredExpressionText(node: Tree.Expression): string | undefined {
  const printer = new ResolvedPrinter();
  const text = printer.expression(node);
  return printer.isDeferred ? text : undefined;
}

export function attributeArgumentText({ name, value }: Tree.Argument): string {
  return (name === undefined ? '' : `${name} = `) + new ResolvedPrinter().expression(value);
}
