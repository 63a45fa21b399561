/**
 * Phlower's own syntax tree. Every string in it holds one byte per character, literals are decoded,
 * and parentheses, alternative syntax and letter case of keywords are gone.
 */
import type { Span } from '../diagnostics/diagnostic.js';

interface Located<Kind extends string> {
  kind: Kind;
  span: Span;
}

/** The name of a class, function or constant. */
export interface Name extends Located<'name'> {
  /** As written, without a leading `\` or `namespace\`. */
  text: string;
  form: 'unqualified' | 'qualified' | 'fullyQualified' | 'relative';
  /** The full name, set by name resolution. `self`, `parent` and `static` stay, in lower case. */
  resolved: string;
  /** The global name that an unqualified function or constant in a namespace falls back to. */
  fallback?: string;
  /** Whether an unqualified name comes from a `use`. */
  imported?: boolean;
}

export type TypeNode =
  /** `int`, `null`, `array`, `mixed`, `static` and the like, in lower case. */
  | (Located<'keywordType'> & { name: string })
  | (Located<'classType'> & { name: Name })
  | (Located<'nullableType'> & { type: TypeNode })
  | (Located<'unionType'> & { types: TypeNode[] })
  | (Located<'intersectionType'> & { types: TypeNode[] });

// Expressions

export type BinaryOperator =
  | '+'
  | '-'
  | '*'
  | '/'
  | '%'
  | '**'
  | '.'
  | '&'
  | '|'
  | '^'
  | '<<'
  | '>>'
  | '=='
  | '!='
  | '==='
  | '!=='
  | '<'
  | '<='
  | '>'
  | '>='
  | '<=>'
  | 'xor';

export type CastType = 'int' | 'float' | 'string' | 'bool' | 'array' | 'object' | 'void';

export type MagicConstantName =
  | '__LINE__'
  | '__FILE__'
  | '__DIR__'
  | '__FUNCTION__'
  | '__CLASS__'
  | '__TRAIT__'
  | '__METHOD__'
  | '__NAMESPACE__'
  | '__PROPERTY__';

/** A class as written before `::`, after `new` or after `instanceof`. */
export type ClassReference = Name | Expression;
/** A member's name: written out, or computed. */
export type MemberName = string | Expression;

export interface Argument extends Located<'argument'> {
  value: Expression;
  name?: string;
  spread: boolean;
}

export interface ArrayItem extends Located<'arrayItem'> {
  key?: Expression;
  value: Expression;
  byReference: boolean;
  spread: boolean;
}

/** `null`, `true`, `false` or a string. */
export interface Literal extends Located<'literal'> {
  value: null | boolean | string;
}
/** A number while it is a safe integer, a bigint beyond. */
export interface IntLiteral extends Located<'int'> {
  value: number | bigint;
}
export interface FloatLiteral extends Located<'float'> {
  value: number;
}
export interface Interpolation extends Located<'interpolation'> {
  parts: Expression[];
  /** Written as a long chain of `.`, not as a string. */
  concatenation?: boolean;
}
export interface ShellCommand extends Located<'shell'> {
  parts: Expression[];
}
export interface ArrayLiteral extends Located<'array'> {
  items: ArrayItem[];
}
/** `list(…)`, or `[…]` where it is assigned to. A skipped position is `null`. */
export interface ListPattern extends Located<'list'> {
  items: (ArrayItem | null)[];
  short: boolean;
}
/** `$name`, including `$this` and `${'name'}`. */
export interface Variable extends Located<'variable'> {
  name: string;
}
export interface DynamicVariable extends Located<'dynamicVariable'> {
  name: Expression;
}
/** `$base[key]`, or `$base[]`. */
export interface Element extends Located<'element'> {
  base: Expression;
  key?: Expression;
}
export interface Property extends Located<'property'> {
  object: Expression;
  name: MemberName;
  nullsafe: boolean;
}
export interface StaticProperty extends Located<'staticProperty'> {
  class: ClassReference;
  name: MemberName;
}
export interface Constant extends Located<'constant'> {
  name: Name;
}
export interface ClassConstant extends Located<'classConstant'> {
  class: ClassReference;
  name: MemberName;
}
/** `X::class`. */
export interface ClassName extends Located<'className'> {
  class: ClassReference;
}
export interface MagicConstant extends Located<'magicConstant'> {
  name: MagicConstantName;
}

interface Invocation {
  /** The line that PHP reports for the call, where that is not its first: that of a method's name, say. */
  nameLine?: number;
  arguments: Argument[];
  /** `f(...)`, which makes a closure and calls nothing. */
  firstClass: boolean;
}
/** Also `exit`, `die` and the two-argument `clone`, which are functions in PHP 8.5. */
export interface Call extends Located<'call'>, Invocation {
  callee: Name | Expression;
}
export interface MethodCall extends Located<'methodCall'>, Invocation {
  object: Expression;
  name: MemberName;
  nullsafe: boolean;
}
export interface StaticCall extends Located<'staticCall'>, Invocation {
  class: ClassReference;
  name: MemberName;
}
export interface New extends Located<'new'>, Invocation {
  class: ClassReference | ClassDeclaration;
}

export interface Unary extends Located<'unary'> {
  operator: '!' | '-' | '+' | '~';
  operand: Expression;
}
export interface Binary extends Located<'binary'> {
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}
/** `and` and `or` appear as `&&` and `||`. */
export interface Logical extends Located<'logical'> {
  operator: '&&' | '||';
  left: Expression;
  right: Expression;
}
export interface Coalesce extends Located<'coalesce'> {
  left: Expression;
  right: Expression;
}
/** Without `then`, the short form `?:`. */
export interface Conditional extends Located<'conditional'> {
  test: Expression;
  then?: Expression;
  otherwise: Expression;
}
export interface Pipe extends Located<'pipe'> {
  value: Expression;
  callee: Expression;
}
export interface Cast extends Located<'cast'> {
  type: CastType;
  operand: Expression;
}
export interface Assign extends Located<'assign'> {
  target: Expression;
  value: Expression;
}
export interface AssignReference extends Located<'assignReference'> {
  target: Expression;
  source: Expression;
}
export interface CompoundAssign extends Located<'compoundAssign'> {
  operator: BinaryOperator;
  target: Expression;
  value: Expression;
}
export interface CoalesceAssign extends Located<'coalesceAssign'> {
  target: Expression;
  value: Expression;
}
export interface Update extends Located<'update'> {
  operator: '++' | '--';
  prefix: boolean;
  target: Expression;
}
export interface InstanceOf extends Located<'instanceof'> {
  value: Expression;
  class: ClassReference;
}
export interface Isset extends Located<'isset'> {
  operands: Expression[];
}
export interface Empty extends Located<'empty'> {
  operand: Expression;
}
export interface Silence extends Located<'silence'> {
  operand: Expression;
}
export interface Clone extends Located<'clone'> {
  operand: Expression;
}
export interface Print extends Located<'print'> {
  operand: Expression;
}
export interface Throw extends Located<'throw'> {
  operand: Expression;
}
export interface Eval extends Located<'eval'> {
  operand: Expression;
}
export interface Include extends Located<'include'> {
  form: 'include' | 'include_once' | 'require' | 'require_once';
  operand: Expression;
}
export interface Yield extends Located<'yield'> {
  key?: Expression;
  value?: Expression;
}
export interface YieldFrom extends Located<'yieldFrom'> {
  operand: Expression;
}
/** Without `conditions`, the default arm. */
export interface MatchArm extends Located<'matchArm'> {
  conditions?: Expression[];
  result: Expression;
}
export interface Match extends Located<'match'> {
  subject: Expression;
  arms: MatchArm[];
}

export type Expression = (
  | Literal
  | IntLiteral
  | FloatLiteral
  | Interpolation
  | ShellCommand
  | ArrayLiteral
  | ListPattern
  | Variable
  | DynamicVariable
  | Element
  | Property
  | StaticProperty
  | Constant
  | ClassConstant
  | ClassName
  | MagicConstant
  | Call
  | MethodCall
  | StaticCall
  | New
  | Closure
  | Unary
  | Binary
  | Logical
  | Coalesce
  | Conditional
  | Pipe
  | Cast
  | Assign
  | AssignReference
  | CompoundAssign
  | CoalesceAssign
  | Update
  | InstanceOf
  | Isset
  | Empty
  | Silence
  | Clone
  | Print
  | Throw
  | Eval
  | Include
  | Yield
  | YieldFrom
  | Match
) & {
  parenthesized?: boolean;
  /** PHP folds it away and never compiles it, so it may be invalid: the right side of `false && …`. */
  isDead?: boolean;
  /** Interpolated in one of the deprecated forms `"${name}"` and `"${expression}"`. */
  dollarBraces?: 'name' | 'expression';
};

// Declarations

export type Modifier =
  | 'public'
  | 'protected'
  | 'private'
  | 'public(set)'
  | 'protected(set)'
  | 'private(set)'
  | 'static'
  | 'abstract'
  | 'final'
  | 'readonly';

export interface Attribute extends Located<'attribute'> {
  name: Name;
  arguments: Argument[];
}

/** The span of a declaration starts where PHP says that it does: after its attributes. */
interface Annotated {
  attributes: Attribute[];
  docComment?: string;
}

export interface Parameter extends Located<'parameter'>, Annotated {
  name: string;
  type?: TypeNode;
  default?: Expression;
  byReference: boolean;
  variadic: boolean;
  /** A parameter with modifiers or hooks is promoted to a property. */
  modifiers: Modifier[];
  hooks: Hook[];
}

interface Routine extends Annotated {
  parameters: Parameter[];
  returnType?: TypeNode;
  returnsReference: boolean;
}

export interface Capture extends Located<'capture'> {
  name: string;
  byReference: boolean;
}

/** The body of an arrow function is one `return` statement. */
export interface Closure extends Located<'closure'>, Routine {
  arrow: boolean;
  static: boolean;
  uses: Capture[];
  body: Statement[];
}
export interface FunctionDeclaration extends Located<'function'>, Routine {
  /** With its namespace, once names are resolved. */
  name: string;
  body: Statement[];
}
export interface Method extends Located<'method'>, Routine {
  name: string;
  modifiers: Modifier[];
  body?: Statement[];
}
/**
 * A property hook, with its short forms spelled out: `get => x` returns, `set => x` assigns to the
 * property, and a `set` with no parameter list has `$value` of the property's type.
 */
export interface Hook extends Located<'hook'>, Routine {
  name: 'get' | 'set';
  /** The name as written, where it is neither `get` nor `set`. The checks refuse it. */
  unknownName?: string;
  hasParameterList?: boolean;
  modifiers: Modifier[];
  body?: Statement[];
}
export type FunctionNode = Closure | FunctionDeclaration | Method | Hook;

/** One property: `public $a, $b` gives two. */
export interface PropertyDeclaration extends Located<'propertyDeclaration'>, Annotated {
  name: string;
  modifiers: Modifier[];
  type?: TypeNode;
  default?: Expression;
  hooks: Hook[];
}
export interface ClassConstantDeclaration extends Located<'classConstantDeclaration'>, Annotated {
  name: string;
  modifiers: Modifier[];
  type?: TypeNode;
  value: Expression;
}
export interface EnumCase extends Located<'enumCase'>, Annotated {
  name: string;
  value?: Expression;
}
export interface TraitAlias extends Located<'traitAlias'> {
  trait?: Name;
  method: string;
  alias?: string;
  modifier?: Modifier;
}
export interface TraitPrecedence extends Located<'traitPrecedence'> {
  trait: Name;
  method: string;
  insteadOf: Name[];
}
export interface TraitUse extends Located<'traitUse'> {
  traits: Name[];
  adaptations: (TraitAlias | TraitPrecedence)[];
}
export type Member = (Method | PropertyDeclaration | ClassConstantDeclaration | EnumCase | TraitUse) &
  Commented;

export interface ClassDeclaration extends Located<'class'>, Annotated {
  form: 'class' | 'interface' | 'trait' | 'enum';
  /** With its namespace, once names are resolved. An anonymous class has none. */
  name?: string;
  modifiers: Modifier[];
  parent?: Name;
  /** What a class implements, or an interface extends. */
  interfaces: Name[];
  backingType?: TypeNode;
  members: Member[];
}

// Statements

interface Commented {
  /** The comments before it, with their delimiters. */
  comments?: string[];
}

export interface ExpressionStatement extends Located<'expression'> {
  expression: Expression;
}
/** Also inline HTML and `<?=`. */
export interface Echo extends Located<'echo'> {
  values: Expression[];
}
export interface Block extends Located<'block'> {
  body: Statement[];
}
/** `elseif` is an `if` alone in `otherwise`. */
export interface If extends Located<'if'> {
  test: Expression;
  then: Statement[];
  otherwise?: Statement[];
}
export interface While extends Located<'while'> {
  test: Expression;
  body: Statement[];
}
export interface DoWhile extends Located<'doWhile'> {
  body: Statement[];
  test: Expression;
}
export interface For extends Located<'for'> {
  initial: Expression[];
  tests: Expression[];
  steps: Expression[];
  body: Statement[];
}
export interface Foreach extends Located<'foreach'> {
  subject: Expression;
  key?: Expression;
  value: Expression;
  byReference: boolean;
  body: Statement[];
}
export interface SwitchCase extends Located<'case'> {
  /** Written `case 1;`, which is deprecated. */
  semicolon?: boolean;
  test?: Expression;
  body: Statement[];
}
export interface Switch extends Located<'switch'> {
  subject: Expression;
  cases: SwitchCase[];
}
export interface Break extends Located<'break'> {
  depth: number;
}
export interface Continue extends Located<'continue'> {
  depth: number;
}
export interface Return extends Located<'return'> {
  value?: Expression;
}
export interface Catch extends Located<'catch'> {
  types: Name[];
  variable?: Variable;
  body: Statement[];
}
export interface Try extends Located<'try'> {
  body: Statement[];
  catches: Catch[];
  finally?: Statement[];
}
export interface Goto extends Located<'goto'> {
  label: string;
}
export interface Label extends Located<'label'> {
  name: string;
}
export interface Global extends Located<'global'> {
  variables: (Variable | DynamicVariable)[];
}
/** One variable: `static $a, $b` gives two. */
export interface StaticVariable extends Located<'static'> {
  variable: Variable;
  initial?: Expression;
}
export interface Unset extends Located<'unset'> {
  targets: Expression[];
}
/** One constant, whose name has its namespace once names are resolved. */
export interface ConstantDeclaration extends Located<'const'>, Annotated {
  name: string;
  value: Expression;
}
export interface Directive extends Located<'directive'> {
  name: string;
  value: Expression;
}
export interface Declare extends Located<'declare'> {
  directives: Directive[];
  body?: Statement[];
}
/** The global namespace is named ''. */
export interface Namespace extends Located<'namespace'> {
  name: string;
  braced: boolean;
  body: Statement[];
}
/** One imported name: a group gives several. */
export interface Use extends Located<'use'> {
  imports: 'class' | 'function' | 'const';
  name: string;
  alias?: string;
}
export interface HaltCompiler extends Located<'haltCompiler'> {
  offset: number;
}

export type Statement = (
  | ExpressionStatement
  | Echo
  | Block
  | If
  | While
  | DoWhile
  | For
  | Foreach
  | Switch
  | Break
  | Continue
  | Return
  | Try
  | Goto
  | Label
  | Global
  | StaticVariable
  | Unset
  | ConstantDeclaration
  | Declare
  | Namespace
  | Use
  | HaltCompiler
  | FunctionDeclaration
  | ClassDeclaration
) &
  Commented;

export interface Program extends Located<'program'> {
  body: Statement[];
}

export type Node =
  | Program
  | Statement
  | Expression
  | Member
  | Name
  | TypeNode
  | Argument
  | ArrayItem
  | MatchArm
  | Attribute
  | Parameter
  | Capture
  | Hook
  | TraitAlias
  | TraitPrecedence
  | SwitchCase
  | Catch
  | Directive;

export type NodeOfKind<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;
