import {
  bindRoutine,
  builtinClass,
  callWithArray,
  Closure,
  closureOf,
  collectVariadic,
  deprecatedBuiltin,
  dereference,
  findFunction,
  listOf,
  Modifier,
  PhpArray,
  PhpObject,
  type Callable,
  type ClassLink,
  type Value,
} from '../../runtime/index.js';
import { closureVariables } from '../core/dumping/debug-properties.js';
import { attributeQueries, type Attributed } from './attributes.js';
import { reflectClass } from './classes.js';
import { describeFunction } from './descriptions/functions.js';
import { extensionOfRoutine } from './extension-names.js';
import { extensionQueries } from './extensions.js';
import { reflectMethod } from './methods.js';
import { reflectParameter } from './parameters.js';
import {
  failure,
  isDeprecated,
  mirrorDefinition,
  namespaceOf,
  newMirror,
  queries,
  ReflectorClass,
  shortName,
  uncloneable,
  type Mirror,
} from './reflector.js';
import {
  parametersOf,
  returnTypeOf,
  scopeOfFunction,
  siteOfFunction,
  type FunctionSubject,
} from './subjects.js';
import { reflectType } from './types.js';

export function reflectFunction(subject: FunctionSubject): PhpObject {
  return newMirror<FunctionSubject>(ReflectionFunctionClass).reflect(subject, subject.routine.name);
}

/** A `ReflectionMethod` for code that has a class scope, or else a `ReflectionFunction`. */
export function reflectRoutine(subject: FunctionSubject): PhpObject {
  return scopeOfFunction(subject) === null ? reflectFunction(subject) : reflectMethod(subject);
}

function staticVariables({ routine, closure }: FunctionSubject): PhpArray {
  const variables = new PhpArray();
  if (routine.isBound) closureVariables(closure!).forEachSlot((slot, name) => variables.copyIn(name, slot));
  else {
    for (const [name, initial] of routine.details.statics ?? [])
      variables.set(name, dereference(routine.statics?.get(name) ?? initial));
  }
  return variables;
}

function usedVariables({ routine, closure }: FunctionSubject): PhpArray {
  const variables = closure === undefined ? new PhpArray() : closureVariables(closure);
  for (const [name] of routine.details.statics ?? []) variables.delete(name);
  return variables;
}

function declarationOf(subject: FunctionSubject): Attributed {
  const { owner, details, hooked } = subject.routine;
  return {
    ...siteOfFunction(subject),
    target: owner === null ? 'function' : 'method',
    attributes: details.attributes,
    isHook: hooked !== null,
  };
}

export const ReflectionFunctionAbstractClass = builtinClass(
  'abstract class ReflectionFunctionAbstract',
  () => ({
    ...mirrorDefinition('name'),
    implements: [ReflectorClass],
    methods: {
      ...uncloneable(),
      ...queries<FunctionSubject>({
        'inNamespace(): ~bool': ({ routine }) => !routine.isBound && routine.name.includes('\\'),
        'isClosure(): ~bool': ({ routine, closure, foundIn }) =>
          routine.isBound || (closure !== undefined && foundIn === undefined),
        'isDeprecated(): ~bool': ({ routine }) => isDeprecated(routine.details),
        'isInternal(): ~bool': ({ routine }) => routine.file === null,
        'isUserDefined(): ~bool': ({ routine }) => routine.file !== null,
        'isGenerator(): ~bool': ({ routine }) => routine.details.generator ?? false,
        'isVariadic(): ~bool': ({ routine }) => routine.signature.parameters.at(-1)?.variadic ?? false,
        'isStatic(): ~bool': ({ routine }) => !!(routine.flags & Modifier.static),
        'getClosureThis(): ~?object': ({ closure }) =>
          closure?.self instanceof PhpObject ? closure.self : null,
        'getClosureScopeClass(): ~?ReflectionClass': ({ closure }) =>
          closure?.scope ? reflectClass(closure.scope) : null,
        'getClosureCalledClass(): ~?ReflectionClass'({ closure }) {
          const called = closure?.self?.phpClass ?? closure?.scope;
          return called ? reflectClass(called) : null;
        },
        'getClosureUsedVariables(): array': usedVariables,
        'getDocComment(): ~string|false': ({ routine }) => routine.details.docComment ?? false,
        'getEndLine(): ~int|false': ({ routine }) =>
          routine.file !== null && (routine.details.endLine ?? routine.line),
        ...extensionQueries<FunctionSubject>(({ routine }) => extensionOfRoutine(routine)),
        'getFileName(): ~string|false': ({ routine }) => routine.file?.path ?? false,
        'getName(): ~string': ({ routine }) => routine.name,
        'getNamespaceName(): ~string': ({ routine }) => (routine.isBound ? '' : namespaceOf(routine.name)),
        'getNumberOfParameters(): ~int': ({ routine }) => routine.signature.parameters.length,
        'getNumberOfRequiredParameters(): ~int': ({ routine }) => routine.signature.required,
        'getParameters(): ~array': (subject) => listOf(parametersOf(subject).map(reflectParameter)),
        'getShortName(): ~string': ({ routine }) =>
          routine.isBound ? routine.name : shortName(routine.name),
        'getStartLine(): ~int|false': ({ routine }) => routine.file !== null && routine.line,
        'getStaticVariables(): ~array': staticVariables,
        'returnsReference(): ~bool': ({ routine }) => routine.returnsReference,
        'hasReturnType(): ~bool': (subject) => returnTypeOf(subject, false) !== null,
        'getReturnType(): ~?ReflectionType': (subject) => reflectType(returnTypeOf(subject, false)),
        'hasTentativeReturnType(): bool': (subject) => returnTypeOf(subject, true) !== null,
        'getTentativeReturnType(): ?ReflectionType': (subject) => reflectType(returnTypeOf(subject, true)),
        ...attributeQueries(declarationOf),
      }),
    },
  }),
);

function callableOf({ routine, closure }: FunctionSubject): Callable {
  return closure ?? bindRoutine(routine, null);
}

export const ReflectionFunctionClass: ClassLink = builtinClass('class ReflectionFunction', () => ({
  extends: ReflectionFunctionAbstractClass,
  constants: { 'int IS_DEPRECATED': 2048 },
  methods: {
    '__construct(Closure|string $function)'(this: Mirror<FunctionSubject>, given: Closure | string): void {
      const routine = given instanceof Closure ? given.routine : findFunction(given);
      if (routine === undefined) throw failure(`Function ${given as string}() does not exist`);
      this.reflect({ routine, closure: given instanceof Closure ? given : undefined }, routine.name);
    },
    ...queries<FunctionSubject>({
      '__toString(): string': (subject) => describeFunction(subject),
      'isAnonymous(): bool': ({ routine }) => routine.isBound,
      'isDisabled(): ~bool': deprecatedBuiltin(
        '8.0',
        'as ReflectionFunction can no longer be constructed for disabled functions',
        () => false,
      ),
      'invoke(mixed ...$args): ~mixed': (subject, ...values: Value[]) =>
        callWithArray(callableOf(subject), collectVariadic(values)),
      'invokeArgs(array $args): ~mixed': (subject, values: PhpArray) =>
        callWithArray(callableOf(subject), values),
      'getClosure(): ~Closure': (subject) => closureOf(callableOf(subject)),
    }),
  },
}));
