import { afterEach, expect, test, vi } from 'vitest';
import { run } from '../dist/index.js';
import { PhpArray } from '../dist/runtime/index.js';

const ROUNDS = 50;

const DECLARATIONS = `
function size($array) { return count($array); }
function renamed($array) { $other = $array; return size($other); }
function orDefault($array) { $array = $array ?: [1]; return size($array); }
function paired($array) { return [$array, 1]; }
function wrapped(array $array) { return size(['items' => $array]); }
function wrappedFirst(array $array) { $context = ['items' => $array]; return count($context['items']); }
function gathered(...$arrays) { return count($arrays); }
function apply(?callable $f) { return $f === null ? 0 : $f(); }
function applyAt($depth, $f) { return $depth > 0 ? applyAt($depth - 1, $f) : apply($f); }
function helped($array) { $at = fn($key) => $array[$key]; return $at(0) + count(array_map($at, [0])); }
function throughAlias(&$array) { return array_filter([0], fn($key) => isset($array[$key])); }
final class Lists {
  static function where($items, $test) { return array_filter($items, $test); }
}
class Bag {
  public $items = [];
  function items() { return $this->items; }
  function throughGetter() { $all = $this->items(); return size($all); }
  function throughFinally() { try { return $this->items; } finally { $done = true; } }
  function throughClosure() { $all = $this->items; $at = fn($key) => $all[$key]; return $at(0); }
  function each($visit) { return $visit(0); }
  function mapped($count, $map) { return array_map($map, range(0, $count - 1)); }
  function __call($name, $arguments) { return 1; }
}`;

afterEach(() => vi.restoreAllMocks());

/** Each leaves the array with one holder again, so that PHP appends to it without a copy. */
test.each([
  'size($a);',
  'renamed($a);',
  'orDefault($a);',
  'gathered($a);',
  'wrapped($a);',
  'wrappedFirst($a);',
  '[, $one] = paired($a);',
  'size(["items" => $a]);',
  'size(...[$a]);',
  'size(compact("a"));',
  'call_user_func_array("size", [$a]);',
  '(fn() => count($a))();',
  'array_map(fn($key) => $a[$key], array_keys($a));',
  'call_user_func(fn() => count($a));',
  'apply(fn() => count($a));',
  'applyAt(2, function () use ($a) { return $a[0]; });',
  'Lists::where([0], fn($key) => isset($a[$key]));',
  'helped($a);',
  'throughAlias($a);',
  'sort($a); array_map(fn($key) => $a[$key], [0]);',
  'sort($a); (fn() => $a[0])();',
  '$bag->each(fn($key) => $a[$key]);',
  '$bag?->mapped(1, fn($key) => $a[$key]);',
  '$bag->items[] = 1; $bag->throughClosure();',
  '[$a, $one] = paired($a);',
  '[$a, $b] = [$b, $a];',
  '$spare = $a; $a = $b; $b = $spare; $spare = null;',
  '$bag->missing($a);',
  '$bag->items[] = 1; $bag->throughGetter();',
  '$bag->items[] = 1; $bag->throughFinally();',
  '$b["map"] ??= []; $b["map"] += ["key$i" => 1];',
])('a loop that appends copies nothing after %s', (statement) => {
  const copy = vi.spyOn(PhpArray.prototype, 'copy');
  const { output } = run(`<?php ${DECLARATIONS}
    function main($bag) {
      $a = range(0, 0); $b = range(0, 0);
      for ($i = 0; $i < ${ROUNDS}; $i++) { $a[] = $i; ${statement} }
      echo $i;
    }
    main(new Bag);`);
  expect(output).toBe(String(ROUNDS));
  // The first write to a literal copies it.
  expect(copy.mock.calls.length).toBeLessThanOrEqual(2);
});

test('the count of copies sees one that PHP makes too', () => {
  const copy = vi.spyOn(PhpArray.prototype, 'copy');
  run(`<?php $a = range(0, 0); for ($i = 0; $i < ${ROUNDS}; $i++) { $kept = $a; $a[] = $i; }`);
  expect(copy).toHaveBeenCalledTimes(ROUNDS);
});

test.each([
  ['$subject = [1, 2]', '&$value', 0],
  ['$subject = (object) ["a" => 1]', '$value', 64],
])('loops that exceptions end do not pile up after %s', (setup, target, most) => {
  const keep = vi.spyOn(PhpArray.prototype, 'keep');
  const code = `${setup};
    function fail() { throw new Exception(); }
    for ($i = 0; $i < 200; $i++) try { foreach ($subject as ${target}) fail(); } catch (Exception) {}`;
  run(code, { snippet: true });
  expect(keep.mock.contexts.at(-1).bookmarks.length).toBeLessThanOrEqual(most);
});
