/** The variables of each sort. A sort is only an intention: an int may overflow, and a list may get holes. */
export const VARIABLES = {
  int: ['$i', '$j'],
  word: ['$h', '$w'],
  float: ['$f', '$g'],
  string: ['$s', '$t'],
  list: ['$a', '$b'],
  map: ['$m', '$n'],
  mixed: ['$x', '$y'],
  object: ['$o', '$p'],
  mapper: ['$fn'],
  editor: ['$edit'],
};

export const TYPES = {
  int: 'int',
  word: 'int',
  float: 'float',
  string: 'string',
  list: 'array',
  map: 'array',
  mixed: 'mixed',
  object: 'Box§',
};

/** A function body that is being derived, and the place in it. */
export function newScope(routines, traits = {}) {
  return {
    /** What it may call. A routine calls only earlier ones, so there is no recursion. */
    routines,
    /** The sort of each variable that it has used. */
    used: new Map(),
    /** The sort that it returns. */
    result: undefined,
    hasThis: false,
    mayYield: false,
    /** The counters of the loops around the place, which only their loops write. */
    counters: [],
    /** The loops and switches that a `break` may leave. */
    exits: [],
    ...traits,
  };
}

export function variable(sort) {
  return ({ random, scope }) => {
    // Faults hide where the operands of one statement disturb each other, so one name is the favourite.
    const name = random.chance(0.6) ? VARIABLES[sort][0] : random.pick(VARIABLES[sort]);
    scope.used.set(name, sort);
    return name;
  };
}

/** A production that applies where the scope passes `test`. */
export function where(test, template) {
  return ({ scope }) => (test(scope) ? template : undefined);
}

export function inMethod(template) {
  return where(({ hasThis }) => hasThis, template);
}
