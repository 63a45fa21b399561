import type { Reporter, Span } from '../diagnostics/diagnostic.js';
import type { Name, Namespace, Node, Program, Statement, Use } from '../syntax/tree.js';
import { traverse } from '../syntax/walk.js';
import { isReservedClassName, isSpecialClassName, lowerCase, unqualified } from './reserved-names.js';

type SymbolKind = Use['imports'];

/** Resolves every name against its namespace and imports, and qualifies the names of declarations. */
export function resolveNames(program: Program, reporter: Reporter): void {
  checkNamespaceLayout(program.body, reporter);
  const resolver = new Resolver(reporter);
  traverse(program, (node, parent) => resolver.visit(node, parent));
}

function checkNamespaceLayout(statements: Statement[], reporter: Reporter): void {
  let first: Namespace | undefined;
  let hasCode = false;
  for (const statement of statements) {
    if (statement.kind !== 'namespace') {
      if (first && statement.kind !== 'haltCompiler')
        reporter.error('No code may exist outside of namespace {}', statement.span);
      hasCode ||= statement.kind !== 'declare';
      continue;
    }
    first ??= statement;
    for (const namespace of [statement, ...statement.body.filter((inner) => inner.kind === 'namespace')]) {
      if (namespace.braced !== first.braced) {
        reporter.error(
          'Cannot mix bracketed namespace declarations with unbracketed namespace declarations',
          namespace.span,
        );
      }
      if (namespace !== statement) reporter.error('Namespace declarations cannot be nested', namespace.span);
    }
    if (hasCode) {
      reporter.error(
        'Namespace declaration statement has to be the very first statement or after any declare call in the script',
        statement.span,
      );
    }
    if (lowerCase(statement.name) === 'namespace')
      reporter.error(`Cannot use '${statement.name}' as namespace name`, statement.span);
  }
}

/** The last part of a constant's name is the only part of any name whose case counts. */
function symbolKey(kind: SymbolKind, name: string): string {
  const short = kind === 'const' ? unqualified(name) : '';
  return `${kind} ${lowerCase(name.slice(0, name.length - short.length))}${short}`;
}

class Resolver {
  private namespace = '';
  private readonly imports = new Map<string, string>();
  private readonly declared = new Set<string>();

  constructor(private readonly reporter: Reporter) {}

  visit(node: Node, parent: Node | undefined): void {
    switch (node.kind) {
      case 'namespace':
        this.namespace = node.name;
        this.imports.clear();
        this.declared.clear();
        break;
      case 'use':
        this.import(node);
        break;
      case 'class':
        if (node.name !== undefined) node.name = this.declare('class', node.name, node.span);
        break;
      case 'function':
      case 'const':
        node.name = this.declare(node.kind, node.name, node.span);
        break;
      case 'name':
        this.resolve(node, parent?.kind);
        break;
    }
  }

  private qualify(name: string): string {
    return this.namespace ? `${this.namespace}\\${name}` : name;
  }

  private import({ imports: kind, name, alias: written, span }: Use): void {
    const alias = written ?? unqualified(name);
    if (written === undefined && alias === name && !this.namespace) {
      this.reporter.warning(
        `The use statement with non-compound name '${name}' has no effect`,
        span,
        'warning',
      );
    }
    if (kind === 'class' && isReservedClassName(alias)) {
      this.reporter.error(`Cannot use ${name} as ${alias} because '${alias}' is a special class name`, span);
    }
    const local = symbolKey(kind, this.qualify(alias));
    if (
      this.imports.has(symbolKey(kind, alias)) ||
      (this.declared.has(local) && local !== symbolKey(kind, name))
    ) {
      this.reporter.error(
        `Cannot use${kind === 'class' ? '' : ` ${kind}`} ${name} as ${alias} because the name is already in use`,
        span,
      );
    }
    this.imports.set(symbolKey(kind, alias), name);
  }

  private declare(kind: SymbolKind, short: string, span: Span): string {
    const name = this.qualify(short);
    const imported = this.imports.get(symbolKey(kind, short));
    if (imported !== undefined && symbolKey(kind, imported) !== symbolKey(kind, name)) {
      const message =
        kind === 'const'
          ? `Cannot declare const ${name} because the name is already in use`
          : `Cannot redeclare ${kind} ${name}${kind === 'function' ? '()' : ''} (previously declared as local import)`;
      this.reporter.error(message, span);
    }
    this.declared.add(symbolKey(kind, name));
    return name;
  }

  private resolve(name: Name, place: Node['kind'] | undefined): void {
    const { text, form } = name;
    const kind = place === 'call' ? 'function' : place === 'constant' ? 'const' : 'class';
    if (kind === 'class' && isSpecialClassName(text)) {
      if (form === 'fullyQualified' && place !== 'className') {
        this.reporter.error(`'\\${text}' is an invalid class name`, name.span);
      }
      name.resolved = lowerCase(text);
    } else if (form === 'relative') {
      name.resolved = this.qualify(text);
    } else if (form === 'qualified') {
      const separator = text.indexOf('\\');
      const imported = this.imports.get(symbolKey('class', text.slice(0, separator)));
      name.resolved = imported === undefined ? this.qualify(text) : imported + text.slice(separator);
    } else if (form === 'unqualified') {
      const imported = this.imports.get(symbolKey(kind, text));
      name.resolved = imported ?? this.qualify(text);
      if (imported !== undefined) name.imported = true;
      else if (kind !== 'class' && this.namespace) name.fallback = text;
    }
  }
}
