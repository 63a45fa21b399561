/**
 * What compiled modules import, and so a contract with code that users have stored: an export is never
 * removed and never changes its meaning. `FORMAT` rises when compiled code starts to rely on something new.
 */
export {
  arrayOf,
  spliced,
  compacted,
  constantArray,
  keyed,
  listOf,
  listWith,
  newList,
  newRecord,
  record,
  recordWith,
  unpacked,
} from './arrays/literals.js';
export {
  asIndex,
  destructure,
  element,
  elementIfSet,
  elementToDescend,
  issetElement,
  peekElement,
  presentElement,
  readOfAppend,
} from './arrays/reading.js';
export { latestValue } from './arrays/cursors.js';
export { readByte } from './arrays/string-offsets.js';
export {
  appendElement,
  assignedElement,
  bindElement,
  elementContainer,
  elementContainerToUpdate,
  elementReference,
  elementToUnsetIn,
  elementToUpdate,
  offsetIn,
  ownedIfArray,
  referenceContainer,
  referenceToPassThrough,
  referenceToUnsetIn,
  setElement,
  setElementToAlias,
  stepElement,
  unsetElement,
  updateElement,
  withAppended,
  withElement,
  writable,
} from './arrays/writing.js';
export { discarding, reportDeprecatedCall } from './errors/deprecated.js';
export { unhandledMatch } from './errors/match.js';
export { silence, unsilence } from './errors/reporting.js';
export { caught, checkpoint, halting, raise, superseding, throwable } from './errors/throwing.js';
export { keepSurplus } from './errors/traced-arguments.js';
export {
  arrange,
  named,
  notPassableByReference,
  pipe,
  spread,
  spreadLast,
  writeToTemporary,
} from './functions/argument-lists.js';
export {
  argument,
  arrayArgument,
  arrayResult,
  boolArgument,
  boolResult,
  fixedReferenceArgument,
  floatArgument,
  intArgument,
  intResult,
  passedArgument,
  passedArguments,
  referenceArgument,
  result,
  stringArgument,
  stringResult,
  tooFewArguments,
  variadicArgument,
} from './functions/arguments.js';
export { builtin } from './functions/builtin.js';
export { bindRoutine, callable, classCallee, methodCallee } from './functions/callable.js';
export {
  boundThis,
  closure,
  closureOf,
  closureRoutine,
  enterClosure,
  hasScope,
  pushClosureFrame,
} from './functions/closure.js';
export {
  at,
  currentScope,
  currentThis,
  enter,
  enterMethod,
  leave,
  leaveReleasing,
  on,
  popFrame,
  pushFrame,
  pushMethodFrame,
  releasing,
  releasingCopy,
} from './functions/frames.js';
export { generator, generatorOf, yieldFrom, yieldPair } from './functions/generator.js';
export { declareFunction, functionNamed } from './functions/lookup.js';
export { callForReference, returnReference, valueAsReference } from './functions/reference-results.js';
export { resumable } from './functions/resumable.js';
export { routine, sourceFile, takesAnyReference, takesReference } from './functions/routine.js';
export { defineStatic, staticVariable } from './functions/statics.js';
export { userCallback, userCallWithArray } from './functions/user-calls.js';
export { activate, countLifetimes, gainedBy, keptByCaller } from './lifetimes/counter.js';
export { destructAtShutdown } from './lifetimes/destructors.js';
export { toArray, toObject } from './objects/casts.js';
export { cloneObject } from './objects/cloning.js';
export {
  classConstant,
  classConstantNamed,
  constantOperand,
  dynamicClassConstant,
  ownConstantNamed,
} from './objects/constants.js';
export { anonymousClass, classDeclaration, declareClass, hoistClass } from './objects/declaration.js';
export { enumCase, enumeration } from './objects/enums.js';
export { inheritance } from './objects/inheritance/index.js';
export { creatorOf, instantiate } from './objects/instantiation.js';
export { iterate, iterateReferences } from './objects/iteration.js';
export {
  classFrom,
  classNameOf,
  classNamed,
  instanceOf,
  instanceOfDynamic,
  relativeClass,
  relativeClassName,
} from './objects/lookup.js';
export { declareClassConstant, declareHook, declareMethod, declareProperty } from './objects/members.js';
export {
  forwardedMethod,
  forwardedMethodNamed,
  methodKeys,
  methodName,
  methodNamed,
  receiver,
} from './objects/methods.js';
export { parentHook } from './objects/parent-hooks.js';
export { issetProperty, peekProperty, property, propertyIfSet } from './objects/property-reads.js';
export {
  bindProperty,
  borrowProperty,
  propertyContainer,
  propertyReference,
  propertyToDescend,
  propertyToUnsetIn,
  propertyToUpdate,
} from './objects/property-storage.js';
export {
  assignProperty,
  propertyOwner,
  replacesField,
  store,
  unsetProperty,
} from './objects/property-writes.js';
export {
  assignStaticProperty,
  bindStaticProperty,
  peekStaticProperty,
  staticProperty,
  staticPropertyCell,
  staticPropertyReference,
  staticPropertyToDescend,
  staticPropertyToUpdate,
  unsetStaticProperty,
  updateStaticProperty,
} from './objects/static-properties.js';
export { useTraits } from './objects/traits/index.js';
export { atPlaceOfUse, constant, constantNamed, defineConstant } from './program/constants.js';
export { evaluate, include } from './program/include.js';
export { directoryOf } from './program/paths.js';
export { assertionsRun, echo } from './program/realm.js';
export { FORMAT, script, start } from './program/script.js';
export { tick } from './program/ticks.js';
export {
  callWithScope,
  closeScope,
  defined,
  definedKey,
  globals,
  globalVariable,
  newScope,
  peekVariable,
  readVariable,
  variablesOf,
  createdVariable,
  variableToWrite,
} from './program/variables.js';
export {
  add,
  divide,
  divisor,
  floatPower,
  floatProduct,
  floatQuotient,
  intQuotient,
  leftFloat,
  modulo,
  multiply,
  multiplyModulo,
  negate,
  plainNumber,
  power,
  remainder,
  rightFloat,
  subtract,
  withUnion,
} from './values/arithmetic.js';
export { bitAnd, bitNot, bitOr, bitXor, shiftLeft, shiftRight } from './values/bitwise.js';
export {
  caseFor,
  compare,
  equal,
  equalsWord,
  greater,
  greaterOrEqual,
  identical,
  larger,
  less,
  lessOrEqual,
  order,
  smaller,
} from './values/comparison.js';
export { declaredCallee, enumOrScalar, indexable, unpackedArray } from './values/constant-expressions.js';
export { concat, floatToInt, toBool, toFloat, toInt, toString } from './values/conversion.js';
export { decrement, decremented, increment, incremented } from './values/increment.js';
export {
  Ref,
  abandoning,
  created,
  elementValue,
  hold,
  letGo,
  rebind,
  release,
  replace,
  retain,
  share,
  unbind,
} from './values/reference.js';
export { float, isArray, isFloat, isInt, isInt32, isObject, isUint32, numberOf } from './values/value.js';
export { append } from './values/edited-strings.js';
export { TextBox } from './values/text-box.js';
export {
  entry,
  entryContainer,
  entryContainerToUpdate,
  entryToUpdate,
  issetEntry,
  learning,
  namedKey,
  peekEntry,
  presentEntry,
  setEntry,
  withEntry,
} from './arrays/named-keys.js';
export { shape } from './arrays/key-table.js';
export { numbered, prefix } from './values/numbered-strings.js';
export { lowWord } from './values/words.js';
export { abandoningCallback, abandoningClosure } from './functions/spent-closures.js';
export { updatedValue } from './objects/shared-updates.js';
export { resultForProperty } from './objects/failed-updates.js';
export { memberMemo } from './objects/member-memo.js';
export { alias, unlessLent } from './functions/lent-variables.js';
export { memoized } from './values/memoized.js';
export { keyedArray, keyMemo } from './arrays/keyed-literals.js';
export { grown } from './values/ropes.js';
