// compile-errors.json maps source text to what `php -l` of PHP 8.5 reports for it, by family.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyze } from './front-end.js';

const families = JSON.parse(readFileSync(new URL('compile-errors.json', import.meta.url), 'utf8'));

const LABELS = {
  'syntax-error': 'Parse error',
  'compile-error': 'Fatal error',
  'invalid-modifier': 'Fatal error',
  'compile-warning': 'Warning',
  warning: 'Warning',
  deprecated: 'Deprecated',
};

function lint(code) {
  const { diagnostics } = analyze(`<?php ${code}`);
  return diagnostics
    .map(({ code, message, span }) => `${LABELS[code]}: ${message} on line ${span.line}`)
    .join('\n');
}

describe.each(Object.keys(families))('%s', (family) => {
  test.each(Object.entries(families[family]))('%j', (code, recorded) => {
    expect(lint(code)).toBe(recorded);
  });
});

// PHP raises these when the declaration runs, so `php -l` does not show them.
test.each([
  ['enum A { function __get($a) {} }', 'Enum A cannot include magic method __get'],
  ['enum A { static function cases(): array {} }', 'Cannot redeclare A::cases()'],
])('%s', (code, message) => {
  expect(lint(code)).toBe(`Fatal error: ${message} on line 1`);
});
