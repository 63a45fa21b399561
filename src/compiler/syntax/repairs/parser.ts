import {
  createBuilders,
  type Builder,
  type ClassBody,
  type ForeachTarget,
  type Parsed,
  type WrappedName,
} from '../builders.js';
import { isIdentifier, type Token, type TokenType } from '../tokens.js';
import type * as Tree from '../tree.js';
import { readClassBody, readTraitAdaptation } from './classes.js';
import { readCapture } from './functions.js';
import { readName, readType } from './names-and-types.js';
import { readExpression } from './operators.js';
import { readForeachTarget } from './patterns.js';
import { readDiscardedExpression, readStatement, readSwitchCase, readTry } from './statements.js';
import { TokenStream } from './token-stream.js';
import { readVariable } from './variables.js';

/**
 * php-parser's parser. A method with a snake_case name overrides the rule of that name, and the
 * function that it calls says what was wrong with the rule.
 */
export class Parser extends TokenStream {
  /** `[, $b]` is an error unless it turns out to be assigned to. */
  readonly arraysWithHoles = new Map<Tree.ArrayLiteral, (Tree.ArrayItem | null)[]>();
  /** Attributes that were read at the start of a statement and belong to the closure that comes next. */
  closureAttributes?: Tree.Attribute[];
  lastArgumentListEnd?: Token;
  private readonly builders: Record<string, Builder> = createBuilders(this);

  node(kind: string): (...parts: never[]) => unknown {
    const { start } = this.current;
    return (...parts) => this.builders[kind](this.spanFrom(start), ...parts);
  }

  // Lists

  override read_list<Item>(item: () => Item, separator: TokenType, keepHoles?: boolean): Item[] {
    // Only `for` passes this rule as it is, and its clauses may start with `(void)`.
    const read = item === this.read_expr ? (): Item => readDiscardedExpression(this) as Item : item;
    if (this.at(separator) && !keepHoles) read.call(this);
    return this.closeList(super.read_list(read, separator, keepHoles));
  }

  override read_function_list<Item>(item: () => Item, separator: TokenType): Item[] {
    const items = super.read_function_list(item, separator);
    if (this.at(separator)) this.error(')');
    return this.closeList(items);
  }

  private closeList<Item>(items: Item[]): Item[] {
    if (this.at('<end>') && this.previous.type === ',') this.error();
    this.afterOpenExpression = undefined;
    this.afterList = this.current;
    return items;
  }

  // Expressions

  read_expr(): Tree.Expression {
    return readExpression(this);
  }

  override read_optional_expr(stop: TokenType): Tree.Expression | null {
    const expression = super.read_optional_expr(stop);
    this.afterOpenExpression = undefined;
    return expression;
  }

  read_variable(): Tree.Expression {
    return readVariable(this);
  }

  /** `default` may have a comma after it, like any other list of conditions. */
  override read_match_arm_conds(): Tree.Expression[] | null {
    if (!this.accept('default')) return super.read_match_arm_conds();
    this.accept(',');
    this.consume('=>');
    return null;
  }

  read_match_arms(): (Tree.MatchArm | undefined)[] {
    return this.read_list(() => this.read_match_arm(), ',');
  }

  read_lexical_var(): Tree.Capture {
    return readCapture(this);
  }

  /** A namespace may be named like a keyword. */
  read_namespace_name(): WrappedName {
    if (this.previous.type === 'namespace') {
      if (isIdentifier(this.token)) this.token = '<identifier>';
      if (!this.at('<identifier>') && !this.at('<qualified>')) this.error('{');
    }
    return { name: readName(this) };
  }

  // Statements

  read_top_statement(): Parsed {
    return readStatement(this, 'top');
  }

  read_inner_statement(): Parsed {
    return readStatement(this, 'inner');
  }

  override read_statement(): Parsed {
    return readStatement(this, 'body');
  }

  /** A statement that php-parser reads correctly. */
  readPlainStatement(): Parsed {
    return super.read_statement();
  }

  read_foreach_variable(): ForeachTarget {
    return readForeachTarget(this);
  }

  read_case_list(end: TokenType): Tree.SwitchCase {
    return readSwitchCase(this, end);
  }

  read_try(): Tree.Try {
    return readTry(this);
  }

  /** A group needs its `\` before the brace. */
  override read_use_declaration(typed: boolean): object {
    if (this.at('<relative>')) this.error();
    const item = super.read_use_declaration(typed);
    if (this.accept('\\')) this.expect('{');
    else if (this.at('{')) this.error([',', ';']);
    return item;
  }

  /** Only a group may end with a comma, and its names do not start with `\`. */
  override read_use_declarations(typed: boolean): object[] {
    const isGroup = this.previous.type === '{';
    if (
      isGroup &&
      !this.at('function') &&
      !this.at('const') &&
      !this.at('<identifier>') &&
      !this.at('<qualified>')
    ) {
      this.error(['<identifier>', '<qualified>', ...(typed ? ['function', 'const'] : [])]);
    }
    const items = super.read_use_declarations(typed);
    if (!isGroup && this.previous.type === ',')
      this.error(['<identifier>', '<fullyQualified>', '<qualified>']);
    if (!isGroup) this.afterList = this.current;
    return items;
  }

  // Classes

  read_class_body(): ClassBody {
    return readClassBody(this);
  }

  read_interface_body(): ClassBody {
    return readClassBody(this);
  }

  read_enum_value_type(): Tree.TypeNode | undefined {
    return this.accept(':') ? readType(this, true) : undefined;
  }

  read_trait_use_alias(): Tree.TraitAlias | Tree.TraitPrecedence {
    return readTraitAdaptation(this);
  }
}
