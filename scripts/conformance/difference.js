/** Shows how a case's output differs from what it expects. */
import { matches } from './phpt.js';

const LOOKAHEAD = 40;

/** The lines that differ, as `[sign, line number in the expectation, text]`. */
function* differences(expected, actual, isPattern) {
  const [wanted, found] = [expected.split('\n'), actual.split('\n')];
  const agree = (left, right) =>
    left >= wanted.length || right >= found.length
      ? left === wanted.length && right === found.length
      : matches(wanted[left], found[right], isPattern);
  for (let left = 0, right = 0; left < wanted.length || right < found.length;) {
    if (agree(left, right)) {
      yield [' ', left + 1, found[right]];
      [left, right] = [left + 1, right + 1];
      continue;
    }
    const [missing, surplus] = nextAgreement((down, across) => agree(left + down, right + across));
    for (const line of wanted.slice(left, left + missing)) yield ['-', left + 1, line];
    for (const line of found.slice(right, right + surplus)) yield ['+', left + 1, line];
    [left, right] = [left + missing, right + surplus];
  }
}

function nextAgreement(agreeAfter) {
  for (let distance = 1; distance <= LOOKAHEAD; distance++)
    for (let down = 0; down <= distance; down++)
      if (agreeAfter(down, distance - down)) return [down, distance - down];
  return [LOOKAHEAD, LOOKAHEAD];
}

function printable(line) {
  const escape = (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return line.slice(0, 240).replace(/[^ -~\t]/g, escape);
}

/** The first expected line that is missing, and the first line that is there instead. */
export function firstDifference(expected, actual, isPattern) {
  const first = {};
  for (const [sign, number, text] of differences(expected, actual, isPattern)) {
    if (sign === ' ' && Object.keys(first).length > 0 && text !== '') break;
    if (sign !== ' ' && text !== '') first[sign] ??= `  ${sign}${number}: ${printable(text)}`;
  }
  return [first['-'], first['+']].filter(Boolean).join('\n') || '  blank lines differ';
}

/** Every line that differs, with two lines around it. */
export function fullDifference(expected, actual, isPattern) {
  const lines = [...differences(expected, actual.slice(0, expected.length + 20_000), isPattern)];
  return lines
    .filter((_, index) => lines.slice(Math.max(0, index - 2), index + 3).some(([sign]) => sign !== ' '))
    .map(([sign, number, text]) => `  ${sign}${number}: ${printable(text)}`)
    .join('\n');
}
