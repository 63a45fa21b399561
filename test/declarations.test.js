import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { printed, project } from './command-line.js';

const TSC = fileURLToPath(new URL('../node_modules/typescript/bin/tsc', import.meta.url));

const FILES = {
  'money.php':
    '<?php namespace Shop; class Money { public function __construct(public readonly int $cents) {} }',
  'cart.php': `<?php
namespace Shop;
require_once __DIR__ . '/money.php';
const LIMIT = 3;
enum Size: string { case Small = 's'; }
interface Priced { function price(): Money; }
class Sold extends \\Exception {}
class Cart implements Priced {
    /** @var list<string> */
    public array $names = [];
    private int $secret = 0;
    /** @param array{name: string, count?: int} $line */
    public function add(array $line, ?Size $size = null): static { return $this; }
    public function price(): Money { return new Money(1); }
}
/**
 * Adds up prices.
 * @param float[] $prices
 * @param callable(float): bool $keep
 * @return array<string, float>
 */
function total(array $prices, callable $keep, string ...$class): array { return []; }
/** @return \\Generator<int, 'a'|'b'> */
function delete(): \\Generator { yield 'a'; }
return fn(int $x): string => '';`,
  'use.ts': `import format, { Cart, LIMIT, Size, Sold, total, delete as remove, type Priced } from './cart.php';
const cart: Priced = new Cart().add({ name: format(LIMIT) }, Size.from('s'));
export const sum: number = total([1.5], (price) => price > 1).net + cart.price().cents;
export const letters: ('a' | 'b')[] = [...remove()];
export const error: Error = new Sold('gone');
// @ts-expect-error
total(['1'], () => true);
// @ts-expect-error
new Cart().add({ count: 1 });
// @ts-expect-error
new Cart().secret;
// @ts-expect-error
new Cart().names[0].toFixed();
// @ts-expect-error
cart.price().cents = 2;
// @ts-expect-error
format('1');`,
};

test.each([
  ['cart.php.d.ts', { module: 'esnext', moduleResolution: 'bundler' }],
  ['cart.d.php.ts', { module: 'nodenext', allowArbitraryExtensions: true }],
])('with %s, tsc accepts right uses and catches wrong ones', (name, options) => {
  const compilerOptions = {
    ...options,
    strict: true,
    noEmit: true,
    lib: ['es2022'],
    target: 'es2022',
    types: [],
  };
  const folder = project({
    ...FILES,
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['use.ts'] }),
  });
  expect(folder.phlower(['types', 'cart.php'])).toEqual(printed(''));
  expect(folder.read(name)).toContain('/** Adds up prices. */');
  expect(folder.node([TSC])).toEqual(printed(''));
});
