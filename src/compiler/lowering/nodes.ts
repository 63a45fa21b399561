/** Terse builders of Babel nodes. They skip the validation of @babel/types, which is most of its cost. */
import type * as t from '@babel/types';

export type Js = t.Expression;
export type JsStatement = t.Statement;

export function id(name: string): t.Identifier {
  return { type: 'Identifier', name };
}

export const THIS: Js = { type: 'ThisExpression' };
export const UNDEFINED: Js = id('undefined');

/** Only printable ASCII is written as it is, and `<` never starts a tag or a comment. */
function escapeText(text: string, special: RegExp): string {
  return text.replace(special, (character) => {
    const letter = 'nrt\\"`$'['\n\r\t\\"`$'.indexOf(character)];
    const code = character.charCodeAt(0);
    return `\\${letter ?? (code > 255 ? `u${code.toString(16).padStart(4, '0')}` : `x${code.toString(16).padStart(2, '0')}`)}`;
  });
}

export function literal(value: null | boolean | number | bigint | string): Js {
  if (value === null) return { type: 'NullLiteral' };
  if (typeof value === 'boolean') return { type: 'BooleanLiteral', value };
  if (typeof value === 'string') {
    return {
      type: 'StringLiteral',
      value,
      extra: { rawValue: value, raw: `"${escapeText(value, /[^ -~]|["\\]|<(?=!--|\/?script)/gi)}"` },
    };
  }
  if (value < 0 || Object.is(value, -0)) return unary('-', literal(-value));
  if (typeof value === 'bigint') return { type: 'BigIntLiteral', value: String(value) };
  return Number.isFinite(value) ? { type: 'NumericLiteral', value } : id(String(value));
}

export function template(parts: (string | Js)[]): Js {
  const texts = [''];
  const expressions: Js[] = [];
  for (const part of parts) {
    if (typeof part === 'string') texts[texts.length - 1] += part;
    else {
      expressions.push(part);
      texts.push('');
    }
  }
  if (expressions.length === 0) return literal(texts[0]);
  const quasis = texts.map((text, index): t.TemplateElement => ({
    type: 'TemplateElement',
    value: { raw: escapeText(text, /[^ -~]|[`\\]|\$(?=\{)|<(?=!--|\/?script)/gi) },
    tail: index === expressions.length,
  }));
  return { type: 'TemplateLiteral', quasis, expressions };
}

/** A property key, quoted where it is no identifier. */
export function key(name: string): t.Identifier | t.StringLiteral {
  return /^[a-z_$][\w$]*$/i.test(name) ? id(name) : (literal(name) as t.StringLiteral);
}

export function member(object: Js, name: string): t.MemberExpression {
  const property = key(name);
  return { type: 'MemberExpression', object, property, computed: property.type !== 'Identifier' };
}

export function optionalMember(object: Js, name: string): Js {
  const { property, computed } = member(object, name);
  return { type: 'OptionalMemberExpression', object, property: property as Js, computed, optional: true };
}

/** `access` without its `?.`, for an object that is known to be there. */
export function certainly(access: Js): Js {
  if (access.type !== 'OptionalMemberExpression') return access;
  const { object, property, computed } = access;
  return { type: 'MemberExpression', object, property, computed };
}

export function index(object: Js, property: Js, optional = false): Js {
  return optional
    ? { type: 'OptionalMemberExpression', object, property, computed: true, optional }
    : { type: 'MemberExpression', object, property, computed: true };
}

export function call(callee: Js, values: (Js | t.SpreadElement)[] = []): t.CallExpression {
  return { type: 'CallExpression', callee, arguments: values };
}

export function method(object: Js, name: string, ...values: Js[]): Js {
  return call(member(object, name), values);
}

export function construct(callee: Js, ...values: Js[]): Js {
  return { type: 'NewExpression', callee, arguments: values } as t.NewExpression;
}

export function spread(argument: Js): t.SpreadElement {
  return { type: 'SpreadElement', argument };
}

export function array(elements: (Js | t.SpreadElement)[]): Js {
  return { type: 'ArrayExpression', elements };
}

export function field(name: string, value: Js): t.ObjectProperty {
  return {
    type: 'ObjectProperty',
    key: key(name),
    value,
    computed: false,
    shorthand: value.type === 'Identifier' && value.name === name,
  };
}

/** Leaves out the entries that are `undefined`. */
export function object(entries: Record<string, Js | undefined>): t.ObjectExpression {
  const properties: t.ObjectProperty[] = [];
  for (const name in entries) if (entries[name] !== undefined) properties.push(field(name, entries[name]));
  const node: t.ObjectExpression = { type: 'ObjectExpression', properties };
  return properties.length <= 3 ? onOneLine(node) : node;
}

/** Asks Babel not to give each property a line. */
export function onOneLine<Braced extends t.ObjectExpression | t.ObjectPattern>(node: Braced): Braced {
  return Object.assign(node, { _compact: true });
}

export function unary(operator: t.UnaryExpression['operator'], argument: Js): Js {
  return { type: 'UnaryExpression', operator, argument, prefix: true };
}

export function not(argument: Js): Js {
  if (argument.type === 'BinaryExpression' && (argument.operator === '===' || argument.operator === '!==')) {
    return { ...argument, operator: argument.operator === '===' ? '!==' : '===' };
  }
  return unary('!', argument);
}

export function binary(left: Js, operator: t.BinaryExpression['operator'], right: Js): Js {
  return { type: 'BinaryExpression', operator, left, right };
}

export function hasJsType(value: Js, type: string): Js {
  return binary(unary('typeof', value), '===', literal(type));
}

/** `target ??= value`. */
export function assignOnce(target: Js, value: Js): Js {
  return {
    type: 'AssignmentExpression',
    operator: '??=',
    left: target,
    right: value,
  } as t.AssignmentExpression;
}

export function logical(left: Js, operator: '&&' | '||' | '??', right: Js): Js {
  return { type: 'LogicalExpression', operator, left, right };
}

/** `tests` joined by `&&`, with no needless parentheses. */
export function allOf(tests: Js[]): Js {
  return tests.flatMap(conjuncts).reduce((a, b) => logical(a, '&&', b));
}

function conjuncts(test: Js): Js[] {
  const isConjunction = test.type === 'LogicalExpression' && test.operator === '&&';
  return isConjunction ? [...conjuncts(test.left), ...conjuncts(test.right)] : [test];
}

export function conditional(test: Js, consequent: Js, alternate: Js): Js {
  return { type: 'ConditionalExpression', test, consequent, alternate };
}

/** Writes `x = x + y` as `x += y`. */
export function assign(left: Js, right: Js): Js {
  const target = left as t.LVal;
  if (
    right.type === 'BinaryExpression' &&
    /^[-+*/]$/.test(right.operator) &&
    isSameVariable(left, right.left)
  ) {
    return {
      type: 'AssignmentExpression',
      operator: `${right.operator}=`,
      left: target,
      right: right.right,
    } as t.AssignmentExpression;
  }
  return { type: 'AssignmentExpression', operator: '=', left: target, right } as t.AssignmentExpression;
}

function isSameVariable(a: t.Node, b: t.Node): boolean {
  return a.type === 'Identifier' && b.type === 'Identifier' && a.name === b.name;
}

export function sequence(parts: Js[]): Js {
  if (parts.length === 1) return parts[0];
  const expressions: Js[] = [];
  for (const part of parts) {
    if (part.type !== 'SequenceExpression') expressions.push(part);
    else for (const inner of part.expressions) expressions.push(inner);
  }
  return { type: 'SequenceExpression', expressions };
}

export function arrow(parameters: t.Identifier[], body: Js | JsStatement[]): Js {
  const only =
    Array.isArray(body) && body.length === 1 && body[0].type === 'ReturnStatement'
      ? body[0].argument
      : undefined;
  const content = only ?? (Array.isArray(body) ? block(body) : body);
  return {
    type: 'ArrowFunctionExpression',
    params: parameters,
    body: content,
    async: false,
    expression: content.type !== 'BlockStatement',
  };
}

export type JsParameter = t.Identifier | t.RestElement;

export function functionExpression(
  parameters: JsParameter[],
  body: JsStatement[],
  generator = false,
): t.FunctionExpression {
  return { type: 'FunctionExpression', params: parameters, body: block(body), generator, async: false };
}

export function block(body: JsStatement[]): t.BlockStatement {
  return { type: 'BlockStatement', body, directives: [] };
}

/** Whether evaluating it twice, or not at all, is the same as once. */
export function isAtom(node: Js): boolean {
  return (
    node.type === 'Identifier' ||
    node.type === 'ThisExpression' ||
    (node.type.endsWith('Literal') && node.type !== 'TemplateLiteral')
  );
}

/** Whether it is a literal that is no JS object, nor `null`. */
export function isPrimitive(node: Js): boolean {
  return /^(?:Boolean|Numeric|String)Literal$/.test(node.type);
}

/** One statement for each part of a sequence. */
export function statements(expression: Js): JsStatement[] {
  const parts = expression.type === 'SequenceExpression' ? expression.expressions : [expression];
  return parts
    .filter((part) => !isAtom(part))
    .map((part) => ({ type: 'ExpressionStatement', expression: part }));
}

/** Moves all but the last part of a sequence into statements ahead of the one that `build` makes. */
export function leadingUpTo(expression: Js, build: (last: Js) => JsStatement): JsStatement[] {
  if (expression.type !== 'SequenceExpression') return [build(expression)];
  return [
    ...statements(sequence(expression.expressions.slice(0, -1))),
    build(expression.expressions.at(-1)!),
  ];
}

export function declare(kind: 'const' | 'let', ...bindings: [t.LVal, Js?][]): t.VariableDeclaration {
  return {
    type: 'VariableDeclaration',
    kind,
    declarations: bindings.map(
      ([target, init]) => ({ type: 'VariableDeclarator', id: target, init }) as t.VariableDeclarator,
    ),
  };
}

export function returning(argument?: Js): t.ReturnStatement {
  return { type: 'ReturnStatement', argument };
}

export function throwing(argument: Js): JsStatement {
  return { type: 'ThrowStatement', argument };
}

export function when(test: Js, then: JsStatement[], otherwise: JsStatement[] = []): JsStatement {
  const alternate =
    otherwise.length === 0
      ? null
      : otherwise.length === 1 && otherwise[0].type === 'IfStatement'
        ? otherwise[0]
        : block(otherwise);
  const isBare =
    alternate === null &&
    then.length === 1 &&
    /^(?:Expression|Return|Throw|Break|Continue)Statement$/.test(then[0].type);
  return {
    type: 'IfStatement',
    test,
    consequent: isBare && !then[0].leadingComments ? then[0] : block(then),
    alternate,
  };
}

export function labeled(label: string, body: JsStatement): JsStatement {
  return { type: 'LabeledStatement', label: id(label), body };
}

export function jump(kind: 'break' | 'continue', label?: string): JsStatement {
  return {
    type: kind === 'break' ? 'BreakStatement' : 'ContinueStatement',
    label: label === undefined ? null : id(label),
  };
}

export function tryCatch(
  body: JsStatement[],
  handler?: [t.Identifier, JsStatement[]],
  finalizer?: JsStatement[],
): JsStatement {
  return {
    type: 'TryStatement',
    block: block(body),
    handler: handler && { type: 'CatchClause', param: handler[0], body: block(handler[1]) },
    finalizer: finalizer && block(finalizer),
  };
}

export function runsCode(value: Js): boolean {
  switch (value.type) {
    case 'TemplateLiteral':
      return (value.expressions as Js[]).some(runsCode);
    case 'BinaryExpression':
      return runsCode(value.right) || runsCode(value.left as Js);
    case 'UnaryExpression':
      return runsCode(value.argument);
    case 'MemberExpression':
      return runsCode(value.object as Js);
    default:
      return !isAtom(value);
  }
}
