export {
  ArgumentCountErrorClass,
  ArithmeticErrorClass,
  ArrayAccessClass,
  BackedEnumClass,
  ClosedGeneratorExceptionClass,
  ClosureClass,
  CompileErrorClass,
  CountableClass,
  DivisionByZeroErrorClass,
  ErrorClass,
  ExceptionClass,
  GeneratorClass,
  IteratorAggregateClass,
  IteratorClass,
  ParseErrorClass,
  SerializableClass,
  StdClassClass,
  StringableClass,
  ThrowableClass,
  TraversableClass,
  TypeErrorClass,
  UnhandledMatchErrorClass,
  UnitEnumClass,
  ValueErrorClass,
  E_ALL,
  E_COMPILE_ERROR,
  E_COMPILE_WARNING,
  E_CORE_ERROR,
  E_CORE_WARNING,
  E_DEPRECATED,
  E_ERROR,
  E_NOTICE,
  E_PARSE,
  E_RECOVERABLE_ERROR,
  E_USER_DEPRECATED,
  E_USER_ERROR,
  E_USER_NOTICE,
  E_USER_WARNING,
  E_WARNING,
} from '../../runtime/index.js';
export * from './assertions.js';
export * from './attributes.js';
export * from './autoloading.js';
export * from './backtraces.js';
export * from './classes.js';
export * from './constants.js';
export { print_r } from './dumping/print-r.js';
export * from './dumping/var-dump.js';
export { var_export } from './dumping/var-export.js';
export * from './errors.js';
export { extension_loaded, get_extension_funcs, get_loaded_extensions, phpversion } from './extensions.js';
export * from './functions.js';
export * from './iterators.js';
export * from './platform.js';
export * from './program.js';
export { INI_ALL, INI_PERDIR, INI_SYSTEM, INI_USER } from './settings/defaults.js';
export * from './settings/functions.js';
export { ini_parse_quantity } from './settings/quantity.js';
export * from './types.js';
export * from './variables.js';
export * from './clock.js';
export * from './sleeping.js';
export { getenv, getopt, putenv } from './environment.js';
export { InternalIteratorClass } from './internal-iterator.js';
export * from './output/flags.js';
export * from './output/functions.js';
export * from './process.js';
export * from './serialization/functions.js';
export { __PHP_Incomplete_ClassClass } from './serialization/incomplete-class.js';
export * from './versions.js';
export * from './weak-references.js';
export { INI_SCANNER_NORMAL, INI_SCANNER_RAW, INI_SCANNER_TYPED } from './settings/ini-parser.js';
export { setcookie, setrawcookie } from './web/cookies.js';
export * from './web/headers.js';
export * from './web/sessions.js';
export * from './web/uploads.js';
export * from './network-names.js';
export * from './settings/ini-files.js';
export * from './error-log.js';
export * from './ticks.js';
export * from './fibers.js';
export * from './log-levels.js';
export * from './web/session-interfaces.js';
