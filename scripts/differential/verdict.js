/** Compares two outputs. */
const WARNING = /\n(?:Warning|Notice|Deprecated): .* on line \d+\n/g;
const EXCEPTION_LINES = /(?:Error|Exception): .* on lines ([\d ]+)\n/g;
const UNSET = /Undefined variable (\S+)/;

/**
 * PHP reads a variable when an operator uses it, and Phlower where it is written. So the warnings of one line may
 * come in another order or be cut short differently by an exception, and an unset variable may be reported another
 * number of times. This gives the first of each warning, by a key that leaves out an unset variable's line.
 */
function firstWarnings(output) {
  const keyOf = (warning) => UNSET.exec(warning)?.[0] ?? warning;
  return new Map((output.match(WARNING) ?? []).reverse().map((warning) => [keyOf(warning), warning]));
}

function warningsAgree(expected, actual, source) {
  const lines = source.split('\n');
  const interrupted = [...expected.matchAll(EXCEPTION_LINES)].flatMap(([, numbers]) => numbers.split(' '));
  // Such a line may or may not have got as far as creating a variable.
  const isInterrupted = (warning = '') =>
    interrupted.some(
      (line) => warning.endsWith(` ${line}\n`) || lines[line - 1].includes(UNSET.exec(warning)?.[1]),
    );
  const [wanted, found] = [expected, actual].map(firstWarnings);
  return [...wanted.keys(), ...found.keys()].every(
    (key) => wanted.get(key) === found.get(key) || [wanted.get(key), found.get(key)].some(isInterrupted),
  );
}

/** PHP may swap the operands of a commutative operator, which shows only in this message. */
function settledValues(output) {
  return output
    .replace(WARNING, '')
    .replace(/(?<=operand types: )(\w+) ([*&|^]) (\w+)/g, (_, left, operator, right) =>
      [left, right].sort().join(operator),
    );
}

/** `values`, `warnings`, `timing`, or `undefined` for equal outputs. */
export function kindOfDifference(expected, actual, source = '') {
  if (expected === actual) return undefined;
  if (settledValues(expected) !== settledValues(actual)) return 'values';
  return warningsAgree(expected, actual, source) ? 'timing' : 'warnings';
}
