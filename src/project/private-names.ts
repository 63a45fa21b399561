/**
 * Frequent names of the runtime's own members, which a minified program may shorten. None may be part of a
 * JS or Node API, or a key of a table that is looked up or listed by name.
 */
const PRIVATE_NAMES = `
  accepted accepts acceptsClass acceptsObject acceptsOther addedTo addSlot adoptLayout
  allowsDynamicProperties ancestry anchored annotations arrayOf asciiLineBreaks assigned assumedBuiltins
  atEnd atShutdown attach autoloaders autoloading backtrack backtracker backwards Base beforeOutput
  bookmark bookmarks borrower boxesResult branch builtIn byReference callee caller callOn canBeEmpty
  captures caseless cell changed choiceLimit choices choose classes condition configure constraint
  content copyAdding copyIn Creator currentKey cutAndFail declared declareMembers defaults defaultText
  deferred detached details displayName displaysErrors dynamic either errorHandler errorReporting
  exceptionHandler expression extensionState failure fields findAfter findNamed findSuccessor firstKey
  firstLeaf firstSet forEachSlot forgetful forwardsTo frames freeKey fullName functions gave generator
  generatorBody globals groupCount groupName groupNumber guard halting hasClassAliases hasRunScript
  hasVerbs holders holds holdsArguments hooked ignoresCase implementation includedFiles initial initialize
  inRunningScope insert insertNamed Instance instantiation instructions interfaces internalNames irregular
  isBound isFaithful isQuiet isResolved isZeroWidth keyAt keyed kind kinds lastError lastHit
  lastResourceId layout library linker loader loadSource locate lookarounds lookUp markNames markRegister
  markRegisters marks mask mayTakeReferences members methods misses movePositions namedReference narrow
  narrowTest native natives negated newlines newRegisters nextCode nextKey nodes objectId objectIds
  observer occupiedFrom offsetAt omitted onClassDeclared operation outputStart overflow owner ownLayout
  ownTable parameterAttributes parameterFor parameterLines parameters parsed phpClass pointer position
  positionAt positions prefersReference prepare presetByLayout program properties quoting rankOf
  readInternal rebound reference refuses register registerCount registers remember remembered replaceIn
  replaceMatches required rest returnsReference returnType rootChanged rootFrame routine scope scripts
  searches setGuard setStorage shared sharesNames signature silenced skipQuoteMarks slots spellings
  started statics subject subroutines successor successors table tables tree undo undoLength undoLog
  vacancies variable variables variadic wide wideTest withoutVacancies workingDirectory`;

export function privateNames(): string[] {
  return PRIVATE_NAMES.trim().split(/\s+/);
}

/** A name that `code` has as a string stays, as that of a captured PHP variable may have to. */
export function shortenedNames(code: string): RegExp {
  const unquoted = privateNames().filter((name) => !code.includes(`"${name}"`));
  return new RegExp(`^(?:${unquoted.join('|')})$`);
}
