import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../dist/index.js';

// Each arbitrary gives the PHP source of a value.
const quoted = (bytes) => `"${Buffer.from(bytes).toString('hex').replace(/../g, '\\x$&')}"`;
const bytes = fc.uint8Array().map(quoted);
const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' })).map(quoted);
const int = fc
  .oneof(fc.bigInt(-9n, 9n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n))
  .map((value) => `intval('${value}')`);
const floatOf = (value) => `unpack('d', ${quoted(Float64Array.of(value).buffer)})[1]`;
const finite = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer()).map(floatOf);
const keyword = fc.constantFrom('null', 'true', 'false');

function nested(scalar, key, wrappers = (array) => array) {
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, scalar, wrappers(tie('array'))),
    array: fc
      .array(fc.tuple(fc.option(key), tie('value')), { maxLength: 4 })
      // Those with no key go first, since none can follow PHP_INT_MAX.
      .map((entries) => entries.sort(([left], [right]) => (left !== null) - (right !== null)))
      .map(
        (entries) => `[${entries.map(([key, value]) => (key ? `${key} => ${value}` : value)).join(', ')}]`,
      ),
  })).value;
}

const anyScalar = fc.oneof(keyword, int, finite, fc.double().map(floatOf), bytes, text);
const anyValue = nested(anyScalar, fc.oneof(int, text), (array) =>
  fc.oneof(
    array,
    array.map((source) => `(object) ['inner' => ${source}]`),
  ),
);
const jsonValue = nested(fc.oneof(keyword, int, finite, text), fc.oneof(int, text));

test.each([
  ['serialize', anyValue, 'unserialize(serialize($value))'],
  ['var_export', anyValue, "eval('return ' . var_export($value, true) . ';')"],
  ['JSON', jsonValue, 'json_decode(json_encode($value, JSON_PRESERVE_ZERO_FRACTION), true)'],
  [
    'readable JSON',
    jsonValue,
    'json_decode(json_encode($value, JSON_PRESERVE_ZERO_FRACTION | JSON_PRETTY_PRINT | JSON_UNESCAPED_UNICODE), true)',
  ],
])('a value comes back from %s', { timeout: 60_000 }, (_, values, roundTrip) => {
  const check = (value) => {
    const code = `$value = ${value}; var_dump($value); echo '~|~'; var_dump(${roundTrip});`;
    const result = run(code, { snippet: true });
    const dumps = Buffer.from(result.bytes)
      .toString('latin1')
      .replace(/(?<=stdClass\))#\d+/g, '');
    const [before, after] = dumps.split('~|~');
    expect(result.exitCode).toBe(0);
    expect(after).toBe(before);
  };
  fc.assert(fc.property(values, check), { seed: 85, numRuns: 150 });
});
