/**
 * php-parser hands each construct that it has read to a node factory, by name and with positional
 * arguments. These builders stand in for its factory, so that it produces our tree with no pass between.
 */
import type { Span } from '../diagnostics/diagnostic.js';
import type { Parser } from './repairs/parser.js';
import type * as Tree from './tree.js';

/** One statement in the source that is several in the tree, such as `static $a, $b;`. */
export interface Group {
  kind: 'group';
  body: Tree.Statement[];
}
export type Parsed = Tree.Statement | Group | null;

/** php-parser reads the `name` of a name in some places and passes the whole on in others. */
export interface WrappedName {
  name: Tree.Name;
}
export interface ForeachTarget {
  target: Tree.Expression;
  byReference: boolean;
}
export interface ClassBody {
  docComment: string | undefined;
  members: Tree.Member[];
}
interface UseItem {
  span: Span;
  name: Tree.Name;
  alias: string | null;
  imports: Tree.Use['imports'] | null;
}
type Entry = Tree.ArrayItem | { kind: 'hole' };
type Expression = Tree.Expression;

export function toStatements(parsed: Parsed[]): Tree.Statement[] {
  const statements: Tree.Statement[] = [];
  for (const item of parsed) {
    if (item?.kind === 'group') for (const statement of item.body) statements.push(statement);
    else if (item) statements.push(item);
  }
  return statements;
}

export function toBody(parsed: Parsed): Tree.Statement[] {
  return parsed?.kind === 'block' ? parsed.body : toStatements([parsed]);
}

export function withHoles(entries: Entry[]): (Tree.ArrayItem | null)[] {
  return entries.map((entry) => (entry.kind === 'hole' ? null : entry));
}

export function buildVariable(span: Span, name: string | Expression): Tree.Variable | Tree.DynamicVariable {
  if (typeof name === 'string') return { kind: 'variable', span, name };
  if (name.kind === 'literal' && typeof name.value === 'string')
    return { kind: 'variable', span, name: name.value };
  return { kind: 'dynamicVariable', span, name };
}

export function buildClass(
  span: Span,
  form: Tree.ClassDeclaration['form'],
  name: string | undefined,
  parent: WrappedName | null,
  interfaces: WrappedName[] | null,
  body: ClassBody,
): Tree.ClassDeclaration {
  return {
    kind: 'class',
    span,
    form,
    name,
    modifiers: [],
    attributes: [],
    parent: parent?.name,
    interfaces: unwrap(interfaces),
    ...body,
  };
}

function unwrap(names: WrappedName[] | null): Tree.Name[] {
  return names?.map(({ name }) => name) ?? [];
}

export type Builder = (span: Span, ...parts: never[]) => unknown;

export function createBuilders(parser: Parser): Record<string, Builder> {
  const buildJump =
    (kind: 'break' | 'continue') =>
    (span: Span, level: Expression | null): Tree.Statement => {
      if (!level) return { kind, span, depth: 1 };
      if (level.kind === 'int') return { kind, span, depth: Number(level.value) };
      if (level.kind === 'float' || (level.kind === 'literal' && typeof level.value === 'string'))
        return { kind, span, depth: 0 };
      return parser.reporter.error(
        `'${kind}' operator with non-integer operand is no longer supported`,
        span,
      );
    };

  return {
    program: (span, body: Parsed[]): Tree.Program => ({ kind: 'program', span, body: toStatements(body) }),
    identifier: (_, name: string): string => name,

    variable: buildVariable,
    noop: (): Entry => ({ kind: 'hole' }),
    entry: (
      span,
      key: Expression | null,
      value: Expression,
      byReference: boolean,
      spread: boolean,
    ): Tree.ArrayItem => ({ kind: 'arrayItem', span, key: key ?? undefined, value, byReference, spread }),
    array(span, _: boolean, entries: Entry[]): Tree.ArrayLiteral {
      const array: Tree.ArrayLiteral = {
        kind: 'array',
        span,
        items: entries.filter((entry) => entry.kind !== 'hole'),
      };
      if (array.items.length < entries.length) parser.arraysWithHoles.set(array, withHoles(entries));
      return array;
    },
    isset: (span, operands: Expression[]): Tree.Isset => ({ kind: 'isset', span, operands }),
    empty: (span, operand: Expression): Tree.Empty => ({ kind: 'empty', span, operand }),
    eval: (span, operand: Expression): Tree.Eval => ({ kind: 'eval', span, operand }),
    match: (span, subject: Expression, arms: Tree.MatchArm[]): Tree.Match => ({
      kind: 'match',
      span,
      subject,
      arms,
    }),
    matcharm: (span, conditions: Expression[] | null, result: Expression): Tree.MatchArm => ({
      kind: 'matchArm',
      span,
      conditions: conditions ?? undefined,
      result,
    }),

    block: (span, _: null, body: Parsed[]): Tree.Block => ({ kind: 'block', span, body: toStatements(body) }),
    echo: (span, values: Expression[]): Tree.Echo => ({ kind: 'echo', span, values }),
    inline: (span, value: string): Tree.Echo => ({
      kind: 'echo',
      span,
      values: [{ kind: 'literal', span, value }],
    }),
    if: (span, test: Expression, then: Parsed, otherwise: Parsed): Tree.If => ({
      kind: 'if',
      span,
      test,
      then: toBody(then),
      otherwise: otherwise ? toBody(otherwise) : undefined,
    }),
    while: (span, test: Expression, body: Parsed): Tree.While => ({
      kind: 'while',
      span,
      test,
      body: toBody(body),
    }),
    do: (span, test: Expression, body: Parsed): Tree.DoWhile => ({
      kind: 'doWhile',
      span,
      body: toBody(body),
      test,
    }),
    for(span, initial: Expression[], tests: Expression[], steps: Expression[], body: Parsed): Tree.For {
      const condition = tests.at(-1);
      if (condition?.kind === 'cast' && condition.type === 'void') {
        parser.syntaxError('syntax error, unexpected token ";", expecting ","', condition.span);
      }
      return { kind: 'for', span, initial, tests, steps, body: toBody(body) };
    },
    foreach(
      span,
      subject: Expression,
      key: ForeachTarget | null,
      value: ForeachTarget,
      body: Parsed,
    ): Tree.Foreach {
      if (key?.byReference) parser.reporter.error('Key element cannot be a reference', span);
      return {
        kind: 'foreach',
        span,
        subject,
        key: key?.target,
        value: value.target,
        byReference: value.byReference,
        body: toBody(body),
      };
    },
    switch: (span, subject: Expression, cases: { body: Tree.SwitchCase[] }): Tree.Switch => ({
      kind: 'switch',
      span,
      subject,
      cases: cases.body,
    }),
    break: buildJump('break'),
    continue: buildJump('continue'),
    return: (span, value: Expression | null): Tree.Return => ({
      kind: 'return',
      span,
      value: value ?? undefined,
    }),
    goto: (span, label: string): Tree.Goto => ({ kind: 'goto', span, label }),
    global: (span, variables: Tree.Global['variables']): Tree.Global => ({ kind: 'global', span, variables }),
    unset: (span, targets: Expression[]): Tree.Unset => ({ kind: 'unset', span, targets }),
    declaredirective: (span, name: string, value: Expression): Tree.Directive => ({
      kind: 'directive',
      span,
      name,
      value,
    }),
    namespace: (span, name: Tree.Name | [''], body: Parsed[], braced: boolean): Tree.Namespace => ({
      kind: 'namespace',
      span,
      name: Array.isArray(name) ? '' : name.text,
      braced,
      body: toStatements(body),
    }),
    useitem: (span, name: Tree.Name, alias: string | null, imports: UseItem['imports']): UseItem => ({
      span,
      name,
      alias,
      imports,
    }),
    usegroup: (_, prefix: Tree.Name | null, imports: UseItem['imports'], items: UseItem[]): Group => ({
      kind: 'group',
      body: items.map((item) => ({
        kind: 'use',
        span: item.span,
        imports: item.imports ?? imports ?? 'class',
        name: prefix ? `${prefix.text}\\${item.name.text}` : item.name.text,
        alias: item.alias ?? undefined,
      })),
    }),

    class: (
      span,
      name: string,
      parent: WrappedName | null,
      interfaces: WrappedName[] | null,
      body: ClassBody,
    ) => buildClass(span, 'class', name, parent, interfaces, body),
    interface: (span, name: string, parents: WrappedName[] | null, body: ClassBody) =>
      buildClass(span, 'interface', name, null, parents, body),
    trait: (span, name: string, body: ClassBody) => buildClass(span, 'trait', name, null, null, body),
    enum: (
      span,
      name: string,
      backingType: Tree.TypeNode | undefined,
      interfaces: WrappedName[] | null,
      body: ClassBody,
    ) => ({ ...buildClass(span, 'enum', name, null, interfaces, body), backingType }),
    traituse: (
      span,
      traits: WrappedName[],
      adaptations: Tree.TraitUse['adaptations'] | null,
    ): Tree.TraitUse => ({ kind: 'traitUse', span, traits: unwrap(traits), adaptations: adaptations ?? [] }),
  };
}
