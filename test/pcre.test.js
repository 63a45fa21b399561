import { describe, expect, test } from 'vitest';
import { translate } from '../dist/stdlib/pcre/matching/translation.js';
import { leadingRuns } from '../dist/stdlib/pcre/syntax/analysis.js';
import { parseDelimited } from '../dist/stdlib/pcre/syntax/delimiters.js';

function isNative(pattern) {
  return translate(parseDelimited(pattern), false) !== null;
}

describe('the choice of matcher', () => {
  test.each([
    String.raw`/"[^"\\]*+(?:\\.[^"\\]*+)*+"/`,
    String.raw`/(?>a|ab)c/`,
    String.raw`/\G(?<name>\w+)/u`,
    String.raw`/(['"]).*?\1/`,
    String.raw`/a(?i)b/`,
    String.raw`/(?:foo|far)*/`,
  ])('%s becomes a RegExp', (pattern) => {
    expect(isNative(pattern)).toBe(true);
  });

  test.each([
    String.raw`/(a)?\1/`,
    String.raw`/(?:a*)*/`,
    String.raw`/\((?R)?\)/`,
    String.raw`/(?:\w+\s?)+$/`,
    String.raw`/(?:.|\s)*x/`,
  ])('%s needs the backtracking matcher', (pattern) => {
    expect(isNative(pattern)).toBe(false);
  });
});

test.each([
  ['/(.*?)<body/s', 1],
  ['/^\\s+|\\s+$/', 1],
  ['/\\w++@|\\d+!/', 2],
  ['/\\s+/', 0],
  ['/a{1,3}b/', 0],
  ['/(a+)b\\1/', 0],
  ['/(?>a+?)b/', 0],
])('a search for %s skips the inside of %i leading runs', (pattern, count) => {
  expect(leadingRuns(parseDelimited(pattern).groups[0])).toHaveLength(count);
});
