import type { Annotations, Body, Routine, SourceFile } from '../functions/routine.js';
import type { Type } from '../functions/type.js';
import type { Ref } from '../values/reference.js';
import type { Value } from '../values/value.js';
import { Modifier } from './modifiers.js';
import type { PhpObject } from './object.js';

/** Finds a class when it is first needed, autoloading it if it must. */
export interface ClassLink {
  (): PhpClass;
  readonly className: string;
}

/** A constant expression: a literal's value, or code that runs in the scope of its class when needed. */
export type Initializer = Value | (() => Value);

interface ClassMember extends Annotations {
  readonly name: string;
  readonly owner: PhpClass;
  readonly line: number;
  flags: number;
  readonly type: Type | null;
}

export interface Property extends ClassMember {
  /** The field that stores it. */
  key: string;
  /** `undefined` for a typed property with no default. */
  initial: Initializer | undefined;
  /** Whether the constructor of the JS class already gives the field its default. */
  presetByLayout: boolean;
  get?: Routine;
  set?: Routine;
  /** What `parent::$name::get()` and `set()` call when there is no such hook. */
  plainHooks?: Partial<Record<HookKind, Body>>;
  /** The first class to declare it, whose family may see it when it is protected. */
  root: PhpClass;
  /** The storage of a static property, once it has been used. */
  cell?: Ref;
}

export const HOOK_KINDS = ['get', 'set'] as const;
export type HookKind = (typeof HOOK_KINDS)[number];

/** Whether a property can be read or written, through a hook or its storage. */
export function supports(property: Property, kind: HookKind): boolean {
  const obstacles = kind === 'get' ? Modifier.virtual : Modifier.virtual | Modifier.readonly;
  return property[kind] !== undefined || !(property.flags & obstacles);
}

export interface ClassConstant extends ClassMember {
  readonly initial: Initializer;
  value?: Value;
  evaluating?: boolean;
}

export type InstanceConstructor = new () => PhpObject;

/** A class, interface, trait or enum. Its public static methods are members of this object. */
export class PhpClass {
  /** So that `this.phpClass` is the called class in static and instance methods alike. */
  readonly phpClass: PhpClass = this;
  parent: PhpClass | null = null;
  /** All of them, inherited ones too. */
  readonly interfaces: PhpClass[] = [];
  readonly traits: PhpClass[] = [];
  /** The keys of itself, its ancestors and its interfaces. */
  readonly ancestry: Set<string>;
  /** By lower-case name: its own, then inherited ones, private ones too. */
  readonly methods = new Map<string, Routine>();
  /** The methods that have been looked up, by the name as it was written; null for a missing one. */
  readonly spellings = new Map<string, Routine | null>();
  /** Its own, then inherited ones, private ones too. */
  readonly properties = new Map<string, Property>();
  readonly constants = new Map<string, ClassConstant>();
  /** The instance properties in storage order, with the private ones that a child's hide. */
  fields: Property[] = [];
  /** The defaults that a new instance still needs; null until the first one is made. */
  defaults: [key: string, value: Value][] | null = null;
  Instance!: InstanceConstructor;
  /** See `creatorOf`. */
  Creator: InstanceConstructor | undefined = undefined;
  /** Null for a built-in class. */
  file: SourceFile | null = null;
  line = 0;
  annotations: Annotations = {};
  /** For a trait: declares its members in a class that uses it. */
  declareMembers?: MemberDeclarer;
  /** From each alias of a trait's method to `Trait::method`. */
  traitAliases?: Map<string, string>;
  /** For a backed enum. */
  backingType?: 'int' | 'string';
  /** For a backed enum: its cases by value. The first call checks the values. */
  indexCases?: () => Map<Value, PhpObject>;
  /** Whether its constants and defaults have all been evaluated. */
  isResolved = false;
  allowsDynamicProperties = false;
  /** What a built-in class, and so each of its children, refuses. */
  refuses: {
    instantiation?: string;
    cloning?: boolean;
    serialization?: boolean;
    dynamicProperties?: boolean;
  } = {};

  constructor(
    readonly name: string,
    /** The lower-case name. */
    readonly key: string,
    public flags: number,
    /** See `member-keys.ts`. */
    readonly tag: string,
  ) {
    this.ancestry = new Set([key]);
  }

  /** The name of an anonymous class goes on after a NUL byte, which messages leave out. */
  get displayName(): string {
    const end = this.name.indexOf('\0');
    return end < 0 ? this.name : this.name.slice(0, end);
  }

  isA(other: PhpClass): boolean {
    return this.ancestry.has(other.key);
  }
}

/** What a class declares itself, before anything is inherited. */
export interface Members {
  readonly self: PhpClass;
  /** The JS class to extend. */
  readonly Base: InstanceConstructor;
  readonly file: SourceFile | null;
  readonly methods: Routine[];
  readonly properties: Property[];
  readonly constants: ClassConstant[];
}

/** Adds to `members`, and returns the JS class that holds the fields and the methods' code. */
export type MemberDeclarer = (members: Members, self: PhpClass) => InstanceConstructor;
