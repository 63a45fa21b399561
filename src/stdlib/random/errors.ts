import { builtinClass, ErrorClass, ExceptionClass } from '../../runtime/index.js';

export const RandomErrorClass = builtinClass('class Random\\RandomError', () => ({ extends: ErrorClass }));

export const BrokenRandomEngineErrorClass = builtinClass('class Random\\BrokenRandomEngineError', () => ({
  extends: RandomErrorClass,
}));

export const RandomExceptionClass = builtinClass('class Random\\RandomException', () => ({
  extends: ExceptionClass,
}));
