/** Compares two outputs. */
const WARNING = /\n(?:Warning|Notice|Deprecated): .* on line \d+\n/g;

function sortedWarnings(output) {
  return (output.match(WARNING) ?? []).sort().join('');
}

/** `values`, `warnings`, `order` for the same warnings at other places, or `undefined` for equal outputs. */
export function kindOfDifference(expected, actual) {
  if (expected === actual) return undefined;
  if (expected.replace(WARNING, '') !== actual.replace(WARNING, '')) return 'values';
  return sortedWarnings(expected) === sortedWarnings(actual) ? 'order' : 'warnings';
}
