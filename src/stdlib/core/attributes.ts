/** The attribute classes of the language. */
import {
  assignProperty,
  builtinClass,
  fieldValue,
  listOf,
  PhpArray,
  runInScope,
  type BuiltinClassDefinition,
  PhpObject,
  type Value,
} from '../../runtime/index.js';

const Target = {
  CLASS: 1,
  FUNCTION: 2,
  METHOD: 4,
  PROPERTY: 8,
  CLASS_CONSTANT: 16,
  PARAMETER: 32,
  CONSTANT: 64,
  ALL: 127,
};

function attribute(targets: number): BuiltinClassDefinition {
  return {
    attributes: [{ name: 'Attribute', arguments: () => listOf([targets]) }],
    refuses: { dynamicProperties: true },
  };
}

function marker(targets: number): BuiltinClassDefinition {
  return { ...attribute(targets), methods: { '__construct()'(): void {} } };
}

/** A constructor that gives its arguments to the properties, in order. Being readonly, they refuse a second call. */
function initializeProperties(this: PhpObject, ...values: Value[]): void {
  const { phpClass } = this;
  runInScope(phpClass, 0, () =>
    phpClass.fields.forEach(({ name }, position) => assignProperty(this, name, values[position])),
  );
}

export const AttributeClass = builtinClass('final class Attribute', () => ({
  ...attribute(Target.CLASS),
  constants: {
    ...Object.fromEntries(Object.entries(Target).map(([name, value]) => [`int TARGET_${name}`, value])),
    'int IS_REPEATABLE': 128,
  },
  properties: { 'int $flags': undefined },
  methods: {
    '__construct(int $flags = Attribute::TARGET_ALL)'(this: PhpObject, flags: number = Target.ALL): void {
      initializeProperties.call(this, flags);
    },
  },
}));

export const ReturnTypeWillChangeClass = builtinClass('final class ReturnTypeWillChange', () =>
  marker(Target.METHOD),
);
export const AllowDynamicPropertiesClass = builtinClass('final class AllowDynamicProperties', () =>
  marker(Target.CLASS),
);
export const SensitiveParameterClass = builtinClass('final class SensitiveParameter', () =>
  marker(Target.PARAMETER),
);
export const OverrideClass = builtinClass('final class Override', () =>
  marker(Target.METHOD | Target.PROPERTY),
);
export const DelayedTargetValidationClass = builtinClass('final class DelayedTargetValidation', () =>
  attribute(Target.ALL),
);

export const DeprecatedClass = builtinClass('final class Deprecated', () => ({
  ...attribute(Target.CLASS | Target.FUNCTION | Target.METHOD | Target.CLASS_CONSTANT | Target.CONSTANT),
  properties: { 'readonly ?string $message': undefined, 'readonly ?string $since': undefined },
  methods: { '__construct(?string $message = null, ?string $since = null)': initializeProperties },
}));

export const NoDiscardClass = builtinClass('final class NoDiscard', () => ({
  ...attribute(Target.FUNCTION | Target.METHOD),
  properties: { 'readonly ?string $message': undefined },
  methods: { '__construct(?string $message = null)': initializeProperties },
}));

class Concealed extends PhpObject {
  override castTable(): PhpArray {
    return new PhpArray();
  }
}

export const SensitiveParameterValueClass = builtinClass('final class SensitiveParameterValue', () => ({
  Instance: Concealed,
  refuses: { serialization: true, dynamicProperties: true },
  properties: { 'private readonly mixed $value': undefined },
  methods: {
    '__construct(mixed $value)': initializeProperties,
    'getValue(): mixed'(this: PhpObject): Value {
      return fieldValue(this, this.phpClass.fields[0]) ?? null;
    },
    '__debugInfo(): array': (): PhpArray => new PhpArray(),
  },
}));
