/** What is known, before the program runs, of the target of a call. */
import { lowerCase } from '../../runtime/values/text.js';
import { builtinFunction, type BuiltinFunction } from '../manifest/index.js';
import type {
  Call,
  ClassDeclaration,
  ClassReference,
  Expression,
  FunctionDeclaration,
  Method,
  MethodCall,
  Name,
  New,
  PropertyDeclaration,
  StaticCall,
  Parameter,
} from '../syntax/tree.js';
import type { Survey } from './survey.js';

export type Invocation = Call | MethodCall | StaticCall | New;

/** Where code stands. A closure has no `owner`, since it can be bound to any class. */
export interface Surroundings {
  readonly survey: Survey;
  readonly owner?: ClassDeclaration;
}

export const SCOPE_READERS: ReadonlySet<string> = new Set(['compact', 'extract', 'get_defined_vars']);
export const ARGUMENT_READERS: ReadonlySet<string> = new Set([
  'func_get_args',
  'func_get_arg',
  'func_num_args',
]);

export type FunctionTarget =
  | { kind: 'declared'; declaration: FunctionDeclaration }
  | { kind: 'builtin'; name: string; builtin: BuiltinFunction }
  | { kind: 'unknown' };

export function functionTarget(name: Name, survey: Survey): FunctionTarget {
  let key = lowerCase(name.resolved);
  if (name.fallback !== undefined && !survey.isShadowing(key)) key = lowerCase(name.fallback);
  const builtin = builtinFunction(key);
  if (builtin !== undefined) return { kind: 'builtin', name: key, builtin };
  const declaration = survey.hoistedFunctions.get(survey.isWholeProgram ? key : lowerCase(name.resolved));
  return declaration === undefined ? { kind: 'unknown' } : { kind: 'declared', declaration };
}

/** The lower-case name of the built-in that an expression calls directly. */
export function calledBuiltin(node: Expression, survey: Survey): string | undefined {
  if (node.kind !== 'call' || node.callee.kind !== 'name' || node.firstClass) return undefined;
  const target = functionTarget(node.callee, survey);
  return target.kind === 'builtin' ? target.name : undefined;
}

export function isThis(node: Expression): boolean {
  return node.kind === 'variable' && node.name === 'this';
}

export function isKeyword(
  reference: ClassReference | ClassDeclaration,
  keyword: 'self' | 'parent' | 'static',
): boolean {
  return reference.kind === 'name' && reference.resolved === keyword;
}

/** The methods of a trait can be replaced by the class that uses it, so they are never known. */
export function ownMethod(owner: ClassDeclaration | undefined, name: string): Method | undefined {
  return owner?.form === 'trait' ? undefined : declaredMethod(owner, name);
}

interface MemberIndex {
  /** By lower-case name. */
  readonly methods: Map<string, Method>;
  readonly properties: Map<string, PropertyDeclaration | Parameter>;
}

const memberIndexes = new WeakMap<ClassDeclaration, MemberIndex>();

function membersOf(owner: ClassDeclaration): MemberIndex {
  let index = memberIndexes.get(owner);
  if (index !== undefined) return index;
  memberIndexes.set(owner, (index = { methods: new Map(), properties: new Map() }));
  for (const member of owner.members) {
    if (member.kind === 'method') index.methods.set(lowerCase(member.name), member);
    else if (member.kind === 'propertyDeclaration' && !member.modifiers.includes('static'))
      index.properties.set(member.name, member);
  }
  for (const parameter of index.methods.get('__construct')?.parameters ?? [])
    if (isPromoted(parameter)) index.properties.set(parameter.name, parameter);
  return index;
}

export function declaredMethod(owner: ClassDeclaration | undefined, name: string): Method | undefined {
  return owner && membersOf(owner).methods.get(lowerCase(name));
}

/** An instance property that the class itself declares, in its body or its constructor. A trait's user can only repeat it. */
export function ownProperty(
  owner: ClassDeclaration | undefined,
  name: string,
): PropertyDeclaration | Parameter | undefined {
  return owner && membersOf(owner).properties.get(name);
}

/** The same, or that of an ancestor in this file. A class cannot change the type of a property that it inherits. */
export function visibleProperty(
  { owner, survey }: Surroundings,
  name: string,
): PropertyDeclaration | Parameter | undefined {
  const lineage = new Set(owner && [owner]);
  for (const ancestor of lineage) {
    const declared = ownProperty(ancestor, name);
    if (declared !== undefined)
      return ancestor === owner || !declared.modifiers.includes('private') ? declared : undefined;
    const parent = ancestor.parent && survey.classes.get(lowerCase(ancestor.parent.resolved));
    if (parent !== undefined) lineage.add(parent);
  }
  return undefined;
}

/** The declaration that `$parameter->name` certainly reads, if the parameter's type names a class of this file. */
export function parameterProperty(
  { type, default: initial, variadic }: Parameter,
  name: string,
  where: Surroundings,
): PropertyDeclaration | Parameter | undefined {
  if (type?.kind !== 'classType' || initial !== undefined || variadic) return undefined;
  const owner = certainClass(type.name, where);
  const declared = owner?.form === 'class' ? ownProperty(owner, name) : undefined;
  // In the code of an ancestor, the name may mean a private property of that.
  return declared && (owner === where.owner || (isPublic(declared) && !owner!.parent)) ? declared : undefined;
}

/** A class with a parent is declared late, by when another file may have taken its name. */
function certainClass(name: Name, { owner, survey }: Surroundings): ClassDeclaration | undefined {
  if (isKeyword(name, 'self')) return owner;
  const declaration = survey.classes.get(lowerCase(name.resolved));
  return declaration?.parent && !survey.isWholeProgram && declaration !== owner ? undefined : declaration;
}

function isPublic({ modifiers }: Method | PropertyDeclaration | Parameter): boolean {
  return !modifiers.includes('private') && !modifiers.includes('protected');
}

/** Whether no class can override it. */
function isFinal({ modifiers }: Method, owner: ClassDeclaration): boolean {
  return modifiers.includes('private') || modifiers.includes('final') || owner.modifiers.includes('final');
}

export function isPromoted(parameter: Parameter): boolean {
  return parameter.modifiers.length > 0 || parameter.hooks.length > 0;
}

/** The method of the surrounding class that a call reaches, itself or through an override. */
export function calledOwnMethod(node: Invocation, { owner }: Surroundings): Method | undefined {
  if (node.kind === 'call' || node.kind === 'new' || typeof node.name !== 'string') return undefined;
  const isOwn =
    node.kind === 'methodCall'
      ? isThis(node.object)
      : isKeyword(node.class, 'self') || isKeyword(node.class, 'static');
  return isOwn && lowerCase(node.name) !== '__construct' ? ownMethod(owner, node.name) : undefined;
}

/** `inPlace` is a reference to an array that the callee changes and does not keep. */
export type Passing = 'value' | 'reference' | 'inPlace' | 'preferReference' | 'unknown';

/** How each argument is passed. For an unpacked one, whether any from there on may be a reference. */
export function passingOf(node: Invocation, where: Surroundings): Passing[] {
  const parameters = knownParameters(node, where);
  const otherwise: Passing =
    parameters?.complete || !where.survey.mayTakeReferences(calleeName(node)) ? 'value' : 'unknown';
  return node.arguments.map(({ name, spread }, position): Passing => {
    if (parameters === undefined) return otherwise;
    const { list } = parameters;
    if (spread) return list.some(({ passing }) => passing !== 'value') ? 'reference' : otherwise;
    const own = name === undefined ? list[position] : list.find((parameter) => parameter.name === name);
    return (own ?? (list.at(-1)?.variadic ? list.at(-1) : undefined))?.passing ?? otherwise;
  });
}

interface KnownParameters {
  list: { name: string; variadic: boolean; passing: Passing }[];
  /** An override may add parameters. */
  complete: boolean;
}

function knownParameters(node: Invocation, where: Surroundings): KnownParameters | undefined {
  const target =
    node.kind === 'call' && node.callee.kind === 'name'
      ? functionTarget(node.callee, where.survey)
      : undefined;
  if (target?.kind === 'builtin')
    return { list: target.builtin.parameters.map(builtinParameter), complete: true };
  const declaration = target?.kind === 'declared' ? target.declaration : calledOwnMethod(node, where);
  if (declaration === undefined) return undefined;
  return {
    list: declaration.parameters.map(({ name, variadic, byReference }) => ({
      name,
      variadic,
      passing: byReference ? 'reference' : 'value',
    })),
    complete: declaration.kind === 'function',
  };
}

function builtinParameter(text: string): KnownParameters['list'][number] {
  const passing = text.startsWith('&[]')
    ? 'inPlace'
    : text.startsWith('&?')
      ? 'preferReference'
      : text[0] === '&'
        ? 'reference'
        : 'value';
  return { name: text.replace(/^\W+/, ''), variadic: text.includes('...'), passing };
}

function calleeName(node: Invocation): string | undefined {
  if (node.kind === 'new') return '__construct';
  if (node.kind !== 'call') return typeof node.name === 'string' ? lowerCase(node.name) : undefined;
  // A name with a fallback may be either of two functions.
  return node.callee.kind === 'name' && node.callee.fallback === undefined
    ? lowerCase(node.callee.resolved)
    : undefined;
}

/**
 * The position of each argument, if the callee is certain, the names come in the order of its parameters, and
 * only optional ones are skipped.
 */
export function argumentPositions(node: Invocation, where: Surroundings): number[] | undefined {
  const parameters = certainCallee(node, where)?.parameters;
  if (parameters === undefined) return undefined;
  const required = parameters.findLastIndex((parameter) => !parameter.default && !parameter.variadic) + 1;
  const positions: number[] = [];
  for (const { name, spread } of node.arguments) {
    const next = (positions.at(-1) ?? -1) + 1;
    const position =
      name === undefined
        ? next
        : parameters.findIndex((parameter) => parameter.name === name && !parameter.variadic);
    if (spread || position < next || (position > next && next < required)) return undefined;
    positions.push(position);
  }
  return positions;
}

export function certainCallee(
  node: Invocation,
  where: Surroundings,
): FunctionDeclaration | Method | undefined {
  if (node.kind === 'call') {
    const target = node.callee.kind === 'name' ? functionTarget(node.callee, where.survey) : undefined;
    return target?.kind === 'declared' ? target.declaration : undefined;
  }
  if (node.kind === 'methodCall') {
    const own = calledOwnMethod(node, where);
    return own && isFinal(own, where.owner!) ? own : undefined;
  }
  const name = node.kind === 'new' ? '__construct' : node.name;
  if (node.class.kind !== 'name' || typeof name !== 'string') return undefined;
  const method = ownMethod(certainClass(node.class, where), name);
  // A hidden method leaves the call to `__callStatic`.
  return method && (isKeyword(node.class, 'self') || isPublic(method)) ? method : undefined;
}
