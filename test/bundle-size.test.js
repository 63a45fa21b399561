import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { run } from '../dist/index.js';
import { withoutImpossibleTests } from '../dist/project/impossible-tests.js';
import { withInlinedConstants } from '../dist/project/inlined-constants.js';
import { printed, project, ROOT } from './command-line.js';

const COUNTER = `<?php
function counter(int $step) {
    $total = 0;
    return function () use ($step, &$total) { return $total += $step; };
}
$next = counter(2);
$next();
echo $next(), "\\n";`;

/** Uses what most libraries do: inheritance, an enum, exceptions, a generator, patterns, formatting and JSON. */
const INVOICE = String.raw`<?php
enum Currency: string { case Euro = 'EUR'; case Pound = 'GBP'; }
interface Priced { public function cents(): int; }
trait Named { public function label(): string { return ucwords(strtolower($this->name)); } }
class BadLine extends InvalidArgumentException {}
abstract class Entry implements Priced, JsonSerializable {
    use Named;
    public function __construct(protected readonly string $name) {}
    public function jsonSerialize(): array { return [$this->label() => number_format($this->cents() / 100, 2)]; }
}
final class Item extends Entry {
    public function __construct(string $name, private int $count, private float $price) { parent::__construct($name); }
    public static function parse(string $line): static {
        if (!preg_match('/^(?<count>\d+) x (?<name>[a-z ]+) @ (?<price>[\d.]+)$/i', trim($line), $found))
            throw new BadLine(sprintf('cannot read "%s"', $line));
        return new static($found['name'], (int) $found['count'], (float) $found['price']);
    }
    public function cents(): int { return (int) round($this->count * $this->price * 100); }
}
function items(string $text): Generator {
    foreach (explode(';', $text) as $line) {
        try { yield Item::parse($line); } catch (BadLine $error) { echo $error->getMessage(), "\n"; }
    }
}
$items = iterator_to_array(items('2 x green tea @ 1.25;oops;1 x CAKE @ 4'));
usort($items, fn(Priced $a, Priced $b) => $b->cents() <=> $a->cents());
echo json_encode([Currency::from('EUR')->name => $items, 'total' => array_sum(array_map(fn($item) => $item->cents(), $items))]);`;

function minified(source) {
  const folder = project({ 'main.php': source });
  expect(folder.phlower(['build', 'main.php', '-o', 'out.mjs', '--minify']).status).toBe(0);
  return { code: folder.read('out.mjs'), ran: folder.node(['out.mjs']) };
}

test('a small closure program is at most 12 KB, minified and gzipped', () => {
  const { code, ran } = minified(COUNTER);
  expect(ran).toEqual(printed('4\n'));
  expect(gzipSync(code).length).toBeLessThanOrEqual(12_000);
});

test('a program that uses the common features is at most 60 KB, minified and gzipped', () => {
  const { code, ran } = minified(INVOICE);
  expect(ran).toEqual(
    printed('cannot read "oops"\n{"Euro":[{"Cake":"4.00"},{"Green Tea":"2.50"}],"total":650}'),
  );
  expect(gzipSync(code).length).toBeLessThanOrEqual(60_000);
});

test.each([
  ['an uncaught error', `${COUNTER} (fn($f) => counter($f))($next);`],
  ['a call by name', `${COUNTER} $name = 'counter'; echo $name(5)(); $name = 'nothing'; $name();`],
  ['a caught error', `${COUNTER} try { counter([]); } catch (TypeError $error) { echo $error->getLine(); }`],
  ['an exception handler', `${COUNTER} set_exception_handler(fn() => print 'handled'); counter();`],
  ["a closure's method", `${COUNTER} echo [$next, '__invoke']();`],
  [
    'a built-in named by a string',
    '<?php echo implode(array_map("strrev", ["ab"])); echo str_repeat("a", -1);',
  ],
  ['another encoding', '<?php echo mb_strlen("abcd", "utf-8"), mb_strlen("abcd", "UTF-16");'],
  ['a magic property', '<?php class A { function __get($name) { return $name; } } echo (new A)->b;'],
  ['a capture with the name of a member', '<?php $slots = 1; var_dump(function () use ($slots) {});'],
  ['a magic method', '<?php class A { function __call($name, $all) { return $name; } } echo (new A)->b();'],
  ['a secret argument', '<?php function f(#[SensitiveParameter] $key) { throw new Error; } f("hunter2");'],
  ["a built-in's secret argument", '<?php hash_hmac("nothing", "text", "hunter2");'],
  ['a bound closure', '<?php class A { private $b = 1; } echo (fn() => $this->b)->call(new A);'],
])('leaving code out changes nothing for %s', (_case, source) => {
  const { output, exitCode } = run(source, { filename: '/phlower/app/main.php' });
  expect(minified(source).ran).toEqual(printed(output, exitCode));
});

test('a string links no function in a program that never calls by name', () => {
  expect(minified('<?php echo "levenshtein";').code.match(/levenshtein/g)).toHaveLength(1);
});

test.each(['runtime', 'stdlib', 'interop', 'bundle'])(
  'an unused import of phlower/%s bundles to nothing',
  async (name) => {
    const stdin = { contents: `import * as unused from 'phlower/${name}';`, resolveDir: ROOT };
    const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', minify: true, write: false });
    expect(outputFiles[0].text).toBe('');
  },
);

test('a minified build drops only the tests that can never hold', () => {
  const code = `var Never = class {};
var Made = class { initialize() {} };
const made = new Made();
console.log(made instanceof Never, made instanceof Made, made.initialize?.(), made.castTable?.(made), made.close?.());`;
  expect(withoutImpossibleTests(code).split('\n').at(-1)).toBe(
    'console.log(false, made instanceof Made, made.initialize?.(), undefined, made.close?.());',
  );
});

test('a minified build writes out only the values that never change', () => {
  const [code, define] = withInlinedConstants(`var LIMIT = 8;
var unused = null;
var depth = 0;
var last = null;
var Flag = { on: 1, other: LIMIT };
var settings = { size: 1 };
function step(list) { depth++; [last] = list; list[LIMIT] = settings.size++; }`);
  expect(define).toEqual({ LIMIT: '8', unused: 'null', Flag: 'Flag$table$', 'Flag.on': '1' });
  expect(code.match(/(?<=^var )\S+/gm)).toEqual(['depth', 'last', 'Flag$table$', 'settings']);
});
