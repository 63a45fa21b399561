/** The small modules that join compiled files to each other and to a host. */
import type * as t from '@babel/types';
import { generate, isValidIdentifier } from '../compiler/babel.js';
import { call, declare, id, literal, type Js, type JsStatement } from '../compiler/lowering/nodes.js';

export class ModuleBuilder {
  readonly body: JsStatement[] = [];
  private readonly imports = new Map<string, Map<string, t.Identifier>>();
  private readonly taken = new Set<string>();

  /** `name` is an export of that module. */
  import(specifier: string, name: string, hint = name): t.Identifier {
    const names = this.imports.get(specifier) ?? new Map<string, t.Identifier>();
    this.imports.set(specifier, names);
    if (!names.has(name)) names.set(name, this.fresh(hint));
    return names.get(name)!;
  }

  call(specifier: string, name: string, ...values: Js[]): t.CallExpression {
    return call(this.import(specifier, name), values);
  }

  constant(hint: string, value: Js): t.Identifier {
    const name = this.fresh(hint);
    this.body.push(declare('const', [name, value]));
    return name;
  }

  /** `name` may be a reserved word, and need not be an identifier. */
  export(name: string, value: Js): void {
    const exported = /^[a-z_]\w*$/i.test(name) ? id(name) : (literal(name) as t.StringLiteral);
    const local = this.constant(name, value);
    this.body.push({
      type: 'ExportNamedDeclaration',
      specifiers: [{ type: 'ExportSpecifier', local, exported }],
    });
  }

  toString(): string {
    const imports = [...this.imports].map(([source, names]): JsStatement => ({
      type: 'ImportDeclaration',
      source: literal(source) as t.StringLiteral,
      specifiers: [...names].map(([name, local]) => ({ type: 'ImportSpecifier', imported: id(name), local })),
    }));
    const body = [...imports, ...this.body];
    return `${generate({ type: 'Program', sourceType: 'module', directives: [], body }).code}\n`;
  }

  private fresh(hint: string): t.Identifier {
    const plain = hint.replace(/\W/g, '_');
    const base =
      isValidIdentifier(plain) && !/^(?:undefined|eval|arguments)$/.test(plain) ? plain : `_${plain}`;
    let name = base;
    for (let count = this.taken.size; this.taken.has(name); count++) name = `${base}${count}`;
    this.taken.add(name);
    return id(name);
  }
}
