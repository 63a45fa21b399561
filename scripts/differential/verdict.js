/** Compares two outputs. */
const WARNING = /\n(?:Warning|Notice|Deprecated): .* on line \d+\n/g;
const EXCEPTION_LINE = /(?:Error|Exception): .*( on line \d+\n)/g;

/**
 * PHP reads a variable when an operator uses it, and Phlower where it is written. So the warnings of one line may
 * come in another order, or another number of times, or be cut short differently by an exception.
 */
function settledWarnings(output) {
  const interrupted = [...output.matchAll(EXCEPTION_LINE)].map(([, line]) => line);
  const warnings = [...new Set(output.match(WARNING))];
  return warnings
    .filter((warning) => !interrupted.some((line) => warning.endsWith(line)))
    .sort()
    .join('');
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
export function kindOfDifference(expected, actual) {
  if (expected === actual) return undefined;
  if (settledValues(expected) !== settledValues(actual)) return 'values';
  return settledWarnings(expected) === settledWarnings(actual) ? 'timing' : 'warnings';
}
