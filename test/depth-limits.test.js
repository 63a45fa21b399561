import { expect, test } from 'vitest';
import { run } from '../dist/index.js';

const DEEP = `
  function nest($open, $core, $close, $depth) { return str_repeat($open, $depth) . $core . str_repeat($close, $depth); }
  function deepArray($depth) { for ($array = []; --$depth > 0;) $array = [$array]; return $array; }`;

test.each([
  [
    'json_decode stops at $depth',
    `echo gettype(json_decode(nest('[', '', ']', 511))), json_decode(nest('[', '', ']', 512)), json_last_error_msg();`,
    /^arrayMaximum stack depth exceeded$/,
  ],
  [
    'json_decode has a limit whatever $depth is',
    `echo json_decode(nest('{"a":', '1', '}', 100000), true, 1000000), json_last_error_msg();`,
    /^Syntax error/,
  ],
  [
    'json_encode has one too',
    `echo json_encode(deepArray(100000), 0, 1000000), json_last_error_msg();`,
    /^Maximum stack depth exceeded$/,
  ],
  [
    'unserialize stops at 4,096 levels',
    `foreach ([4096, 4097, 100000] as $depth) echo gettype(@unserialize(nest('a:1:{i:0;', 'N;', '}', $depth))), ' ';`,
    /^array boolean boolean $/,
  ],
  [
    'unserialize stops at max_depth',
    `var_dump(unserialize(nest('O:8:"stdClass":1:{s:1:"a";', 'N;', '}', 3), ['max_depth' => 2]));`,
    /Maximum depth of 2 exceeded.*bool\(false\)/s,
  ],
  [
    'unserialize needs no stack where the limit is off',
    `echo gettype(unserialize(nest('a:1:{i:0;', 'N;', '}', 100000), ['max_depth' => 0]));`,
    /^array$/,
  ],
  [
    'unserialize does not trust a length',
    `var_dump(@unserialize('a:2000000000:{}'), @unserialize('s:2000000000:"a";'));`,
    /^(bool\(false\)\n){2}$/,
  ],
  [
    'a pattern cannot nest without end',
    `foreach (['(', '(?:', '(?=', '(?|'] as $open) var_dump(preg_match('/' . nest($open, 'a', ')', 20000) . '/', 'a'));`,
    /^(.*?parentheses are too deeply nested.*?bool\(false\)\n){4}$/s,
  ],
  [
    'runaway backtracking ends',
    `var_dump(preg_match('/^(a+)+$/', str_repeat('a', 100) . 'b')); echo preg_last_error_msg();`,
    /^bool\(false\)\nBacktrack limit exhausted$/,
  ],
  [
    'endless recursion in a pattern ends',
    `var_dump(@preg_match('/((?1)?x|(?1))/', 'y x'));`,
    /^bool\(false\)\n$/,
  ],
  [
    'a deep subject gives a match or an error code',
    `foreach (['/^(\\\\((?1)*\\\\))$/', '/^(?:\\\\(|\\\\))*$/', '/^(.)*?$/'] as $pattern)
      echo preg_match($pattern, nest('(', '', ')', 3000000)) === 1 || preg_last_error() !== PREG_NO_ERROR ? 'ended ' : 'wrong ';`,
    /^(ended ){3}$/,
  ],
])('%s', { timeout: 60_000 }, (_, code, expected) => {
  const { output, exitCode } = run(`${DEEP}\n${code}`, { snippet: true });
  expect(output).toMatch(expected);
  expect(exitCode).toBe(0);
});
