/**
 * Frequent names of the runtime's own members, which a minified program may shorten. None may be part of a
 * JS or Node API, or a key of a table that is looked up or listed by name.
 */
const PRIVATE_NAMES = `
  accepted accepts acceptsClass acceptsObject acceptsOther addedTo addSlot admit adopt adoptLayout aliases
  allowsDynamicProperties ancestry anchored annotations arrayOf asciiLineBreaks assigned assumedBuiltins
  assumesAbsent atEnd atomic atShutdown atStart attach attempt autoloaders autoloading backtrack backtracker
  backwards Base beforeOutput bookmark bookmarks borrower box boxesResult branch branches bucketOf builtIn
  byReference byteAt byteCount bytes callback callee caller callOn canBeEmpty captures caseless castTable
  causes cell changed checkAssignment checkAutoInitialization choiceLimit choices choose classes className
  compareTo complete concealer condition configure constraint content copyAdding copyIn Creator currentKey
  currentSlot cursor cutAndFail declared declareMembers defaults defaultText deferred depth destructors
  detached details displayName displaysErrors dynamic dynamicProperties eat either environment errorHandler
  errorReporting evaluate exact exceptionHandler expression extendedBy extension extensionState failure fault
  field fields fieldsSeen findAfter findNamed findSuccessor first firstKey firstLeaf firstSet firstTable
  forEachSlot forget forgetful fork formerReferences forwardsTo frame frames freeKey fullName functions gave
  generator generatorBody given globals groupCount groupName groupNumber guard halting hasClassAliases
  hasLostEntry hasRunScript hasVerbs highestGroup holders holds holdsArguments hooked ignoresCase illegalCount
  implementation includedFiles includePath ini initial initialize inRunningScope insert insertNamed Instance
  instantiation instructions interfaces internalNames internalsSeen ints irregular isA isBloated isBound
  isCatchable isFaithful isHopeless isLooping isPlain isPlainList isQuiet isRecord isRecursing isResolved
  isRuledOut isSyntaxError isTerminal isValid isZeroWidth keep keptLength keyAt keyed kind kinds largestKey
  lastAdded lastError lastHit lastResourceId layout leadingRun leadingRuns leaveCall leaveVacant lengths
  lessons levels library lifetimes limit linker links loader loadSource loan locate location lookaround
  lookarounds lookUp markNames markRegister markRegisters marks mask mayTakeReferences members methodDelegate
  methods misses missingMethod movePositions moveTo namedReference names narrow narrowTest natives negated
  newline newlines newRegisters nextCode nextDynamic nextField nextKey nodes note noteUse objectId objectIds
  objects observer occupiedFrom offsetAt offsetBind offsetIsset offsetReference offsets omitted
  onClassDeclared operand operation optional outer output outputStart overflow overwrites owner ownLayout
  ownsSubject ownTable packing parameterAttributes parameterFor parameterLines parameters parsed parsedInput
  phpClass pointer position positionAt positions prefersReference prepare presetByLayout proceed program
  properties quoting rankOf readInput readInternal reads rebound recall recursion reference referenceAt
  referenceCursor referenceInternal refuses regex register registerCount registers remember remembered remove
  replaceIn replaceMatches replacement replaceNatively required resources rest returnsReference returnType
  root rootChanged rootFrame routine run scope scripts searches sequence setGuard setStorage shared
  sharesNames shortcut shortPart signature silenced skippedRuns skipQuoteMarks slots spellings started statics
  stored strict subject subroutines substitute successor successors table tables tag take takeCaptured takes
  takesAsGiven tentative third top traits trampolines tree undo undoLength undoLog vacancies variable
  variables variadic warnings wasTaken wide wideTest width withoutVacancies workingDirectory writeError
  writeInternal wrongCount`;

export function privateNames(): string[] {
  return PRIVATE_NAMES.trim().split(/\s+/);
}

/** A name that `code` has as a string stays, as that of a captured PHP variable may have to. */
export function shortenedNames(code: string): RegExp {
  const unquoted = privateNames().filter((name) => !code.includes(`"${name}"`));
  return new RegExp(`^(?:${unquoted.join('|')})$`);
}
