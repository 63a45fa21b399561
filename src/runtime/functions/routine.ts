import type { Initializer, PhpClass, Property } from '../objects/class.js';
import { parseModifiers } from '../objects/modifiers.js';
import type { Ref } from '../values/reference.js';
import type { Slot, Value } from '../values/value.js';
import type { PhpArray } from '../arrays/array.js';
import type { Callable } from './callable.js';
import type { GeneratorBody } from './generator.js';
import { parseSignature, type Parameter, type Signature } from './signature.js';

export interface SourceFile {
  readonly path: string;
  readonly strict: boolean;
}

export interface AttributeUse {
  readonly name: string;
  /** Positional arguments, then named ones. */
  readonly arguments?: () => PhpArray;
  readonly line?: number;
  /** The arguments as PHP prints them. */
  readonly argumentTexts?: readonly string[];
}

/** What a declaration carries for reflection. */
export interface Annotations {
  readonly attributes?: readonly AttributeUse[];
  readonly docComment?: string;
  readonly endLine?: number;
  /** A property's default as PHP prints it, unless it is a plain value. */
  readonly defaultText?: string;
}

/** `key` is the attribute's name in lower case. */
export function hasAttribute({ attributes }: Annotations, key: string): boolean {
  return attributes?.some(({ name }) => name.toLowerCase() === key) ?? false;
}

export interface RoutineDetails extends Annotations {
  /** By parameter position. */
  readonly defaults?: Readonly<Record<number, Initializer>>;
  readonly defaultTexts?: Readonly<Record<number, string>>;
  /** Where a signature spans lines: an argument's error has the line of its parameter. */
  readonly parameterLines?: readonly number[];
  readonly parameterAttributes?: Readonly<Record<number, readonly AttributeUse[]>>;
  /** A built-in with secrets wraps them itself, since no script links the code for that on its behalf. */
  readonly concealer?: (traced: PhpArray) => void;
  /** The positions of the parameters that it calls and does not keep. */
  readonly callbacks?: readonly number[];
  /** The `static` variables, with their initial values where those are literals. */
  readonly statics?: readonly (readonly [name: string, initial: Value])[];
  /** The names that a closure captures, in the order of its cell. */
  readonly uses?: readonly string[];
  readonly usesThis?: boolean;
  readonly generator?: boolean;
}

/** The JS function of a routine. `this` is the object, the called class or the closure. */
export interface Body {
  (...values: (Slot | undefined)[]): Value;
  routine: Routine;
}

/** A function, method, closure or hook, built-in or compiled, described by its PHP signature. */
export class Routine {
  name: string;
  flags: number;
  readonly returnsReference: boolean;
  /** A quick negative for `takesReference`. */
  readonly mayTakeReferences: boolean;
  body!: Body;
  /** Its `this` and class scope come from a `Binding`: a closure, a script or a constant expression. */
  isBound = false;
  hooked: Property | null = null;
  /** For the stand-in that calls `__call` or `__callStatic`. */
  forwardsTo: Routine | null = null;
  /** For one of those two: its stand-ins, by name. */
  trampolines: Map<string, Routine> | null = null;
  statics: Map<string, Ref> | null = null;
  /**
   * The JS function of a closure, and that of a generator's body. Each closes over nothing, so compiled
   * code makes it once, and V8 then treats what it takes from its module as constant.
   */
  code: Callable['run'] | null = null;
  generatorBody: GeneratorBody | null = null;
  private parsed: Signature | null = null;
  /** The declaration without its modifiers. */
  readonly text: string;

  constructor(
    declaration: string,
    /** Null for a built-in. */
    readonly file: SourceFile | null = null,
    readonly line = 0,
    readonly details: RoutineDetails = {},
    readonly owner: PhpClass | null = null,
  ) {
    [this.flags, this.text] = parseModifiers(declaration);
    this.returnsReference = this.text[0] === '&';
    this.name = this.text.slice(+this.returnsReference, this.text.indexOf('('));
    this.mayTakeReferences = /&[?.$]/.test(this.text);
  }

  get signature(): Signature {
    return (this.parsed ??= parseSignature(this.text, this.owner));
  }

  get fullName(): string {
    return this.owner === null ? this.name : `${this.owner.displayName}::${this.name}`;
  }

  /** The parameter that takes the argument at a position or with a name. */
  parameterFor(argument: number | string): Parameter | undefined {
    const { parameters } = this.signature;
    if (typeof argument === 'number' && argument < parameters.length) return parameters[argument];
    const last = parameters.at(-1);
    return parameters.find(({ name }) => name === argument) ?? (last?.variadic ? last : undefined);
  }

  attach(code: (...values: never[]) => Value): Body {
    return (this.body = Object.assign(code as Body, { routine: this }));
  }

  callOn(self: object | null, ...values: (Slot | undefined)[]): Value {
    return this.body.apply(self, values);
  }
}

export function sourceFile(path: string, strict = false): SourceFile {
  return { path, strict };
}

export function routine(
  file: SourceFile,
  line: number,
  signature: string,
  details?: RoutineDetails,
): Routine {
  return new Routine(signature, file, line, details);
}

export function takesAnyReference({ routine }: { routine: Routine }): boolean {
  return routine.mayTakeReferences;
}

export function takesReference({ routine }: { routine: Routine }, argument: number | string): boolean {
  return routine.mayTakeReferences === true && routine.parameterFor(argument)?.byReference === true;
}
