import type { MagicConstantName } from './tree.js';

/**
 * php-parser compares tokens only with the entries of a table that its caller supplies. Ours names
 * a token by its spelling (`=>`, `function`), or by its class in angle brackets (`<variable>`).
 */
export type TokenType = string;

export interface Token {
  readonly type: TokenType;
  /** As written. An `<error>` token holds its message. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The comments before it. */
  readonly comments: string[] | undefined;
}

/** Every other token of php-parser is a keyword, spelled like its name: T_WHILE is `while`. */
const SPELLINGS: Readonly<Record<string, TokenType>> = {
  T_STRING: '<identifier>',
  T_NAME_QUALIFIED: '<qualified>',
  T_NAME_FULLY_QUALIFIED: '<fullyQualified>',
  T_NAME_RELATIVE: '<relative>',
  T_VARIABLE: '<variable>',
  T_STRING_VARNAME: '<variableName>',
  T_LNUMBER: '<integer>',
  T_DNUMBER: '<float>',
  T_NUM_STRING: '<offset>',
  T_CONSTANT_ENCAPSED_STRING: '<string>',
  T_ENCAPSED_AND_WHITESPACE: '<text>',
  T_START_HEREDOC: '<heredoc>',
  T_END_HEREDOC: '<heredocEnd>',
  T_INLINE_HTML: '<html>',
  T_COMMENT: '<comment>',
  T_DOC_COMMENT: '<docComment>',
  T_WHITESPACE: '<space>',
  T_OPEN_TAG: '<?php',
  T_OPEN_TAG_WITH_ECHO: '<?=',
  T_CLOSE_TAG: '?>',
  T_DOLLAR_OPEN_CURLY_BRACES: '${',
  T_CURLY_OPEN: '{$',
  T_ATTRIBUTE: '#[',
  T_NS_SEPARATOR: '\\',
  T_OBJECT_OPERATOR: '->',
  T_NULLSAFE_OBJECT_OPERATOR: '?->',
  T_DOUBLE_COLON: '::',
  T_DOUBLE_ARROW: '=>',
  T_ELLIPSIS: '...',
  T_INC: '++',
  T_DEC: '--',
  T_POW: '**',
  T_SL: '<<',
  T_SR: '>>',
  T_PIPE: '|>',
  T_PLUS_EQUAL: '+=',
  T_MINUS_EQUAL: '-=',
  T_MUL_EQUAL: '*=',
  T_DIV_EQUAL: '/=',
  T_CONCAT_EQUAL: '.=',
  T_MOD_EQUAL: '%=',
  T_AND_EQUAL: '&=',
  T_OR_EQUAL: '|=',
  T_XOR_EQUAL: '^=',
  T_SL_EQUAL: '<<=',
  T_SR_EQUAL: '>>=',
  T_POW_EQUAL: '**=',
  T_COALESCE_EQUAL: '??=',
  T_COALESCE: '??',
  T_BOOLEAN_OR: '||',
  T_BOOLEAN_AND: '&&',
  T_LOGICAL_OR: 'or',
  T_LOGICAL_AND: 'and',
  T_LOGICAL_XOR: 'xor',
  T_IS_IDENTICAL: '===',
  T_IS_NOT_IDENTICAL: '!==',
  T_IS_EQUAL: '==',
  T_IS_NOT_EQUAL: '!=',
  T_IS_SMALLER_OR_EQUAL: '<=',
  T_IS_GREATER_OR_EQUAL: '>=',
  T_SPACESHIP: '<=>',
  T_LINE: '__LINE__',
  T_FILE: '__FILE__',
  T_DIR: '__DIR__',
  T_CLASS_C: '__CLASS__',
  T_TRAIT_C: '__TRAIT__',
  T_METHOD_C: '__METHOD__',
  T_FUNC_C: '__FUNCTION__',
  T_NS_C: '__NAMESPACE__',
  T_HALT_COMPILER: '__halt_compiler',
  T_READ_ONLY: 'readonly',
  T_YIELD_FROM: 'yield from',
};

/** The built-in types that are not keywords of the grammar. */
export const BUILT_IN_TYPES: ReadonlySet<string> = new Set(
  'null false true void bool int float string iterable object mixed never'.split(' '),
);

export function spellTokens(names: string[]): Record<string, TokenType> {
  return Object.fromEntries(names.map((name) => [name, SPELLINGS[name] ?? name.slice(2).toLowerCase()]));
}

/** Whether a token may name a member or an argument, as keywords may. */
export function isIdentifier(type: TokenType): boolean {
  return type === '<identifier>' || (/^\w+$/.test(type) && type !== '__halt_compiler');
}

export function isDocComment(comment: string): boolean {
  return /^\/\*\*[ \t\r\n]/.test(comment);
}

export function isName(type: TokenType): boolean {
  return (
    type === '<identifier>' || type === '<fullyQualified>' || type === '<qualified>' || type === '<relative>'
  );
}

export function isMagicConstant(type: TokenType): type is MagicConstantName {
  return type.startsWith('__') && type.endsWith('__');
}

const EXPRESSION_STARTS = new Set([
  ...'<variable> <integer> <float> <string> <heredoc> $ " ` ( [ #[ ! - + ~ @ ++ --'.split(' '),
  ...'(int) (float) (string) (bool) (array) (object) (unset)'.split(' '),
  ...'array list new clone exit isset empty eval match static function fn readonly print throw yield'.split(
    ' ',
  ),
  ...'include include_once require require_once'.split(' '),
  'yield from',
]);

export function startsExpression(type: TokenType): boolean {
  return EXPRESSION_STARTS.has(type) || isName(type) || isMagicConstant(type);
}

export function startsClassReference(type: TokenType): boolean {
  return isName(type) || ['static', '<variable>', '$', '('].includes(type);
}

const CLASS_DESCRIPTIONS: Readonly<Record<TokenType, string | undefined>> = {
  '<identifier>': 'identifier',
  '<qualified>': 'namespaced name',
  '<fullyQualified>': 'fully qualified name',
  '<relative>': 'namespace-relative name',
  '<variable>': 'variable',
  '<variableName>': 'variable name',
  '<integer>': 'integer',
  '<float>': 'floating-point number',
  '<offset>': 'number',
  '<string>': 'quoted string',
  '<text>': 'string content',
  '<heredoc>': 'heredoc start',
  '<heredocEnd>': 'heredoc end',
  '<html>': 'T_INLINE_HTML',
  '<end>': 'end of file',
};

const LONGEST_QUOTE = 30;

export function describeExpected(type: TokenType): string {
  return CLASS_DESCRIPTIONS[type] ?? (type.startsWith('token ') ? type : `"${type}"`);
}

/** What follows "unexpected" in PHP's syntax errors. */
export function describeUnexpected({ type, text }: Token): string {
  if (type === '<end>') return 'end of file';
  if (type === '"') return 'double-quote mark';
  if (type === '<character>')
    return `character 0x${text.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  let description = CLASS_DESCRIPTIONS[type];
  if (!description) return `token "${type}"`;
  if (type === '<string>' && text[0] === '"') description = 'double-quoted string';
  if (type === '<string>' && text[0] === "'") description = 'single-quoted string';
  const quote = text.split('\n', 1)[0].replace(/^["']|["']$/g, '');
  return `${description} "${quote.length > LONGEST_QUOTE + 3 ? `${quote.slice(0, LONGEST_QUOTE)}...` : quote}"`;
}
