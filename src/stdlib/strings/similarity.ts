/** How alike two strings look. */
import { builtin, float, type Ref } from '../../runtime/index.js';

export const levenshtein = builtin(
  'levenshtein(string $string1, string $string2, int $insertion_cost = 1, int $replacement_cost = 1, int $deletion_cost = 1): int',
  (from: string, to: string, insertion: number, replacement: number, deletion: number): number => {
    const costs = [0];
    for (let column = 0; column < to.length; column++) costs.push(costs[column] + insertion);
    for (let row = 0; row < from.length; row++) {
      const byte = from.charCodeAt(row);
      let diagonal = costs[0];
      let previous = (costs[0] += deletion);
      for (let column = 0; column < to.length; column++) {
        const replaced = byte === to.charCodeAt(column) ? diagonal : diagonal + replacement;
        diagonal = costs[column + 1];
        costs[column + 1] = previous = Math.min(replaced, diagonal + deletion, previous + insertion);
      }
    }
    return costs[to.length];
  },
);

/** The first longest common run, plus the same measure of what lies before it and after it. */
function commonBytes(left: string, right: string): number {
  let [longest, leftStart, rightStart] = [0, 0, 0];
  for (let leftIndex = 0; leftIndex + longest < left.length; leftIndex++) {
    for (let rightIndex = 0; rightIndex + longest < right.length; rightIndex++) {
      const most = Math.min(left.length - leftIndex, right.length - rightIndex);
      let length = 0;
      while (length < most && left.charCodeAt(leftIndex + length) === right.charCodeAt(rightIndex + length))
        length++;
      if (length > longest) [longest, leftStart, rightStart] = [length, leftIndex, rightIndex];
    }
  }
  if (longest === 0) return 0;
  return (
    longest +
    commonBytes(left.slice(0, leftStart), right.slice(0, rightStart)) +
    commonBytes(left.slice(leftStart + longest), right.slice(rightStart + longest))
  );
}

export const similar_text = builtin(
  'similar_text(string $string1, string $string2, &$percent = null): int',
  (left: string, right: string, percent?: Ref): number => {
    const common = commonBytes(left, right);
    if (percent !== undefined) percent.value = float(common && (common * 200) / (left.length + right.length));
    return common;
  },
);
