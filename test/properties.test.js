import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as runtime from '../dist/runtime/index.js';
import * as stdlib from '../dist/stdlib/index.js';

const { int, INT_MAX, INT_MIN, PhpArray, Ref } = runtime;

/** Runs each example in a realm of its own. The seed is fixed, so that a failure can be repeated. */
function holds(arbitraries, check, numRuns = 2000) {
  const inFreshRealm = (...values) =>
    runtime.inRealm(new runtime.Realm({ write() {}, writeError() {} }), () => void check(...values));
  fc.assert(fc.property(...arbitraries, inFreshRealm), { seed: 85, numRuns });
}

describe('integer operators against BigInt', { timeout: 60_000 }, () => {
  const fits = (value) => value >= INT_MIN && value <= INT_MAX;
  const nearPowerOfTwo = fc
    .tuple(
      fc.constantFrom(0n, 16n, 26n, 27n, 31n, 32n, 52n, 53n, 62n, 63n),
      fc.bigInt(-3n, 3n),
      fc.constantFrom(1n, -1n),
    )
    .map(([exponent, distance, sign]) => sign * (1n << exponent) + distance)
    .filter(fits);
  const integers = fc.oneof(
    { weight: 4, arbitrary: nearPowerOfTwo },
    fc.bigInt(-(2n ** 54n), 2n ** 54n),
    fc.bigInt(INT_MIN, INT_MAX),
  );
  const divisors = integers.filter((value) => value !== 0n);
  const shiftCounts = fc.bigInt(0n, 70n);

  /** `toStrictEqual` tells -0 from 0, a number from a bigint, and an int from a boxed float. */
  function agrees(operator, rights, expected) {
    holds([integers, rights], (left, right) =>
      expect(operator(int(left), int(right))).toStrictEqual(expected(left, right)),
    );
  }

  test.each([
    ['add', (left, right) => left + right],
    ['subtract', (left, right) => left - right],
    ['multiply', (left, right) => left * right],
  ])('%s is exact, or overflows to a float', (name, apply) => {
    agrees(runtime[name], integers, (left, right) =>
      fits(apply(left, right)) ? int(apply(left, right)) : apply(Number(left), Number(right)),
    );
  });

  test.each([
    ['bitAnd', integers, (left, right) => left & right],
    ['bitOr', integers, (left, right) => left | right],
    ['bitXor', integers, (left, right) => left ^ right],
    ['bitNot', integers, (left) => ~left],
    ['modulo', divisors, (left, right) => left % right],
    ['shiftLeft', shiftCounts, (left, right) => BigInt.asIntN(64, left << right)],
    ['shiftRight', shiftCounts, (left, right) => left >> right],
    ['compare', integers, (left, right) => BigInt(left > right) - BigInt(left < right)],
  ])('%s is exact', (name, rights, apply) => {
    agrees(runtime[name], rights, (left, right) => int(apply(left, right)));
  });

  test('divide gives an int only for an exact quotient', () => {
    agrees(runtime.divide, divisors, (left, right) =>
      left % right === 0n && fits(left / right)
        ? int(left / right)
        : runtime.float(Number(left) / Number(right)),
    );
  });

  test('a quotient that is cast at once is the same as one that is cast later', () => {
    const quotient = (left, right) => runtime.divide(int(left), int(right));
    agrees(runtime.intQuotient, divisors, (left, right) => runtime.toInt(quotient(left, right)));
    agrees(runtime.floatQuotient, divisors, (left, right) => runtime.toFloat(quotient(left, right)));
  });

  test('multiplyModulo is exact for 31-bit operands', () => {
    const words = fc.oneof(
      fc.bigInt(0n, 2n ** 31n - 1n),
      fc.bigInt(2n ** 31n - 9n, 2n ** 31n - 1n),
      fc.bigInt(0n, 3000n),
    );
    holds([words, words, words.filter((by) => by > 0n)], (left, right, by) =>
      expect(runtime.multiplyModulo(int(left), int(right), int(by))).toStrictEqual(int((left * right) % by)),
    );
  });

  test('intdiv truncates', () => {
    agrees(
      stdlib.intdiv,
      divisors.filter((value) => value !== -1n),
      (left, right) => int(left / right),
    );
  });

  test.each([
    ['negate', (value) => -value],
    ['increment', (value) => value + 1n],
    ['decrement', (value) => value - 1n],
  ])('%s is exact, or overflows to a float', (name, apply) => {
    holds([integers], (value) =>
      expect(runtime[name](int(value))).toStrictEqual(
        fits(apply(value)) ? int(apply(value)) : Number(apply(value)),
      ),
    );
  });

  test('digits are an int while they fit, and a float beyond', () => {
    const wide = fc.oneof(
      integers,
      fc.bigInt(-(10n ** 21n), 10n ** 21n),
      fc.constantFrom(INT_MAX + 1n, INT_MIN - 1n),
    );
    const padding = fc.constantFrom('', '0', '000000');
    holds([wide, fc.constantFrom('', '+', ' '), padding], (value, plus, zeros) => {
      const text = value < 0n ? `-${zeros}${-value}` : `${plus}${zeros}${value}`;
      expect(runtime.add(text, 0)).toStrictEqual(fits(value) ? int(value) : Number(value));
    });
  });

  test('power is exact while it fits', () => {
    holds([fc.oneof(integers, fc.bigInt(-12n, 12n)), fc.bigInt(0n, 64n)], (base, exponent) => {
      const result = runtime.power(int(base), int(exponent));
      if (fits(base ** exponent)) expect(result).toStrictEqual(int(base ** exponent));
      else expect(runtime.isFloat(result)).toBe(true);
    });
  });
});

describe('PhpArray against a list of entries', { timeout: 60_000 }, () => {
  class Model {
    entries = [];
    nextKey = null;

    set(key, value) {
      const entry = this.entries.find(([other]) => other === key);
      if (entry !== undefined) entry[1] = value;
      else this.entries.push([key, value]);
      if (typeof key === 'number' && (this.nextKey === null || key >= this.nextKey)) this.nextKey = key + 1;
    }

    push(value) {
      this.set(this.nextKey ?? 0, value);
    }

    delete(key) {
      this.entries = this.entries.filter(([other]) => other !== key);
    }

    pop() {
      const [key] = this.entries.pop() ?? [];
      if (key + 1 === this.nextKey) this.nextKey = key;
    }

    renumber(entries) {
      this.entries = [];
      this.nextKey = 0;
      for (const [key, value] of entries) {
        if (typeof key === 'string') this.set(key, value);
        else this.push(value);
      }
    }
  }

  const keys = fc.oneof(fc.nat(3), fc.nat(45), fc.constantFrom(...'abcdefghijkl'));
  const values = fc.nat(99);
  const step = (name, ...operands) => fc.tuple(fc.constant(name), ...operands);
  const steps = fc.array(
    fc.oneof(
      step('set', keys, values),
      step('delete', keys),
      step('pushMany', fc.nat(30)),
      step('deleteRun', fc.nat(10), fc.nat(30)),
      step('pop'),
      step('shift'),
      step('unshift', values),
      step('copy'),
    ),
    { maxLength: 40, size: 'max' },
  );

  function perform(variable, model, [name, first, second]) {
    const array = runtime.referenceContainer(variable);
    const both = (method, ...operands) => [array, model].forEach((target) => target[method](...operands));
    if (name === 'set') {
      const isLast = typeof first === 'number' && model.entries.every(([key]) => key < first);
      both('set', first, second);
      // Whether `[]` goes on from here depends on how PHP stores the array, which fixtures check.
      if (isLast && array.freeKey() === first + 1) model.nextKey = first + 1;
    } else if (name === 'delete') both('delete', first);
    else if (name === 'pushMany') for (let value = 0; value < first; value++) both('push', value);
    else if (name === 'deleteRun')
      for (const [key] of model.entries.slice(first, first + second)) both('delete', key);
    else if (name === 'pop') {
      expect(stdlib.array_pop(variable)).toBe(model.entries.at(-1)?.[1] ?? null);
      model.pop();
    } else if (name === 'shift') {
      expect(stdlib.array_shift(variable)).toBe(model.entries[0]?.[1] ?? null);
      if (model.entries.length > 0) model.renumber(model.entries.slice(1));
    } else if (name === 'unshift') {
      stdlib.array_unshift(variable, first);
      model.renumber([[0, first], ...model.entries]);
    }
  }

  const probes = [-1, 0, 1, 7, 20, 45, 'a', 'l'];

  /** All that can be seen of an array, as text, which is quick to compare. */
  function observe(array) {
    const found = probes.map(
      (key) => (typeof key === 'number' ? array.list[key] : undefined) ?? array.get(key),
    );
    const shape = [stdlib.array_key_first(array), stdlib.array_key_last(array), stdlib.array_is_list(array)];
    return JSON.stringify([array.size, array.keys(), array.values(), found, array.freeKey(), shape]);
  }

  function predict({ entries, nextKey }) {
    const map = new Map(entries);
    const order = [...map.keys()];
    const found = probes.map((key) => map.get(key));
    const shape = [order[0], order.at(-1), order.every((key, position) => key === position)];
    return JSON.stringify([map.size, order, [...map.values()], found, nextKey ?? 0, shape]);
  }

  test('has the same entries after every step, and leaves its copies alone', () => {
    holds(
      [steps],
      (sequence) => {
        const variable = new Ref(new PhpArray());
        const model = new Model();
        const copies = [];
        for (const next of sequence) {
          if (next[0] === 'copy') copies.push([runtime.hold(variable.value), predict(model)]);
          perform(variable, model, next);
          expect(observe(variable.value)).toBe(predict(model));
        }
        for (const [copy, predicted] of copies) expect(observe(copy)).toBe(predicted);
      },
      500,
    );
  });

  test('sorts stably at every size', () => {
    holds(
      [fc.array(values, { maxLength: 1500, size: 'max' })],
      (items) => {
        const variable = new Ref(runtime.listOf([...items]));
        stdlib.asort(variable);
        expect(variable.value.keys().join()).toBe(
          [...items.keys()].sort((left, right) => items[left] - items[right]).join(),
        );
      },
      100,
    );
  });
});
