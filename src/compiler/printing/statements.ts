/** Statements and blocks as PHP prints them. */
import type * as Tree from '../syntax/tree.js';
import { ExpressionPrinter } from './expressions.js';

export abstract class StatementPrinter extends ExpressionPrinter {
  protected margin = '';

  /** `source` has the few spellings that PHP's tree keeps and ours does not. */
  constructor(protected readonly source: string) {
    super();
  }

  protected abstract declaration(
    node: Tree.FunctionDeclaration | Tree.ClassDeclaration | Tree.Closure,
  ): string;

  override expression(node: Tree.Expression, context?: number): string {
    const isKeyword = node.kind === 'literal' && typeof node.value !== 'string';
    return (isKeyword && /\\?\w+/.exec(this.written(node))?.[0]) || super.expression(node, context);
  }

  protected block(node: Tree.Closure | Tree.Match): string {
    if (node.kind === 'closure') return this.declaration(node);
    return `match (${this.expression(node.subject)}) ${this.braced(node.arms, ({ conditions, result }) => [this.unindented(() => `${conditions ? this.list(conditions) : 'default'} => ${this.expression(result)},`)])}`;
  }

  protected body(nodes: readonly Tree.Statement[]): string {
    return this.braced(nodes, (node) => this.lines(node));
  }

  /** `print` gives the lines of an item, which may hold further blocks. */
  protected braced<Item>(items: readonly Item[], print: (item: Item, index: number) => string[]): string {
    return `{\n${this.indented(() => items.flatMap(print)).join('')}${this.margin}}`;
  }

  private indented(print: () => string[]): string[] {
    const outer = this.margin;
    const inner = (this.margin += '    ');
    const lines = print().map((line) => `${inner}${line}\n`);
    this.margin = outer;
    return lines;
  }

  /** PHP forgets its indentation inside the arm of a `match`. */
  private unindented(print: () => string): string {
    const outer = this.margin;
    this.margin = '';
    const text = print();
    this.margin = outer;
    return text;
  }

  private written({ span }: Tree.Node): string {
    return this.source.slice(span.start, span.end);
  }

  private lines(node: Tree.Statement): string[] {
    switch (node.kind) {
      case 'block':
      case 'namespace':
        return node.body.flatMap((inner) => this.lines(inner));
      case 'echo':
        return node.values.map((value) => `echo ${this.expression(value)};`);
      case 'global':
        return node.variables.map((variable) => `global ${this.expression(variable)};`);
      case 'unset':
        return node.targets.map((target) => `unset(${this.expression(target)});`);
      case 'expression':
        return [`${this.expression(node.expression)};`];
      case 'static':
        return [`static ${this.expression(node.variable)}${this.initializer(node.initial)};`];
      case 'return':
        return [node.value ? `return ${this.expression(node.value)};` : 'return;'];
      case 'break':
      case 'continue':
        return [/^\w+[\s(]+\d/.test(this.written(node)) ? `${node.kind} ${node.depth};` : `${node.kind};`];
      case 'goto':
        return [`goto ${node.label};`];
      case 'label':
        return [`${node.name}:`];
      case 'if':
        return [`if ${this.branches(node)}`];
      case 'while':
        return [`while (${this.expression(node.test)}) ${this.body(node.body)}`];
      case 'doWhile':
        return [`do ${this.body(node.body)} while (${this.expression(node.test)});`];
      case 'for': {
        const [tests, steps] = [node.tests, node.steps].map((part) =>
          part.length > 0 ? ` ${this.list(part)}` : '',
        );
        return [`for (${this.list(node.initial)};${tests};${steps}) ${this.body(node.body)}`];
      }
      case 'foreach': {
        const target = `${node.key ? `${this.expression(node.key)} => ` : ''}${node.byReference ? '&' : ''}${this.expression(node.value)}`;
        return [`foreach (${this.expression(node.subject)} as ${target}) ${this.body(node.body)}`];
      }
      case 'switch':
        return [
          `switch (${this.expression(node.subject)}) ${this.braced(node.cases, (each) => [this.switchCase(each)])}`,
        ];
      case 'try': {
        const catches = node.catches.map(
          ({ types, variable, body }) =>
            ` catch (${types.map((type) => this.name(type)).join('|')}${variable ? ` $${variable.name}` : ''}) ${this.body(body)}`,
        );
        return [
          `try ${this.body(node.body)}${catches.join('')}${node.finally ? ` finally ${this.body(node.finally)}` : ''}`,
        ];
      }
      case 'declare': {
        const directives = node.directives.map(({ name, value }) => name + this.initializer(value));
        return [`declare(${directives.join(', ')})${node.body ? ` ${this.body(node.body)}` : ';'}`];
      }
      case 'function':
      case 'class':
        return [`${this.declaration(node)}\n`];
      // These stand only at the top of a file, and so never inside an expression.
      case 'const':
      case 'use':
      case 'haltCompiler':
        return [];
    }
  }

  protected initializer(value: Tree.Expression | undefined): string {
    return value ? ` = ${this.expression(value)}` : '';
  }

  private branches({ test, then, otherwise }: Tree.If): string {
    const first = `(${this.expression(test)}) ${this.body(then)}`;
    if (otherwise === undefined) return first;
    const [next] = otherwise;
    if (otherwise.length !== 1 || next.kind !== 'if') return `${first} else ${this.body(otherwise)}`;
    return `${first} ${/^if\b/i.test(this.written(next)) ? 'else if' : 'elseif'} ${this.branches(next)}`;
  }

  private switchCase({ test, body }: Tree.SwitchCase): string {
    const lines = this.indented(() => body.flatMap((node) => this.lines(node)));
    return `${test ? `case ${this.expression(test)}` : 'default'}:\n${lines.join('')}`.slice(0, -1);
  }
}
