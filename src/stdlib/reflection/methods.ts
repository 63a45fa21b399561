import {
  argumentError,
  bindRoutine,
  builtinClass,
  callWithArray,
  Closure,
  closureOf,
  collectVariadic,
  deprecate,
  deprecatedBuiltin,
  instantiate,
  lowerCase,
  Modifier,
  PhpObject,
  stack,
  VISIBILITY,
  type Callable,
  type ClassLink,
  type PhpArray,
  type PhpClass,
  type Routine,
  type Value,
} from '../../runtime/index.js';
import { reflectClass } from './classes.js';
import { describeFunction } from './descriptions/functions.js';
import { ReflectionFunctionAbstractClass } from './functions.js';
import { modifierConstants } from './modifiers.js';
import {
  classArgument,
  failure,
  newMirror,
  queries,
  ReflectionExceptionClass,
  type Mirror,
  type Query,
} from './reflector.js';
import { isInvoker, methodNamed, prototypeOf, scopeOfFunction, type FunctionSubject } from './subjects.js';

type MethodMirror = Mirror<FunctionSubject>;

function show(mirror: MethodMirror, subject: FunctionSubject): MethodMirror {
  return mirror.reflect(subject, subject.routine.name, scopeOfFunction(subject)!.name);
}

export function reflectMethod(subject: FunctionSubject): PhpObject {
  return show(newMirror(ReflectionMethodClass), subject);
}

export function requireMethod(target: PhpObject | string, name: string): FunctionSubject {
  const phpClass = classArgument(target);
  const object = target instanceof PhpObject ? target : undefined;
  const found = methodNamed({ phpClass, object }, name);
  if (found === undefined || (object === undefined && isInvoker(found.routine)))
    throw failure(`Method ${phpClass.displayName}::${name}() does not exist`);
  return found;
}

/** The method that `Class::method` names. */
function qualifiedMethod(name: string): FunctionSubject {
  const separator = name.indexOf('::');
  if (separator < 0) throw argumentError(0, 'must be a valid method name', ReflectionExceptionClass);
  return requireMethod(name.slice(0, separator), name.slice(separator + 2));
}

function construct(this: MethodMirror, target: PhpObject | string, name: string | null): void {
  if (stack.top.second === undefined)
    deprecate(
      'Calling ReflectionMethod::__construct() with 1 argument is deprecated, use ReflectionMethod::createFromMethodName() instead',
    );
  if (name === null && target instanceof PhpObject)
    throw argumentError(1, 'cannot be null when argument #1 ($objectOrMethod) is an object');
  show(this, name === null ? qualifiedMethod(target as string) : requireMethod(target, name));
}

function bindTo({ routine, foundIn }: FunctionSubject, object: PhpObject | null): Callable {
  if (routine.flags & Modifier.static) return bindRoutine(routine, foundIn ?? routine.owner);
  if (!object!.phpClass.isA(routine.owner!))
    throw failure('Given object is not an instance of the class this method was declared in');
  return object instanceof Closure && isInvoker(routine) ? object : bindRoutine(routine, object);
}

function invoke(subject: FunctionSubject, object: PhpObject | null, values: PhpArray): Value {
  const { flags, fullName, isBound } = subject.routine;
  if (flags & Modifier.abstract) throw failure(`Trying to invoke abstract method ${fullName}()`);
  if (object === null && !(flags & Modifier.static))
    throw failure(`Trying to invoke non static method ${fullName}() without an object`);
  return callWithArray(isBound ? subject.closure! : bindTo(subject, object), values);
}

function getClosure(subject: FunctionSubject, object: PhpObject | null): Closure {
  const { routine, closure } = subject;
  if (routine.isBound) return closure!;
  if (object === null && !(routine.flags & Modifier.static))
    throw argumentError(0, 'cannot be null for non-static methods');
  return closureOf(bindTo({ routine }, object));
}

function prototypeFor({ routine, foundIn }: FunctionSubject): Routine | undefined {
  return foundIn && prototypeOf(foundIn, lowerCase(routine.name));
}

function hasModifier(flag: number): Query<FunctionSubject> {
  return ({ routine }) => !!(routine.flags & flag);
}

export function ineffectiveSetAccessible(): Record<string, () => void> {
  return {
    'setAccessible(bool $accessible): ~void': deprecatedBuiltin(
      '8.5',
      'as it has no effect since PHP 8.1',
      () => {},
    ),
  };
}

export const ReflectionMethodClass: ClassLink = builtinClass('class ReflectionMethod', () => ({
  extends: ReflectionFunctionAbstractClass,
  constants: modifierConstants('static', 'public', 'protected', 'private', 'abstract', 'final'),
  properties: { 'string $class': undefined },
  methods: {
    '__construct(object|string $objectOrMethod, ?string $method = null)': construct,
    'static createFromMethodName(string $method): static'(this: PhpClass, name: string): PhpObject {
      const subject = qualifiedMethod(name);
      return show(instantiate(this.phpClass) as MethodMirror, subject);
    },
    ...queries<FunctionSubject>({
      '__toString(): string': (subject) => describeFunction(subject),
      'isPublic(): ~bool': hasModifier(Modifier.public),
      'isPrivate(): ~bool': hasModifier(Modifier.private),
      'isProtected(): ~bool': hasModifier(Modifier.protected),
      'isAbstract(): ~bool': hasModifier(Modifier.abstract),
      'isFinal(): ~bool': hasModifier(Modifier.final),
      'isConstructor(): ~bool': ({ routine }) => lowerCase(routine.name) === '__construct',
      'isDestructor(): ~bool': ({ routine }) => lowerCase(routine.name) === '__destruct',
      'getClosure(?object $object = null): ~Closure': getClosure,
      'getModifiers(): ~int': ({ routine }) =>
        routine.flags & (VISIBILITY | Modifier.static | Modifier.abstract | Modifier.final),
      'invoke(?object $object, mixed ...$args): ~mixed': (
        subject,
        object: PhpObject | null,
        ...values: Value[]
      ) => invoke(subject, object, collectVariadic(values)),
      'invokeArgs(?object $object, array $args): ~mixed': invoke,
      'getDeclaringClass(): ~ReflectionClass': (subject) => reflectClass(scopeOfFunction(subject)!),
      'getPrototype(): ~ReflectionMethod'(subject) {
        const routine = prototypeFor(subject);
        if (routine !== undefined) return reflectMethod({ routine, foundIn: routine.owner! });
        throw failure(
          `Method ${(subject.foundIn ?? scopeOfFunction(subject)!).name}::${subject.routine.name} does not have a prototype`,
        );
      },
      'hasPrototype(): bool': (subject) => prototypeFor(subject) !== undefined,
    }),
    ...ineffectiveSetAccessible(),
  },
}));
