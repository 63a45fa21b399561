/**
 * Frequent names of the runtime's own members, which a minified program may shorten. None may be part of a
 * JS or Node API, or a key of a table that is looked up or listed by name.
 */
const PRIVATE_NAMES = `
  accepted accepts acceptsClass acceptsObject acceptsOther addedTo addSlot admit adopt adoptLayout aliases
  allowsDynamicProperties ancestry anchored annotations arrayOf asciiLineBreaks assigned assumedBuiltins
  assumesAbsent atEnd atShutdown attach attempt autoloaders autoloading backtrack backtracker backwards Base
  beforeOutput bookmark bookmarks borrower box boxesResult branch branches bucketOf builtIn byReference
  byteAt callee caller callOn canBeEmpty captures caseless castTable causes cell changed checkAssignment
  checkAutoInitialization choiceLimit choices choose classes className compareTo complete concealer
  condition configure constraint content copyAdding copyIn Creator currentKey cutAndFail declared
  declareMembers defaults defaultText deferred depth destructors detached details displayName displaysErrors
  dynamic dynamicProperties eat either errorHandler errorReporting exact exceptionHandler expression
  extendedBy extensionState failure fault field fields fieldsSeen findAfter findNamed findSuccessor firstKey
  firstLeaf firstSet firstTable forEachSlot forget forgetful forwardsTo frame frames freeKey fullName
  functions gave generator generatorBody given globals groupCount groupName groupNumber guard halting
  hasClassAliases hasRunScript hasVerbs highestGroup holders holds holdsArguments hooked ignoresCase
  illegalCount implementation includedFiles includePath ini initial initialize inRunningScope insert
  insertNamed Instance instantiation instructions interfaces internalNames internalsSeen ints irregular isA
  isBloated isBound isCatchable isFaithful isLooping isQuiet isRecord isRecursing isResolved isRuledOut
  isSyntaxError isTerminal isValid isZeroWidth keep keptLength keyAt keyed kind kinds largestKey lastError
  lastHit lastResourceId layout leaveCall lengths levels library limit linker links loader loadSource loan
  locate lookarounds lookUp markNames markRegister markRegisters marks mask mayTakeReferences members
  methodDelegate methods misses missingMethod movePositions namedReference names narrow narrowTest natives
  negated newline newlines newRegisters nextCode nextDynamic nextField nextKey nodes note noteUse objectId
  objectIds observer occupiedFrom offsetAt offsetBind offsetIsset offsetReference offsets omitted
  onClassDeclared operand operation optional outer outputStart overflow owner ownLayout ownsSubject ownTable
  parameterAttributes parameterFor parameterLines parameters parsed parsedInput phpClass pointer position
  positionAt positions prefersReference prepare presetByLayout proceed program properties quoting rankOf
  readInput readInternal reads rebound recall reference referenceCursor referenceInternal refuses regex
  register registerCount registers remember remembered remove replaceIn replaceMatches replaceNatively
  required reread rest returnsReference returnType root rootChanged rootFrame routine run scope scripts
  searches setGuard setStorage shared sharesNames shortcut shortPart signature silenced skipQuoteMarks slots
  spellings started statics strict subject subroutines substitute successor successors table tables tag take
  takeCaptured takes takesAsGiven tentative third top trampolines tree undo undoLength undoLog vacancies
  variable variables variadic warnings wasTaken wide wideTest withoutVacancies workingDirectory writeError
  writeInternal wrongCount`;

export function privateNames(): string[] {
  return PRIVATE_NAMES.trim().split(/\s+/);
}

/** A name that `code` has as a string stays, as that of a captured PHP variable may have to. */
export function shortenedNames(code: string): RegExp {
  const unquoted = privateNames().filter((name) => !code.includes(`"${name}"`));
  return new RegExp(`^(?:${unquoted.join('|')})$`);
}
