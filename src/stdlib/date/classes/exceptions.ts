import { builtinClass, ErrorClass, ExceptionClass, type ClassLink } from '../../../runtime/index.js';

function subclass(name: string, parent: ClassLink): ClassLink {
  return builtinClass(`class ${name}`, () => ({ extends: parent }));
}

export const DateErrorClass = subclass('DateError', ErrorClass);
export const DateObjectErrorClass = subclass('DateObjectError', DateErrorClass);
export const DateRangeErrorClass = subclass('DateRangeError', DateErrorClass);
export const DateExceptionClass = subclass('DateException', ExceptionClass);
export const DateInvalidTimeZoneExceptionClass = subclass('DateInvalidTimeZoneException', DateExceptionClass);
export const DateInvalidOperationExceptionClass = subclass(
  'DateInvalidOperationException',
  DateExceptionClass,
);
export const DateMalformedStringExceptionClass = subclass('DateMalformedStringException', DateExceptionClass);
export const DateMalformedIntervalStringExceptionClass = subclass(
  'DateMalformedIntervalStringException',
  DateExceptionClass,
);
export const DateMalformedPeriodStringExceptionClass = subclass(
  'DateMalformedPeriodStringException',
  DateExceptionClass,
);
