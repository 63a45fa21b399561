/** The methods of `ReflectionClass` that find its members. */
import {
  admitToProperty,
  constantValue,
  defaultValue,
  deprecate,
  error,
  listOf,
  lowerCase,
  mapOf,
  Modifier,
  PhpArray,
  propertyLabel,
  staticCell,
  type ClassConstant,
  type PhpClass,
  type Property,
  type Value,
} from '../../runtime/index.js';
import { reflectClassConstant } from './class-constants.js';
import { reflectMethod } from './methods.js';
import { propertyModifiers, reflectProperty } from './properties.js';
import { classArgument, failure, type Query } from './reflector.js';
import {
  declaredProperties,
  declaredProperty,
  dynamicNames,
  methodNamed,
  methodsOf,
  propertyNamed,
  type ClassSubject,
} from './subjects.js';

type Filter = number | null;

function passes(flags: number, filter: Filter): boolean {
  return filter === null || !!(flags & filter);
}

/** `name` may also be `Ancestor::name`. */
function getProperty(subject: ClassSubject, name: string): Value {
  const separator = name.indexOf('::');
  const found = propertyNamed(subject, name);
  if (found !== undefined) return reflectProperty(found);
  if (separator < 0) throw failure(`Property ${subject.phpClass.displayName}::$${name} does not exist`);
  const phpClass = classArgument(lowerCase(name.slice(0, separator)), -1);
  const rest = name.slice(separator + 2);
  if (subject.phpClass.isA(phpClass)) return getProperty({ phpClass }, rest);
  throw failure(
    `Fully qualified property name ${phpClass.name}::$${rest} does not specify a base class of ${subject.phpClass.name}`,
    -1,
  );
}

function getProperties(subject: ClassSubject, filter: Filter): PhpArray {
  const names = [...declaredProperties(subject.phpClass).map(({ name }) => name), ...dynamicNames(subject)];
  const properties = names.map((name) => propertyNamed(subject, name)!);
  return listOf(properties.filter((found) => passes(propertyModifiers(found), filter)).map(reflectProperty));
}

function constantsOf({ constants }: PhpClass, filter: Filter): ClassConstant[] {
  return [...constants.values()].filter(({ flags }) => passes(flags, filter));
}

function getConstant({ phpClass }: ClassSubject, name: string): Value {
  const constant = evaluated(phpClass).constants.get(name);
  if (constant !== undefined) return constantValue(constant);
  deprecate(
    'ReflectionClass::getConstant() for a non-existent constant is deprecated, use ReflectionClass::hasConstant() to check if the constant exists',
  );
  return false;
}

export function memberQueries(): Record<string, Query<ClassSubject>> {
  return {
    'getConstructor(): ~?ReflectionMethod'(subject) {
      const found = methodNamed(subject, '__construct');
      return found === undefined ? null : reflectMethod(found);
    },
    'hasMethod(string $name): ~bool': (subject, name: string) => methodNamed(subject, name) !== undefined,
    'getMethod(string $name): ~ReflectionMethod'(subject, name: string) {
      const found = methodNamed(subject, name);
      if (found === undefined)
        throw failure(`Method ${subject.phpClass.displayName}::${name}() does not exist`);
      return reflectMethod(found);
    },
    'getMethods(?int $filter = null): ~array': (subject, filter: Filter) =>
      listOf(
        methodsOf(subject)
          .filter(({ routine }) => passes(routine.flags, filter))
          .map(reflectMethod),
      ),
    'hasProperty(string $name): ~bool': (subject, name: string) => propertyNamed(subject, name) !== undefined,
    'getProperty(string $name): ~ReflectionProperty': getProperty,
    'getProperties(?int $filter = null): ~array': getProperties,
    'hasConstant(string $name): ~bool': ({ phpClass }, name: string) => phpClass.constants.has(name),
    'getConstants(?int $filter = null): ~array': ({ phpClass }, filter: Filter) =>
      mapOf(constantsOf(phpClass, filter).map((constant) => [constant.name, constantValue(constant)])),
    'getReflectionConstants(?int $filter = null): ~array': ({ phpClass }, filter: Filter) =>
      listOf(constantsOf(phpClass, filter).map((constant) => reflectClassConstant(constant))),
    'getConstant(string $name): ~mixed': getConstant,
    'getReflectionConstant(string $name): ~ReflectionClassConstant|false'({ phpClass }, name: string) {
      const constant = phpClass.constants.get(name);
      return constant !== undefined && reflectClassConstant(constant);
    },
  };
}

function isStatic({ flags }: Property): boolean {
  return !!(flags & Modifier.static);
}

/** PHP evaluates all of a class's constants before it gives out any of its values. */
function evaluated(phpClass: PhpClass): PhpClass {
  phpClass.constants.forEach(constantValue);
  return phpClass;
}

function staticNamed(phpClass: PhpClass, name: string): Property | undefined {
  const property = declaredProperty(evaluated(phpClass), name);
  return property !== undefined && isStatic(property) ? property : undefined;
}

/** By name, leaving out the properties that have no value. */
function valueTable(properties: Property[], valueOf: (property: Property) => Value | undefined): PhpArray {
  const table = new PhpArray();
  for (const property of properties) {
    const value = valueOf(property);
    if (value !== undefined) table.set(property.name, value);
  }
  return table;
}

export function propertyValueQueries(): Record<string, Query<ClassSubject>> {
  return {
    'getStaticProperties(): ~array': ({ phpClass }) =>
      valueTable(
        declaredProperties(evaluated(phpClass)).filter(isStatic),
        (property) => staticCell(property).value,
      ),
    'getStaticPropertyValue(string $name, mixed $default = UNKNOWN): ~mixed'(
      { phpClass },
      name: string,
      fallback?: Value,
    ) {
      const property = staticNamed(phpClass, name);
      const value = property && staticCell(property).value;
      if (value !== undefined) return value;
      if (fallback !== undefined) return fallback;
      throw property === undefined
        ? failure(`Property ${phpClass.displayName}::$${name} does not exist`)
        : error(`Typed property ${propertyLabel(property)} must not be accessed before initialization`);
    },
    'setStaticPropertyValue(string $name, mixed $value): ~void'({ phpClass }, name: string, value: Value) {
      const property = staticNamed(phpClass, name);
      if (property === undefined)
        throw failure(`Class ${phpClass.displayName} does not have a property named ${name}`);
      const cell = staticCell(property);
      cell.value = cell.holders > 1 ? value : admitToProperty(property, value);
    },
    'getDefaultProperties(): ~array'({ phpClass }) {
      const properties = declaredProperties(evaluated(phpClass));
      return valueTable(
        [...properties.filter(isStatic), ...properties.filter((property) => !isStatic(property))],
        defaultValue,
      );
    },
  };
}
