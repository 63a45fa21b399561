/** Expressions as PHP prints its own syntax tree: in one spelling, and with parentheses by its own rules. */
import type * as Tree from '../syntax/tree.js';
import { escapedPart, floatText, singleQuoted } from './literals.js';
import {
  ARRAY_PART,
  bindingOf,
  CONDITIONAL,
  LIST_ITEM,
  POSTFIX,
  PREFIX,
  PRINT,
  THROW,
  YIELD,
  YIELD_FROM,
} from './precedence.js';

type Invocation = Tree.Call | Tree.MethodCall | Tree.StaticCall | Tree.New;

const IDENTIFIER = /^[a-z_\x80-\xff][\w\x80-\xff]*$/i;

export abstract class ExpressionPrinter {
  /** The expressions that hold statements or need indentation. */
  protected abstract block(node: Tree.Closure | Tree.Match): string;

  protected abstract anonymousClass(node: Tree.ClassDeclaration, values: string): string;

  /** `context` is how tightly the expression must bind to go without parentheses. */
  expression(node: Tree.Expression, context = 0): string {
    const grouped = (level: number, text: string): string => (context > level ? `(${text})` : text);
    const prefix = (operator: string, operand: Tree.Expression, level = PREFIX): string =>
      grouped(level, operator + this.expression(operand, level + 1));
    const infix = (left: Tree.Expression, operator: string, right: Tree.Expression): string => {
      const [own, onLeft, onRight] = bindingOf(operator);
      return grouped(own, `${this.expression(left, onLeft)} ${operator} ${this.expression(right, onRight)}`);
    };
    switch (node.kind) {
      case 'literal':
        return typeof node.value === 'string' ? singleQuoted(node.value) : String(node.value);
      case 'int':
        return String(node.value);
      case 'float':
        return floatText(node.value);
      case 'interpolation': {
        if (!node.concatenation) return this.interpolated(node.parts, '"');
        const [own, , onRight] = bindingOf('.');
        return grouped(own, node.parts.map((part) => this.expression(part, onRight)).join(' . '));
      }
      case 'shell':
        return this.interpolated(node.parts, '`');
      case 'array':
      case 'list':
        return `[${node.items.map((item) => (item ? this.item(item) : '')).join(', ')}]`;
      case 'variable':
      case 'dynamicVariable':
        return `$${this.memberName(node.name)}`;
      case 'element':
        return `${this.expression(node.base, POSTFIX)}[${node.key ? this.expression(node.key) : ''}]`;
      case 'property':
      case 'methodCall': {
        const access = `${this.expression(node.object)}${node.nullsafe ? '?' : ''}->${this.memberName(node.name)}`;
        return node.kind === 'property' ? access : access + this.argumentList(node);
      }
      case 'staticProperty':
        return `${this.reference(node.class)}::$${this.memberName(node.name)}`;
      case 'constant':
        return this.name(node.name);
      case 'classConstant':
        return `${this.reference(node.class)}::${this.memberName(node.name)}`;
      case 'className':
        return `${this.reference(node.class)}::class`;
      case 'magicConstant':
        return node.name;
      case 'call':
        return this.callee(node.callee) + this.argumentList(node);
      case 'staticCall':
        return `${this.reference(node.class)}::${this.memberName(node.name)}${this.argumentList(node)}`;
      case 'new':
        if (node.class.kind !== 'class') return `new ${this.reference(node.class)}${this.argumentList(node)}`;
        return `new ${this.anonymousClass(node.class, node.arguments.length > 0 ? this.argumentList(node) : '')}`;
      case 'closure':
        return node.arrow && node.parenthesized ? `(${this.block(node)})` : this.block(node);
      case 'match':
        return this.block(node);
      case 'unary':
        return prefix(node.operator, node.operand);
      case 'cast':
        return prefix(`(${node.type})`, node.operand);
      case 'silence':
        return prefix('@', node.operand);
      case 'print':
        return prefix('print ', node.operand, PRINT);
      case 'throw':
        return prefix('throw ', node.operand, THROW);
      case 'yieldFrom':
        return prefix('yield from ', node.operand, YIELD_FROM);
      case 'yield': {
        const parts = [node.key, node.value].flatMap((part) => (part ? this.expression(part, YIELD) : []));
        return grouped(YIELD, `yield ${parts.join(' => ')}`);
      }
      case 'update':
        return node.prefix
          ? prefix(node.operator, node.target)
          : grouped(PREFIX, this.expression(node.target, POSTFIX) + node.operator);
      case 'binary':
      case 'logical':
        return infix(node.left, node.operator, node.right);
      case 'coalesce':
        return infix(node.left, '??', node.right);
      case 'pipe':
        return infix(node.value, '|>', node.callee);
      case 'assign':
        return infix(node.target, '=', node.value);
      case 'assignReference':
        return infix(node.target, '=&', node.source);
      case 'compoundAssign':
        return infix(node.target, `${node.operator}=`, node.value);
      case 'coalesceAssign':
        return infix(node.target, '??=', node.value);
      case 'conditional': {
        const middle = node.then ? `? ${this.expression(node.then, CONDITIONAL + 1)} :` : '?:';
        return grouped(
          CONDITIONAL,
          `${this.expression(node.test, CONDITIONAL)} ${middle} ${this.expression(node.otherwise, CONDITIONAL + 1)}`,
        );
      }
      case 'instanceof':
        return `${this.expression(node.value)} instanceof ${this.reference(node.class)}`;
      case 'isset': {
        const tests = node.operands.map((operand) => `isset(${this.expression(operand)})`).join(' && ');
        return node.operands.length > 1 ? grouped(bindingOf('&&')[0], tests) : tests;
      }
      case 'empty':
      case 'eval':
        return `${node.kind}(${this.expression(node.operand)})`;
      case 'clone':
        return `\\clone(${this.expression(node.operand, LIST_ITEM)})`;
      case 'include':
        return `${node.form}(${this.expression(node.operand)})`;
    }
  }

  argument({ name, spread, value }: Tree.Argument): string {
    return (spread ? '...' : name === undefined ? '' : `${name}: `) + this.expression(value, LIST_ITEM);
  }

  protected name({ form, text }: Tree.Name): string {
    return (form === 'fullyQualified' ? '\\' : form === 'relative' ? 'namespace\\' : '') + text;
  }

  protected list(nodes: readonly Tree.Expression[]): string {
    return nodes.map((node) => this.expression(node, LIST_ITEM)).join(', ');
  }

  protected memberName(name: Tree.MemberName): string {
    if (typeof name === 'string') return IDENTIFIER.test(name) ? name : `{${name}}`;
    return name.kind === 'variable' || name.kind === 'dynamicVariable'
      ? this.expression(name)
      : `{${this.expression(name)}}`;
  }

  private reference(node: Tree.ClassReference): string {
    if (node.kind === 'name') return this.name(node);
    return node.kind === 'literal' && typeof node.value === 'string'
      ? `\\${node.value}`
      : this.expression(node);
  }

  private callee(node: Tree.ClassReference): string {
    if (node.kind === 'closure') return `(${this.block(node)})`;
    const text = this.reference(node);
    return /^\\?(?:exit|die)$/i.test(text) ? '\\exit' : /^clone$/i.test(text) ? '\\clone' : text;
  }

  private argumentList(node: Invocation): string {
    return `(${node.firstClass ? '...' : node.arguments.map((argument) => this.argument(argument)).join(', ')})`;
  }

  private item({ key, value, byReference, spread }: Tree.ArrayItem): string {
    if (spread) return `...${this.expression(value)}`;
    return `${key ? `${this.expression(key, ARRAY_PART)} => ` : ''}${byReference ? '&' : ''}${this.expression(value, ARRAY_PART)}`;
  }

  private interpolated(parts: Tree.Expression[], quote: string): string {
    const textOf = (part: Tree.Expression | undefined): string | undefined =>
      part?.kind === 'literal' && typeof part.value === 'string' ? part.value : undefined;
    const printed = parts.map((part, index) => {
      const text = textOf(part);
      if (text !== undefined) return escapedPart(text, quote);
      const standsAlone = part.kind === 'variable' && !/^[\w[\x80-\xff]/.test(textOf(parts[index + 1]) ?? '');
      return standsAlone ? this.expression(part) : `{${this.expression(part)}}`;
    });
    return quote + printed.join('') + quote;
  }
}
