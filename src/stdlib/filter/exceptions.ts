import { builtinClass, ExceptionClass } from '../../runtime/index.js';

export const FilterExceptionClass = builtinClass('class Filter\\FilterException', () => ({
  extends: ExceptionClass,
}));
export const FilterFailedExceptionClass = builtinClass('class Filter\\FilterFailedException', () => ({
  extends: FilterExceptionClass,
}));
