import {
  createBuilders,
  type Builder,
  type ClassBody,
  type ForeachTarget,
  type Parsed,
  type WrappedName,
} from '../builders.js';
import { isIdentifier, isName, startsExpression, type Token, type TokenType } from '../tokens.js';
import type * as Tree from '../tree.js';
import { readClassBody, readTraitAdaptation } from './classes.js';
import { readCapture } from './functions.js';
import { readName, readType } from './names-and-types.js';
import { readExpression } from './operators.js';
import { readForeachTarget } from './patterns.js';
import { readForClause, readStatement, readSwitchCase, readTry } from './statements.js';
import { TokenStream } from './token-stream.js';
import { ACCESSES, readVariable } from './variables.js';

const USE_NAMES = ['<identifier>', '<fullyQualified>', '<qualified>'];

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
  /** The first token of the innermost array element that is being read. */
  arrayElementStart?: Token;
  private isInUseGroup = false;
  private readonly builders: Record<string, Builder> = createBuilders(this);

  node(kind: string): (...parts: never[]) => unknown {
    const { start } = this.current;
    return (...parts) => this.builders[kind](this.spanFrom(start), ...parts);
  }

  // Lists

  override read_list<Item>(item: () => Item, separator: TokenType, keepHoles?: boolean): Item[] {
    // Only `for` passes this rule as it is.
    if (item === this.read_expr) return readForClause(this) as Item[];
    if (this.at(separator) && !keepHoles) item.call(this);
    return this.closeList(super.read_list(item, separator, keepHoles), item);
  }

  override read_function_list<Item>(item: () => Item, separator: TokenType): Item[] {
    const items = super.read_function_list(item, separator);
    if (this.at(separator)) item.call(this);
    if (item === this.read_variable && !this.at(')')) this.error(ACCESSES);
    return this.closeList(items, item);
  }

  /** php-parser lets the end of the file stand for an item. */
  private closeList<Item>(items: Item[], item: () => Item): Item[] {
    if (this.at('<end>') && this.previous.type === ',') item.call(this);
    this.afterOpenExpression = undefined;
    this.afterList = this.current;
    return items;
  }

  // Expressions

  read_expr(): Tree.Expression {
    return readExpression(this);
  }

  /** Whatever cannot start an expression is left for the caller to complain of. */
  read_optional_expr(): Tree.Expression | null {
    const expression = startsExpression(this.token) ? readExpression(this) : null;
    this.afterOpenExpression = undefined;
    return expression;
  }

  override read_array_pair(short: boolean): Tree.ArrayItem | { kind: 'hole' } | undefined {
    if (!startsExpression(this.token) && ![',', '&', '...'].includes(this.token)) return undefined;
    const outer = this.arrayElementStart;
    this.arrayElementStart = this.current;
    const item = super.read_array_pair(short);
    this.arrayElementStart = outer;
    return item;
  }

  read_variable(): Tree.Expression {
    return readVariable(this);
  }

  /** `default` may have a comma after it, like any other list of conditions. */
  read_match_arm_conds(): Tree.Expression[] | null {
    let conditions: Tree.Expression[] | null = null;
    if (this.accept('default')) {
      this.accept(',');
    } else {
      if (!startsExpression(this.token)) this.error('}');
      conditions = [];
      do conditions.push(readExpression(this));
      while (this.accept(',') && startsExpression(this.token));
    }
    this.afterOpenExpression = undefined;
    this.consume('=>');
    return conditions;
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
    const isInGroup = this.isInUseGroup;
    if (!isName(this.token) && !isInGroup) this.error(this.previous.type === 'use' ? [] : USE_NAMES);
    if (this.at('<relative>') || (isInGroup && this.at('<fullyQualified>')))
      this.error(isInGroup ? '}' : USE_NAMES);
    const item = super.read_use_declaration(typed);
    if (this.accept('\\')) this.expect('{');
    else if (this.at('{')) this.error(isInGroup ? '}' : [',', ';']);
    if (!isInGroup) this.afterList = this.current;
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
    this.isInUseGroup = isGroup;
    const items = super.read_use_declarations(typed);
    this.isInUseGroup = false;
    if (!isGroup && this.previous.type === ',') this.error(USE_NAMES);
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
