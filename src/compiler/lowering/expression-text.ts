/** Constant expressions as reflection prints them. */
import type { Argument, ClassReference, Expression, MemberName } from '../syntax/tree.js';

/** From the loosest to the tightest. */
const PRECEDENCE = [
  '?:',
  'xor',
  '??',
  '||',
  '&&',
  '|',
  '^',
  '&',
  '== != === !==',
  '< <= > >= <=>',
  '.',
  '<< >>',
  '+ -',
  '* / %',
  'prefix',
  '**',
];

function rank(operator: string): number {
  return PRECEDENCE.findIndex((level) => level.split(' ').includes(operator));
}

class Printer {
  /** Whether it has met something that PHP does not evaluate at compile time. */
  isDeferred = false;

  /** `context` is the rank below which an operation needs parentheses. */
  print(node: Expression, context = 0): string {
    const grouped = (operator: string, text: string): string =>
      rank(operator) < context ? `(${text})` : text;
    switch (node.kind) {
      case 'literal':
        return typeof node.value === 'string'
          ? `'${node.value.replace(/['\\]/g, '\\$&')}'`
          : String(node.value);
      case 'int':
        return String(node.value);
      case 'float':
        return Number.isInteger(node.value) ? node.value.toFixed(1) : String(node.value);
      case 'magicConstant':
        return node.name;
      case 'interpolation':
        return grouped('.', node.parts.map((part) => this.print(part, rank('.') + 1)).join(' . '));
      case 'array':
        return `[${node.items.map(({ key, value, spread }) => (spread ? '...' : key ? `${this.print(key)} => ` : '') + this.print(value)).join(', ')}]`;
      case 'element':
        return `${this.print(node.base, Infinity)}[${this.print(node.key!)}]`;
      case 'unary':
        return grouped('prefix', node.operator + this.print(node.operand, rank('prefix')));
      case 'cast':
        return grouped('prefix', `(${node.type})${this.print(node.operand, rank('prefix'))}`);
      case 'binary':
      case 'logical':
      case 'coalesce': {
        const operator = node.kind === 'coalesce' ? '??' : node.operator;
        const fromRight = +(operator === '??' || operator === '**');
        const level = rank(operator);
        return grouped(
          operator,
          `${this.print(node.left, level + fromRight)} ${operator} ${this.print(node.right, level + 1 - fromRight)}`,
        );
      }
      case 'conditional': {
        const middle = node.then === undefined ? '?:' : `? ${this.print(node.then, 1)} :`;
        return grouped('?:', `${this.print(node.test, 1)} ${middle} ${this.print(node.otherwise, 1)}`);
      }
      case 'className':
        return `${this.className(node.class)}::class`;
      default:
        this.isDeferred = true;
        return this.printDeferred(node);
    }
  }

  private printDeferred(node: Expression): string {
    switch (node.kind) {
      case 'constant':
        return node.name.resolved;
      case 'classConstant': {
        const isGlobal =
          node.class.kind === 'name' &&
          node.class.form === 'unqualified' &&
          node.class.text === node.class.resolved;
        return `${this.className(node.class, isGlobal ? '' : '\\')}::${this.memberName(node.name)}`;
      }
      case 'property':
        return `${this.print(node.object, Infinity)}${node.nullsafe ? '?' : ''}->${this.memberName(node.name)}`;
      case 'new':
        return `new ${this.className(node.class as ClassReference)}(${this.argumentList(node.arguments)})`;
      case 'call':
        return `${this.className(node.callee, '')}(...)`;
      case 'staticCall':
        return `${this.className(node.class)}::${this.memberName(node.name)}(...)`;
      default:
        return 'Closure()';
    }
  }

  private className(node: ClassReference, root = '\\'): string {
    if (node.kind !== 'name') return this.print(node, Infinity);
    return /^(?:self|parent|static)$/.test(node.resolved) ? node.resolved : root + node.resolved;
  }

  private memberName(name: MemberName): string {
    return typeof name === 'string' ? name : `{${this.print(name)}}`;
  }

  private argumentList(list: Argument[]): string {
    return list
      .map(({ name, value }) => (name === undefined ? '' : `${name}: `) + this.print(value))
      .join(', ');
  }
}

/** `undefined` for an expression of literals alone, which PHP folds and so prints as its value. */
export function deferredExpressionText(node: Expression): string | undefined {
  const printer = new Printer();
  const text = printer.print(node);
  return printer.isDeferred ? text : undefined;
}

export function attributeArgumentText({ name, value }: Argument): string {
  return (name === undefined ? '' : `${name} = `) + new Printer().print(value);
}
