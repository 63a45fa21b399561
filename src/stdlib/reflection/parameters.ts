import {
  argumentError,
  builtinClass,
  Closure,
  deprecatedBuiltin,
  findFunction,
  Kind,
  Modifier,
  PhpArray,
  PhpObject,
  toString,
  valueName,
  type ClassLink,
  type Int,
  type Value,
} from '../../runtime/index.js';
import { attributeQueries } from './attributes.js';
import { reflectClass } from './classes.js';
import { defaultConstantName, hasDefault, parameterDefault } from './defaults.js';
import { describeParameter } from './descriptions/functions.js';
import { reflectRoutine } from './functions.js';
import { requireMethod } from './methods.js';
import {
  classArgument,
  failure,
  mirrorDefinition,
  newMirror,
  queries,
  ReflectionExceptionClass,
  uncloneable,
  type Mirror,
  type Query,
} from './reflector.js';
import {
  isOptional,
  parametersOf,
  scopeOfFunction,
  siteOfFunction,
  type FunctionSubject,
  type ParameterSubject,
} from './subjects.js';
import { reflectType } from './types.js';

export function reflectParameter(subject: ParameterSubject): PhpObject {
  return newMirror<ParameterSubject>(ReflectionParameterClass).reflect(subject, subject.parameter.name);
}

function functionArgument(given: Value): FunctionSubject {
  if (given instanceof Closure) return { routine: given.routine, closure: given };
  if (given instanceof PhpObject) return requireMethod(given, '__invoke');
  if (given instanceof PhpArray) {
    const [target, name] = [given.get(0), given.get(1)];
    if (target === undefined || name === undefined)
      throw failure('Expected array($object, $method) or array($classname, $method)');
    return requireMethod(target instanceof PhpObject ? target : toString(target), toString(name));
  }
  if (typeof given !== 'string')
    throw argumentError(
      0,
      `must be a string, an array(class, method), or a callable object, ${valueName(given)} given`,
      ReflectionExceptionClass,
    );
  const routine = findFunction(given);
  if (routine === undefined) throw failure(`Function ${given}() does not exist`);
  return { routine };
}

function construct(this: Mirror<ParameterSubject>, target: Value, wanted: string | Int): void {
  const parameters = parametersOf(functionArgument(target));
  const byName = typeof wanted === 'string';
  if (!byName && wanted < 0) throw argumentError(1, 'must be greater than or equal to 0');
  const found = byName
    ? parameters.find(({ parameter }) => parameter.name === wanted)
    : parameters[Number(wanted)];
  if (found === undefined)
    throw failure(`The parameter specified by its ${byName ? 'name' : 'offset'} could not be found`);
  this.reflect(found, found.parameter.name);
}

function classOfType({ of, parameter: { type } }: ParameterSubject): Value {
  const name = type?.classes[0]?.[0];
  if (name === undefined) return null;
  const keyword = name.toLowerCase();
  if (keyword !== 'self' && keyword !== 'parent') return reflectClass(classArgument(name));
  const scope = scopeOfFunction(of);
  if (scope === null) throw failure(`Parameter uses "${keyword}" as type but function is not a class member`);
  const found = keyword === 'self' ? scope : scope.parent;
  if (found === null) throw failure('Parameter uses "parent" as type although class does not have a parent');
  return reflectClass(found);
}

function isPromoted({ of: { routine }, parameter }: ParameterSubject): boolean {
  const property = routine.owner?.properties.get(parameter.name);
  return (
    routine.name.toLowerCase() === '__construct' &&
    property?.owner === routine.owner &&
    !!(property.flags & Modifier.promoted)
  );
}

function supersededByGetType(query: Query<ParameterSubject>): Query<ParameterSubject> {
  return deprecatedBuiltin('8.0', 'use ReflectionParameter::getType() instead', query);
}

function hasOnlyKind(kind: number): Query<ParameterSubject> {
  return supersededByGetType(({ parameter: { type } }) => type !== null && (type.mask & ~Kind.null) === kind);
}

export const ReflectionParameterClass: ClassLink = builtinClass('class ReflectionParameter', () => ({
  ...mirrorDefinition('name'),
  methods: {
    ...uncloneable(),
    '__construct($function, string|int $param)': construct,
    ...queries<ParameterSubject>({
      '__toString(): string': describeParameter,
      'getName(): ~string': ({ parameter }) => parameter.name,
      'isPassedByReference(): ~bool': ({ parameter }) => parameter.byReference,
      'canBePassedByValue(): ~bool': ({ parameter }) => !parameter.byReference || parameter.prefersReference,
      'getDeclaringFunction(): ~ReflectionFunctionAbstract': ({ of }) => reflectRoutine(of),
      'getDeclaringClass(): ~?ReflectionClass'({ of }) {
        const scope = scopeOfFunction(of);
        return scope && reflectClass(scope);
      },
      'getClass(): ~?ReflectionClass': supersededByGetType(classOfType),
      'hasType(): ~bool': ({ parameter }) => parameter.type !== null,
      'getType(): ~?ReflectionType': ({ parameter }) => reflectType(parameter.type),
      'isArray(): ~bool': hasOnlyKind(Kind.array),
      'isCallable(): ~bool': hasOnlyKind(Kind.callable),
      'allowsNull(): ~bool': ({ parameter: { type } }) => type === null || !!(type.mask & Kind.null),
      'getPosition(): ~int': ({ position }) => position,
      'isOptional(): ~bool': isOptional,
      'isDefaultValueAvailable(): ~bool': hasDefault,
      'getDefaultValue(): ~mixed': parameterDefault,
      'isDefaultValueConstant(): ~bool': (subject) => defaultConstantName(subject) !== null,
      'getDefaultValueConstantName(): ~?string': defaultConstantName,
      'isVariadic(): ~bool': ({ parameter }) => parameter.variadic,
      'isPromoted(): bool': isPromoted,
      ...attributeQueries<ParameterSubject>(({ of, position }) => ({
        ...siteOfFunction(of),
        target: 'parameter',
        attributes: of.routine.details.parameterAttributes?.[position],
      })),
    }),
  },
}));
