/** What the mirrors reflect, and the facts about it that the runtime's tables hold only implicitly. */
import {
  Closure,
  ClosureClass,
  findMethod,
  lowerCase,
  Modifier,
  Routine,
  type Parameter,
  type PhpClass,
  type PhpObject,
  type Property,
  type Slot,
  type Type,
} from '../../runtime/index.js';
import type { Site } from './declaration-site.js';

export interface ClassSubject {
  readonly phpClass: PhpClass;
  /** For `ReflectionObject`, which also sees dynamic properties. */
  readonly object?: PhpObject;
}

export interface FunctionSubject {
  readonly routine: Routine;
  readonly closure?: Closure;
  /** The class through which a method was found, which may have inherited it. */
  readonly foundIn?: PhpClass;
}

export interface ParameterSubject {
  readonly of: FunctionSubject;
  readonly position: number;
  readonly parameter: Parameter;
}

export interface PropertySubject {
  readonly foundIn: PhpClass;
  readonly name: string;
  /** `undefined` for a dynamic property. */
  readonly declared: Property | undefined;
}

export function scopeOfFunction({ routine, closure }: FunctionSubject): PhpClass | null {
  return routine.isBound ? closure!.scope : routine.owner;
}

export function siteOfFunction(subject: FunctionSubject): Site {
  return { scope: scopeOfFunction(subject), file: subject.routine.file, line: subject.routine.line };
}

export function parametersOf(of: FunctionSubject): ParameterSubject[] {
  return of.routine.signature.parameters.map((parameter, position) => ({ of, position, parameter }));
}

export function isOptional({ of, position }: ParameterSubject): boolean {
  return position >= of.routine.signature.required;
}

export function returnTypeOf({ routine: { signature } }: FunctionSubject, tentative: boolean): Type | null {
  return signature.tentative === tentative ? signature.returnType : null;
}

/** The `__invoke` method of a closure, which has the closure's own signature. */
function invoker(closure: Closure | undefined): Routine {
  const text = closure?.routine.text ?? '()';
  const declaration =
    (closure?.routine.returnsReference ? '&' : '') + '__invoke' + text.slice(text.indexOf('('));
  const routine = new Routine(
    declaration,
    null,
    0,
    { parameterAttributes: closure?.routine.details.parameterAttributes },
    ClosureClass(),
  );
  routine.attach(function (this: Closure, ...values: Slot[]) {
    return this.run(...values);
  });
  return routine;
}

export function isInvoker({ owner, name }: Routine): boolean {
  return name === '__invoke' && owner === ClosureClass();
}

export function methodNamed({ phpClass, object }: ClassSubject, name: string): FunctionSubject | undefined {
  const routine =
    phpClass.key === 'closure' && lowerCase(name) === '__invoke'
      ? invoker(object instanceof Closure ? object : undefined)
      : findMethod(phpClass, name);
  return routine && { routine, foundIn: phpClass };
}

export function methodsOf(subject: ClassSubject): FunctionSubject[] {
  const { phpClass } = subject;
  const methods: FunctionSubject[] = [...phpClass.methods.values()].map((routine) => ({
    routine,
    foundIn: phpClass,
  }));
  return phpClass.key === 'closure' ? [...methods, methodNamed(subject, '__invoke')!] : methods;
}

/** The declaration that the method `key` of a class ultimately implements. */
export function prototypeOf(phpClass: PhpClass, key: string): Routine | undefined {
  const { parent } = phpClass;
  const method = phpClass.methods.get(key);
  const contract = phpClass.interfaces.findLast(
    (other) => !parent?.isA(other) && (other.methods.get(key) ?? method) !== method,
  );
  if (contract !== undefined) return prototypeOf(contract, key) ?? contract.methods.get(key);
  const inherited = parent?.methods.get(key);
  if (inherited === undefined || inherited.flags & Modifier.private) return undefined;
  if (inherited === method) return prototypeOf(parent!, key);
  const prototype = prototypeOf(parent!, key) ?? inherited;
  return key === '__construct' && !(prototype.flags & Modifier.abstract) ? undefined : prototype;
}

/** A class does not have the private properties of its ancestors. */
export function declaredProperty(phpClass: PhpClass, name: string): Property | undefined {
  const property = phpClass.properties.get(name);
  return property !== undefined && (property.owner === phpClass || !(property.flags & Modifier.private))
    ? property
    : undefined;
}

export function declaredProperties(phpClass: PhpClass): Property[] {
  return [...phpClass.properties.values()].filter(({ name }) => declaredProperty(phpClass, name));
}

export function propertyNamed({ phpClass, object }: ClassSubject, name: string): PropertySubject | undefined {
  const declared = declaredProperty(phpClass, name);
  return declared !== undefined || object?.dynamic?.has(name)
    ? { foundIn: phpClass, name, declared }
    : undefined;
}

export function dynamicNames({ object }: ClassSubject): string[] {
  return (object?.dynamic?.keys() ?? []) as string[];
}

export function isIterable(phpClass: PhpClass): boolean {
  return phpClass.key !== 'traversable' && phpClass.ancestry.has('traversable');
}

export function hasAbstractMembers({ methods, properties }: PhpClass): boolean {
  return [...methods.values(), ...properties.values()].some(({ flags }) => flags & Modifier.abstract);
}
