import { argumentError, builtin } from '../../runtime/index.js';

/** A number ranks between a release candidate and a patch level; an unknown word, below them all. */
const STAGES = ['dev', 'a', 'b', 'rc', '#', 'p'];

/** A separator at either end leaves an empty part there. */
function partsOf(version: string): string[] {
  const dotted = version[0] === '#' ? version : version[0] + version.slice(1).replace(/[^\da-z]/gi, '.');
  return dotted.match(/^(?=\.)|\d+|[^\d.]+|(?<=\.)$/g) ?? [];
}

function rankOf(part: string): number {
  const word = part.replace(/^\d.*/, '#').replace(/^RC/, 'rc');
  return STAGES.findIndex((stage) => word.startsWith(stage));
}

function compareVersions(first: string, second: string): number {
  if (first === '' || second === '') return Math.sign(first.length - second.length);
  const [left, right] = [partsOf(first), partsOf(second)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    // A trailing separator makes the first version earlier, even than itself. On the second, it counts only if both end there.
    if (index > 0 && left[index] === '') return -1;
    if (index > 0 && right[index] === '' && index < left.length) right.pop();
    const [a = '#', b = '#'] = [left.at(index), right.at(index)];
    const [aIsNumber, bIsNumber] = [/^\d/.test(a), /^\d/.test(b)];
    // A further number makes a version later, even a zero.
    if (aIsNumber && index >= right.length) return 1;
    if (bIsNumber && index >= left.length) return -1;
    const difference = aIsNumber && bIsNumber ? +a - +b : rankOf(a) - rankOf(b);
    if (difference) return Math.sign(difference);
  }
  return 0;
}

/** The operators that hold when the first version is earlier, the same, and later. */
const OPERATORS = [
  ['<', 'lt', '<=', 'le', '!=', '<>', 'ne'],
  ['==', '=', 'eq', '<=', 'le', '>=', 'ge'],
  ['>', 'gt', '>=', 'ge', '!=', '<>', 'ne'],
];

export const version_compare = builtin(
  'version_compare(string $version1, string $version2, ?string $operator = null): int|bool',
  (first: string, second: string, operator: string | null): number | boolean => {
    const order = compareVersions(first, second);
    if (operator === null) return order;
    if (!OPERATORS.some((names) => names.includes(operator)))
      throw argumentError(2, 'must be a valid comparison operator');
    return OPERATORS[order + 1].includes(operator);
  },
);
