import { builtinClass, ExceptionClass, type ClassLink } from '../../runtime/index.js';

function exceptionClass(name: string, parent: ClassLink): ClassLink {
  return builtinClass(`class ${name}`, () => ({ extends: parent }));
}

export const LogicExceptionClass = exceptionClass('LogicException', ExceptionClass);
export const BadFunctionCallExceptionClass = exceptionClass('BadFunctionCallException', LogicExceptionClass);
export const BadMethodCallExceptionClass = exceptionClass(
  'BadMethodCallException',
  BadFunctionCallExceptionClass,
);
export const DomainExceptionClass = exceptionClass('DomainException', LogicExceptionClass);
export const InvalidArgumentExceptionClass = exceptionClass('InvalidArgumentException', LogicExceptionClass);
export const LengthExceptionClass = exceptionClass('LengthException', LogicExceptionClass);
export const OutOfRangeExceptionClass = exceptionClass('OutOfRangeException', LogicExceptionClass);
export const RuntimeExceptionClass = exceptionClass('RuntimeException', ExceptionClass);
export const OutOfBoundsExceptionClass = exceptionClass('OutOfBoundsException', RuntimeExceptionClass);
export const OverflowExceptionClass = exceptionClass('OverflowException', RuntimeExceptionClass);
export const RangeExceptionClass = exceptionClass('RangeException', RuntimeExceptionClass);
export const UnderflowExceptionClass = exceptionClass('UnderflowException', RuntimeExceptionClass);
export const UnexpectedValueExceptionClass = exceptionClass(
  'UnexpectedValueException',
  RuntimeExceptionClass,
);
