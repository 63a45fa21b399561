/** The parts of php-parser's lexer and parser that we call or override. Its own types leave them out. */
import phpParser from './php-parser.js';
import type { Parsed, WrappedName } from './builders.js';
import { spellTokens, type TokenType } from './tokens.js';
import type * as Tree from './tree.js';

export declare class LexerInternals {
  constructor(engine: { tokens: { names: Record<string, TokenType> } });
  EOF: TokenType;
  version: number;
  all_tokens: boolean;
  short_tags: boolean;
  mode_eval: boolean;
  done: boolean;
  keywords: Record<string, TokenType>;
  _input: string;
  offset: number;
  yytext: string;
  yylloc: { first_offset: number };
  setInput(input: string): this;
  lex(): TokenType;
  begin(state: string): this;
  popState(): string;
  appendToken(type: TokenType, length: number): this;
  matchINITIAL(): TokenType | false;
  matchST_IN_SCRIPTING(): TokenType;
}

export declare class ParserInternals {
  constructor(lexer: LexerInternals, ast: object);
  version: number;
  extractDoc: boolean;
  token: TokenType;
  parse(source: string): Tree.Program;
  read_list<Item>(item: () => Item, separator: TokenType, keepHoles?: boolean): Item[];
  read_function_list<Item>(item: () => Item, separator: TokenType): Item[];
  read_array(): Tree.ArrayLiteral;
  read_array_pair_list(short: boolean): (Tree.ArrayItem | { kind: 'hole' })[];
  read_array_pair(short: boolean): Tree.ArrayItem | { kind: 'hole' } | undefined;
  read_simple_variable(): Tree.Variable | Tree.DynamicVariable;
  read_internal_functions_in_yacc(): Tree.Expression;
  read_match_expression(): Tree.Match;
  read_match_arm(): Tree.MatchArm | undefined;
  read_lexical_var_list(): Tree.Capture[];
  read_statement(): Parsed;
  read_short_form(end: TokenType): Tree.Block;
  read_code_block(): Tree.Block;
  read_namespace(): Tree.Namespace;
  read_use_statement(): Parsed;
  read_use_declaration(typed: boolean): object;
  read_use_declarations(typed: boolean): object[];
  read_declare_list(): Tree.Directive[];
  read_class_declaration_statement(): Tree.ClassDeclaration;
  read_interface_declaration_statement(): Tree.ClassDeclaration;
  read_trait_declaration_statement(): Tree.ClassDeclaration;
  read_enum_declaration_statement(): Tree.ClassDeclaration;
  read_extends_from(): WrappedName | null;
  read_implements_list(): WrappedName[] | null;
  read_trait_use_statement(): Tree.TraitUse;
}

const library = phpParser as unknown as {
  lexer: typeof LexerInternals;
  parser: typeof ParserInternals;
  tokens: { names: Record<string, number> };
};

export const LibraryLexer = library.lexer;
export const LibraryParser = library.parser;
/** All that the lexer needs of php-parser's engine. */
export const ENGINE = { tokens: { names: spellTokens(Object.keys(library.tokens.names)) } };
export const PHP_VERSION = 805;
