import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { build } from 'esbuild';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import phlower from '../dist/plugins/esbuild.js';
import { ROOT } from './command-line.js';

const SOURCE = String.raw`<?php
namespace Shop;
const LIMITS = ['low' => 1, 'high' => 2.0];
enum Size: string { case Small = 's'; case Large = 'l'; }
class OutOfStock extends \RuntimeException {
    public function __construct(public string $item) { parent::__construct("no $item", 7, new \Error('cause')); }
}
class Cart implements \IteratorAggregate {
    const MAXIMUM = 3;
    public static int $made = 0;
    private string $secret = 'hidden';
    public function __construct(public array $items = [], public readonly string $owner = 'nobody') { self::$made++; }
    public static function of(string ...$items): static { return new static($items); }
    public function add(string $item): static { $this->items[] = $item; return $this; }
    public function getIterator(): \Generator { yield from $this->items; }
    public function __toString(): string { return implode('+', $this->items); }
    private function hidden() {}
}
class Hostile {
    public $__proto__ = ['polluted' => 1];
    public function constructor() { return 'php'; }
    public static function prototype() { return 'php'; }
    public function __call($name, $values) { return $name; }
}
function same($value) { return $value; }
function describe($value): string { return get_debug_type($value) . ' ' . json_encode($value); }
function length(string $text): int { return strlen($text); }
function next_int(int $value): int { return $value + 1; }
function greet(string $greeting = 'hi', string $name = 'you'): string { return "$greeting $name"; }
function adder(int $step): \Closure { return fn(int $value) => $value + $step; }
function call(callable $callback, ...$values) { return $callback(...$values); }
function attempt(callable $callback): string { try { return $callback(); } catch (\Exception $e) { return $e->getMessage(); } }
function count_up(): \Generator { for ($i = 1; $i <= 3; $i++) yield $i; return 'done'; }
function sum(iterable $values): int { $sum = 0; foreach ($values as $value) $sum += $value; return $sum; }
function fail(): never { throw new OutOfStock('thé'); }
function quit(): void { exit(3); }
function shout(string $text): void { echo strtoupper($text); }
function lookup(int $id) { return db_row($id)['name']; }
function append(array &$list): int { $list[] = 1; return count($list); }
function member(object $object, string $name) { return $object->$name; }
function set_member(object $object, string $name) { $object->$name = ['polluted' => 1]; }
function invoke(object $object, string $name) { return $object->$name(); }
function decode(string $json, bool $asArray) { return json_decode($json, $asArray); }
function evaluated(int $x) { return eval('return strrev((string) ($x * 2));'); }
function endless(int $depth): int { return endless($depth + 1) + 1; }
function call_named($callback, string $name) { return $callback(...[$name => ['polluted' => 1]]); }
function invoke_named(object $object, string $method, string $name) { return $object->$method(...[$name => ['polluted' => 1]]); }
function fail_with_names(): never { throw new class extends \Exception { public $__proto__ = ['polluted' => 1]; public $constructor = 1; }; }
return ['version' => 2];`;

let php;

beforeAll(async () => {
  const root = fs.mkdtempSync(join(tmpdir(), 'phlower-test-'));
  fs.mkdirSync(join(root, 'node_modules'));
  fs.symlinkSync(ROOT, join(root, 'node_modules/phlower'), 'junction');
  fs.writeFileSync(join(root, 'shop.php'), SOURCE);
  const contents =
    "export * from './shop.php'; export { default } from './shop.php'; export * from 'phlower/interop';";
  const settings = {
    bundle: true,
    format: 'iife',
    globalName: 'exported',
    write: false,
    plugins: [phlower()],
  };
  const { outputFiles } = await build({ ...settings, stdin: { contents, resolveDir: root } });
  php = new Function(`${outputFiles[0].text}; return exported;`)();
  fs.rmSync(root, { recursive: true });
}, 120_000);

test('a file gives its constants and what it returns', () => {
  expect([php.LIMITS, php.default]).toEqual([{ low: 1, high: 2 }, { version: 2 }]);
});

test('strings are text, and bytes that are not UTF-8 stay bytes', () => {
  expect([php.length('é😀'), php.same('é😀\ufffd')]).toEqual([6, 'é😀\ufffd']);
  expect(php.same(Uint8Array.of(0xff, 0))).toEqual(Uint8Array.of(0xff, 0));
});

test('ints keep their 64 bits', () => {
  expect([php.next_int(Number.MAX_SAFE_INTEGER), php.next_int(5n)]).toEqual([2n ** 53n, 6]);
  expect([1, 1.5, -0].map((value) => php.describe(value))).toEqual(['int 1', 'float 1.5', 'float -0']);
  expect(() => php.same(2n ** 63n)).toThrow(RangeError);
});

test('arrays and plain objects are copied', () => {
  const value = { list: [1, [null, true]], é: { 7: 'x' } };
  expect(php.same(value)).toEqual(value);
  expect(
    php.describe(
      new Map([
        [2, 'b'],
        ['1', 'a'],
      ]),
    ),
  ).toBe('array {"2":"b","1":"a"}');
  const list = [0];
  expect([php.append(list), list]).toEqual([2, [0]]);
  list.push(list);
  expect(() => php.same(list)).toThrow('contains itself');
});

test('undefined leaves an optional argument out', () => {
  expect([php.greet(undefined, 'Al'), php.same(undefined)]).toEqual(['hi Al', null]);
});

test('functions cross both ways, and come back as themselves', () => {
  const double = (value) => value * 2;
  const add = php.adder(2);
  expect([add(3), php.call(double, 4), php.call(add, 1)]).toEqual([5, 8, 3]);
  expect(php.same(double)).toBe(double);
  expect(php.same(add)).toBe(add);
});

test('generators and iterables cross both ways', () => {
  const counter = php.count_up();
  expect([counter.next().value, ...counter]).toEqual([1, 2, 3]);
  expect([php.sum(php.count_up()), php.sum(new Set([4, 5]))]).toEqual([6, 9]);
});

test('an object is live, and shows its public members only', () => {
  const cart = php.Cart.of('a');
  expect(cart.add('b')).toBe(cart);
  expect(cart).toBeInstanceOf(php.Cart);
  expect([{ ...cart }, [...cart], `${cart}`]).toEqual([
    { items: ['a', 'b'], owner: 'nobody' },
    ['a', 'b'],
    'a+b',
  ]);
  expect([cart.secret, cart.hidden, php.Cart.MAXIMUM, php.Cart.made > 0]).toEqual([
    undefined,
    undefined,
    3,
    true,
  ]);
  expect(inspect(new php.Cart([], 'Bo'))).toBe("Cart { items: [], owner: 'Bo' }");
  expect(() => (cart.items = 5)).toThrow('Cannot assign int to property Shop\\Cart::$items of type array');
  expect(() => (cart.owner = 'x')).toThrow('readonly');
});

test('an enum case is one object', () => {
  expect(php.Size.from('l')).toBe(php.Size.Large);
  expect([php.Size.cases().map(({ name }) => name), JSON.stringify(php.Size.Small)]).toEqual([
    ['Small', 'Large'],
    '"s"',
  ]);
});

test('an instance of a JS class keeps its identity, and PHP can use its members', () => {
  const date = new Date(5);
  expect(php.same(date)).toBe(date);
  expect(php.invoke(date, 'getTime')).toBe(5);
});

function thrownBy(action) {
  try {
    action();
  } catch (thrown) {
    return thrown;
  }
}

test('an exception is an Error', () => {
  const error = thrownBy(php.fail);
  for (const kind of [Error, php.PhpError, php.OutOfStock]) expect(error).toBeInstanceOf(kind);
  const { name, message, code, line, item, cause } = error;
  expect([name, message, code, line, item, cause.message]).toEqual([
    'Shop\\OutOfStock',
    'no thé',
    7,
    35,
    'thé',
    'cause',
  ]);
  expect(thrownBy(() => php.length([])).name).toBe('TypeError');
});

test('PHP can catch what JS throws, and otherwise JS gets it back', () => {
  const error = new RangeError('far');
  const raise = () => {
    throw error;
  };
  expect(php.attempt(raise)).toBe('far');
  expect(thrownBy(() => php.call(raise))).toBe(error);
});

test('exit ends the call, past any catch, and not the program', () => {
  expect(thrownBy(() => php.attempt(() => php.quit()))).toMatchObject({ name: 'PhpExit', status: 3 });
  expect(php.length('on')).toBe(2);
});

test('JS supplies functions and captures output', () => {
  expect(() => php.lookup(1)).toThrow('Call to undefined function Shop\\db_row()');
  for (const prefix of ['first', 'second']) {
    php.provide({ db_row: (id) => ({ name: `${prefix} ${id}` }) });
    expect(php.lookup(4)).toBe(`${prefix} 4`);
  }
  expect(() => php.provide({ 'Shop\\same': () => 1 })).toThrow('already has');
  expect(php.captureOutput(() => php.shout('café'))).toMatchObject({ result: undefined, output: 'CAFé' });
});

test('eval works in an imported file', () => {
  expect(php.evaluated(21)).toBe('24');
});

test('no PHP name or key reaches a JS prototype', async () => {
  for (const asArray of [true, false]) {
    const decoded = php.decode('{"__proto__": {"polluted": 1}, "constructor": 2}', asArray);
    expect([Object.keys(decoded), decoded.polluted]).toEqual([['__proto__', 'constructor'], undefined]);
  }
  const hostile = await new php.Hostile();
  expect([hostile.constructor, hostile.anything()]).toEqual([php.Hostile, 'anything']);
  expect(Object.getPrototypeOf(hostile)).toBe(php.Hostile.prototype);
  for (const name of ['__proto__', 'constructor', '__lookupGetter__']) {
    expect(php.member(new Date(), name)).toBe(null);
    expect(() => php.invoke(new Date(), name)).toThrow('undefined method');
    expect(() => php.set_member(new Date(), name)).toThrow('Cannot set');
  }
  expect({}.polluted).toBeUndefined();
});

test('endless recursion is a fatal error with a place, and the program can be called again', () => {
  const { result, output } = php.captureOutput(() => thrownBy(() => php.endless(0)));
  const message = expect.stringMatching(/Maximum call stack .*shop\.php on line 45/);
  expect([result.name, result.status, result.message, output]).toEqual(['PhpExit', 255, message, message]);
  expect(php.length('on')).toBe(2);
});

describe.each(['__proto__', 'constructor', 'prototype'])('the name %s', (name) => {
  afterEach(() =>
    expect([{}.polluted, [].polluted, Object.polluted]).toEqual([undefined, undefined, undefined]),
  );

  test('is an ordinary key on its way to PHP and back', () => {
    const json = `{"${name}":{"polluted":1}}`;
    for (const value of [JSON.parse(json), new Map([[name, { polluted: 1 }]])]) {
      expect(php.describe(value)).toBe(`array ${json}`);
      expect(JSON.stringify(php.same([value]))).toBe(`[${json}]`);
      expect(Object.getPrototypeOf(php.same(value))).toBe(Object.prototype);
    }
  });

  test('is an ordinary property when JS writes it to a PHP object', () => {
    const object = php.decode('{}', false);
    const prototype = Object.getPrototypeOf(object);
    object[name] = { polluted: 1 };
    expect(php.member(object, name)).toEqual({ polluted: 1 });
    expect(Object.getPrototypeOf(object)).toBe(prototype);
  });

  test('gives JS no key as a named argument', () => {
    expect(() => php.call_named((...values) => values, name)).toThrow('named parameter');
    const target = new (class {
      take = (...values) => values;
    })();
    expect(php.invoke_named(target, 'take', name)).toEqual([{ polluted: 1 }]);
  });

  test('can be provided as a function', () => {
    php.provide({ [name]: () => name });
    expect(php.call(name)).toBe(name);
  });
});

test("an exception's properties leave the error's prototype alone", () => {
  const error = thrownBy(php.fail_with_names);
  expect(error).toBeInstanceOf(php.PhpError);
  expect([error.polluted, typeof error.constructor]).toEqual([undefined, 'function']);
});
