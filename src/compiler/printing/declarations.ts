/** Functions and classes as PHP prints them, which completes its printer. */
import { unqualified } from '../analysis/reserved-names.js';
import type * as Tree from '../syntax/tree.js';
import { StatementPrinter } from './statements.js';

/** The modifiers that PHP prints for each kind of declaration, in its order. */
const VISIBILITY: Tree.Modifier[] = ['public', 'protected', 'private'];
const SET_VISIBILITY: Tree.Modifier[] = ['public(set)', 'protected(set)', 'private(set)'];
const OF_METHOD: Tree.Modifier[] = [...VISIBILITY, 'static', 'abstract', 'final'];
const OF_PROPERTY: Tree.Modifier[] = [...VISIBILITY, ...SET_VISIBILITY, 'static', 'readonly'];
const OF_PARAMETER: Tree.Modifier[] = [...VISIBILITY, ...SET_VISIBILITY, 'final'];
const OF_CLASS: Tree.Modifier[] = ['abstract', 'final', 'readonly'];

function modifierText(modifiers: readonly Tree.Modifier[], shown: Tree.Modifier[]): string {
  return shown.flatMap((modifier) => (modifiers.includes(modifier) ? `${modifier} ` : [])).join('');
}

function memberModifierText({ modifiers }: { modifiers: Tree.Modifier[] }, shown: Tree.Modifier[]): string {
  return modifierText(
    VISIBILITY.some((each) => modifiers.includes(each)) ? modifiers : ['public', ...modifiers],
    shown,
  );
}

/** The parts of `public $a, $b` share their modifiers. */
function isSameGroup(a: Tree.Member | undefined, b: Tree.Member | undefined): boolean {
  return (
    a !== undefined && b !== undefined && 'modifiers' in a && 'modifiers' in b && a.modifiers === b.modifiers
  );
}

class Printer extends StatementPrinter {
  protected declaration(node: Tree.FunctionDeclaration | Tree.ClassDeclaration | Tree.Closure): string {
    if (node.kind === 'class') {
      const backing = node.backingType ? `: ${this.type(node.backingType)}` : '';
      const head = `${modifierText(node.modifiers, OF_CLASS)}${node.form} ${unqualified(node.name!)}${backing}`;
      return this.attributes(node, true) + head + this.classBody(node);
    }
    if (node.kind === 'function')
      return this.attributes(node, true) + this.routine(node, unqualified(node.name));
    const head = this.attributes(node, false) + (node.static ? 'static ' : '');
    if (!node.arrow) return head + this.routine(node, '');
    return `${head}fn${node.returnsReference ? '&' : ''}${this.signature(node)} => ${this.shortBody(node.body)}`;
  }

  protected anonymousClass(node: Tree.ClassDeclaration, values: string): string {
    return `${this.attributes(node, false)}class${values}${this.classBody(node)}`;
  }

  private routine(node: Tree.FunctionDeclaration | Tree.Closure | Tree.Method, name: string): string {
    return `function ${node.returnsReference ? '&' : ''}${name}${this.signature(node)}${node.body ? ` ${this.body(node.body)}` : ';'}`;
  }

  private signature(node: Tree.FunctionNode): string {
    const uses =
      node.kind === 'closure'
        ? node.uses.map(({ name, byReference }) => `${byReference ? '&' : ''}$${name}`)
        : [];
    const parameters = node.parameters.map((parameter) => this.parameter(parameter));
    return `(${parameters.join(', ')})${uses.length > 0 ? ` use(${uses.join(', ')})` : ''}${node.returnType ? `: ${this.type(node.returnType)}` : ''}`;
  }

  private parameter(node: Tree.Parameter): string {
    const head =
      this.attributes(node, false) + modifierText(node.modifiers, OF_PARAMETER) + this.typePrefix(node);
    return `${head}${node.byReference ? '&' : ''}${node.variadic ? '...' : ''}${this.property(node)}`;
  }

  /** The expression of `=> …`, which the tree spells out as a statement. */
  private shortBody([statement]: Tree.Statement[]): string {
    return this.expression(
      statement.kind === 'return'
        ? statement.value!
        : ((statement as Tree.ExpressionStatement).expression as Tree.Assign).value,
    );
  }

  private type(node: Tree.TypeNode): string {
    if (node.kind === 'keywordType') return node.name;
    if (node.kind === 'classType') return this.name(node.name);
    if (node.kind === 'nullableType') return `?${this.type(node.type)}`;
    return node.types.map((type) => this.type(type)).join(node.kind === 'unionType' ? '|' : '&');
  }

  private typePrefix({ type }: { type?: Tree.TypeNode }): string {
    return type ? `${this.type(type)} ` : '';
  }

  private names(names: Tree.Name[]): string {
    return names.map((name) => this.name(name)).join(', ');
  }

  private attributes({ attributes }: { attributes: Tree.Attribute[] }, onOwnLines: boolean): string {
    const parts = attributes.map(({ name, arguments: values, span }, index) => {
      const next = attributes.at(index + 1);
      const continuesGroup =
        next !== undefined && !this.source.slice(span.end, next.span.start).includes('#[');
      const text =
        this.name(name) +
        (values.length > 0 ? `(${values.map((value) => this.argument(value)).join(', ')})` : '');
      return continuesGroup
        ? `${text}, `
        : `${text}]${onOwnLines ? `\n${this.margin}` : ' '}${next ? '#[' : ''}`;
    });
    return parts.length > 0 ? `#[${parts.join('')}` : '';
  }

  private classBody({ parent, interfaces, members }: Tree.ClassDeclaration): string {
    const ancestors = `${parent ? ` extends ${this.name(parent)}` : ''}${interfaces.length > 0 ? ` implements ${this.names(interfaces)}` : ''}`;
    return `${ancestors} ${this.braced(members, (member, index) =>
      isSameGroup(member, members[index - 1])
        ? []
        : [
            this.member(
              member,
              members.filter((other) => isSameGroup(member, other)),
            ),
          ],
    )}`;
  }

  private member(node: Tree.Member, group: Tree.Member[]): string {
    if (node.kind === 'traitUse') {
      const rules =
        node.adaptations.length > 0
          ? ` ${this.braced(node.adaptations, (rule) => [this.traitRule(rule)])}`
          : ';';
      return `use ${this.names(node.traits)}${rules}`;
    }
    const attributes = this.attributes(node, true);
    switch (node.kind) {
      case 'method':
        return `${attributes}${memberModifierText(node, OF_METHOD)}${this.routine(node, node.name)}\n`;
      case 'enumCase':
        return `${attributes}case ${node.name}${this.initializer(node.value)};`;
      case 'classConstantDeclaration': {
        const constants = (group as (typeof node)[]).map(({ name, value }) => name + this.initializer(value));
        return `${attributes}${memberModifierText(node, VISIBILITY)}const ${this.typePrefix(node)}${constants.join(', ')};`;
      }
      case 'propertyDeclaration': {
        const properties = (group as (typeof node)[]).map((property) => this.property(property));
        return `${attributes}${memberModifierText(node, OF_PROPERTY)}${this.typePrefix(node)}${properties.join(', ')}${node.hooks.length > 0 ? '' : ';'}`;
      }
    }
  }

  private property(node: Tree.PropertyDeclaration | Tree.Parameter): string {
    const hooks = node.hooks.length > 0 ? ` ${this.braced(node.hooks, (hook) => [this.hook(hook)])}` : '';
    return `$${node.name}${this.initializer(node.default)}${hooks}`;
  }

  private hook({ modifiers, name, body, span }: Tree.Hook): string {
    const head = modifierText(modifiers, ['final']) + name;
    if (body === undefined) return `${head};`;
    return this.source[span.end - 1] === '}'
      ? `${head} ${this.body(body)}`
      : `${head} => ${this.shortBody(body)};`;
  }

  private traitRule(rule: Tree.TraitAlias | Tree.TraitPrecedence): string {
    const method = (rule.trait ? `${this.name(rule.trait)}::` : '') + rule.method;
    if (rule.kind === 'traitPrecedence') return `${method} insteadof ${this.names(rule.insteadOf)};`;
    return `${method} as ${[rule.modifier, rule.alias].filter(Boolean).join(' ')};`;
  }
}

/** The message of a failed `assert` that has no description. */
export function describeAssertion(source: string, assertion: Tree.Argument): string {
  return `assert(${new Printer(source).argument(assertion)})`;
}
