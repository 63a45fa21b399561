export { ReflectionAttributeClass } from './attributes.js';
export { ReflectionClassConstantClass } from './class-constants.js';
export { ReflectionClassClass, ReflectionObjectClass } from './classes.js';
export { ReflectionConstantClass } from './constants.js';
export * from './enums.js';
export { ReflectionExtensionClass } from './extensions.js';
export { ReflectionFunctionAbstractClass, ReflectionFunctionClass } from './functions.js';
export * from './generators.js';
export { ReflectionMethodClass } from './methods.js';
export { ReflectionClass } from './modifiers.js';
export { ReflectionParameterClass } from './parameters.js';
export { PropertyHookTypeClass, ReflectionPropertyClass } from './properties.js';
export * from './references.js';
export { ReflectionExceptionClass, ReflectorClass } from './reflector.js';
export {
  ReflectionIntersectionTypeClass,
  ReflectionNamedTypeClass,
  ReflectionTypeClass,
  ReflectionUnionTypeClass,
} from './types.js';
