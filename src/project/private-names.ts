/**
 * Frequent names of the runtime's own members, which a minified program may shorten. None may be part of a
 * JS or Node API, or a key of a table that is looked up or listed by name.
 */
const PRIVATE_NAMES = `
  accepted accepts acceptsClass acceptsObject acceptsOther addedTo addSlot adoptLayout
  allowsDynamicProperties ancestry anchored annotations arrayOf asciiLineBreaks assigned assumedBuiltins
  atEnd atShutdown attach autoloaders autoloading backtrack backtracker backwards Base beforeOutput
  bookmark bookmarks borrower boxesResult builtIn byReference callee callOn canBeEmpty captures
  caseless cell changed choiceLimit choices choose classes condition configure constraint content
  copyAdding copyIn Creator currentKey cutAndFail declared declareMembers defaults defaultText deferred
  detached details displayName displaysErrors either errorHandler errorReporting exceptionHandler
  extensionState failure fields findAfter findNamed findSuccessor firstKey firstLeaf firstSet forEachSlot
  forgetful forwardsTo freeKey fullName functions gave generatorBody globals groupCount groupName
  groupNumber guard halting hasClassAliases hasRunScript hasVerbs holders holds holdsArguments hooked
  ignoresCase implementation includedFiles initial initialize inRunningScope insert insertNamed Instance
  instantiation instructions interfaces internalNames irregular isBound isFaithful isQuiet isResolved
  isZeroWidth keyAt keyed kind kinds lastError lastHit lastResourceId layout library linker loader
  loadSource lookarounds lookUp markNames markRegister markRegisters mask mayTakeReferences members
  methods misses movePositions namedReference narrow narrowTest natives negated newlines newRegisters
  nextCode nextKey nodes objectId objectIds observer occupiedFrom offsetAt omitted onClassDeclared
  operation outputStart owner ownLayout ownTable parameterAttributes parameterFor parameterLines
  parameters parsed phpClass pointer position positionAt positions prefersReference presetByLayout
  properties quoting rankOf readInternal reference refuses register registerCount registers remembered
  replaceIn replaceMatches rest returnsReference returnType rootChanged rootFrame routine scope scripts
  searches setGuard setStorage shared sharesNames signature silenced skipQuoteMarks slots spellings
  statics subject subroutines successor successors table tables tree undo undoLength undoLog vacancies
  variables variadic wide wideTest withoutVacancies workingDirectory`;

export function privateNames(): string[] {
  return PRIVATE_NAMES.trim().split(/\s+/);
}

/** A name that `code` has as a string stays, as that of a captured PHP variable may have to. */
export function shortenedNames(code: string): RegExp {
  const unquoted = privateNames().filter((name) => !code.includes(`"${name}"`));
  return new RegExp(`^(?:${unquoted.join('|')})$`);
}
