import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { codeFrame } from '../dist/compiler/diagnostics/code-frame.js';
import { Reporter } from '../dist/compiler/diagnostics/diagnostic.js';
import { parse, SOURCE_SIZE_LIMIT } from '../dist/compiler/syntax/parse.js';
import { decodeSource } from '../dist/compiler/syntax/source.js';
import { forEachChild, traverse } from '../dist/compiler/syntax/walk.js';
import { analyze } from './front-end.js';

function statements(code) {
  const { program, diagnostics } = analyze(code, { snippet: true });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return program.body;
}

function expression(code) {
  return statements(`${code};`)[0].expression;
}

/** A node and its children as an S-expression. */
function outline(node) {
  if (node.kind === 'variable') return `$${node.name}`;
  if (node.kind === 'name') return node.resolved;
  if (['literal', 'int', 'float'].includes(node.kind)) return JSON.stringify(node.value);
  const children = [];
  forEachChild(node, (child) => children.push(outline(child)));
  if (['argument', 'arrayItem', 'constant', 'expression'].includes(node.kind)) return children.join(' ');
  const name = typeof node.name === 'string' ? [node.name] : [];
  return `(${[node.operator ?? node.kind, ...name, ...children].join(' ')})`;
}

function testOutlines(cases) {
  test.each(cases)('%j', (code, expected) => {
    expect(statements(`${code};`).map(outline).join(' ')).toBe(expected);
  });
}

describe('precedence', () => {
  testOutlines([
    ['$a . 1 + 2', '(. $a (+ 1 2))'],
    ['$a . 1 << 2', '(. $a (<< 1 2))'],
    ['1 - 2 - 3', '(- (- 1 2) 3)'],
    ['2 ** 3 ** 4', '(** 2 (** 3 4))'],
    ['$a ?? $b ?? $c', '(coalesce $a (coalesce $b $c))'],
    ['(int) $a ** 2', '(cast (** $a 2))'],
    ['-$a * 2', '(* (- $a) 2)'],
    ['!$a instanceof B', '(! (instanceof $a B))'],
    ['$a = 1 and $b or print 2', '(|| (&& (assign $a 1) $b) (print 2))'],
    ['!$a = 1 && $b', '(! (assign $a (&& 1 $b)))'],
    ['$a ? 1 : print 2 and $b', '(&& (conditional $a 1 (print 2)) $b)'],
    ['$a . 1 |> $f |> $g == 2', '(== (pipe (pipe (. $a 1) $f) $g) 2)'],
    ['$a ?? throw $b ?? $c', '(coalesce $a (throw (coalesce $b $c)))'],
    ['clone $a->b + 1', '(+ (clone (property b $a)) 1)'],
  ]);
});

describe('literals', () => {
  test.each([
    ['0777', 'int', 511],
    ['0o17', 'int', 15],
    ['0b11', 'int', 3],
    ['0x1_F', 'int', 31],
    ['9223372036854775807', 'int', 9223372036854775807n],
    ['9223372036854775808', 'float', 2 ** 63],
    ['0xFFFFFFFFFFFFFFFF', 'float', 2 ** 64],
    ['1_0e3', 'float', 10000],
    ['1.', 'float', 1],
    ['\\TRUE', 'literal', true],
    [String.raw`"\xe9\u{e9}\101\q\$\e"`, 'literal', '\xe9\xc3\xa9A\\q$\x1b'],
    [String.raw`"\u{d800}"`, 'literal', '\xed\xa0\x80'],
    [String.raw`b'\\\'\n'`, 'literal', "\\'\\n"],
    ['<<<A\n    a \\"b\\"\n\n     c\n    A', 'literal', 'a \\"b\\"\n\n c'],
    ["<<<'A'\r\n\t$a\\n\r\n\tA", 'literal', '$a\\n'],
    ['b<<<A\nA', 'literal', ''],
    ['<<<A\nAB\nA', 'literal', 'AB'],
  ])('%j', (code, kind, value) => {
    expect(expression(code)).toMatchObject({ kind, value });
  });
});

describe('interpolation', () => {
  testOutlines([
    [
      '"$a[01]$a[1]$a[-1]$a[-0]"',
      '(interpolation (element $a "01") (element $a 1) (element $a -1) (element $a "-0"))',
    ],
    ['"$a[b]$a[$c]"', '(interpolation (element $a "b") (element $a $c))'],
    ['"$a?->b->c"', '(interpolation (property b $a) "->c")'],
    ['"$$a {{$b}}"', '(interpolation "$" $a " {" $b "}")'],
    ['"${a} ${b[1]} ${$c}"', '(interpolation $a " " (element $b 1) " " (dynamicVariable $c))'],
    ['<<<A\n  $a\n  b\n  A', '(interpolation $a "\\nb")'],
    ['<<<A\n  {$a[<<<B\n b\n B]}\n  c\n  A', '(interpolation (element $a "b") "\\nc")'],
    ['[<<<A\n a\n A=>1]', '(array "a" 1)'],
  ]);
});

describe('syntax that php-parser refuses or misreads', () => {
  testOutlines([
    ['$a instanceof (f())', '(instanceof $a (call f))'],
    ['new $a[$i + 1]', '(new (element $a (+ $i 1)))'],
    ['new A()->b()', '(methodCall b (new A))'],
    ['static fn() => 1', '(closure (return 1))'],
    ['#[A] function () {}', '(closure (attribute A))'],
    ['#[A(new B, static function () {})] const C = 1', '(const C (attribute A (new B) (closure)) 1)'],
    ['match (1) { 1, => 2, default, => 3 }', '(match 1 (matchArm 1 2) (matchArm 3))'],
    ['(void) f()', '(cast (call f))'],
    ['for ((void) f(); ; (void) g())', '(for (cast (call f)) (cast (call g)))'],
    ['clone($a[0], [])', '(call clone (element $a 0) (array))'],
    ['clone ($a)->b', '(clone (property b $a))'],
    ['clone new A', '(clone (new A))'],
    ['die; exit(status: 1)', '(call exit) (call exit 1)'],
    ['readonly()', '(call readonly)'],
    ['f(...$a, b: 1, yield: 2)', '(call f $a 1 2)'],
    ['A::$b(); (A::$b)()', '(staticCall A $b) (call (staticProperty b A))'],
    ['$a->b::{$c}', '(classConstant (property b $a) $c)'],
    ['A[0]; __FILE__[0]', '(element A 0) (element (magicConstant __FILE__) 0)'],
    ['[, [$a]] = $b', '(assign (list (list $a)) $b)'],
    ['foreach ($a as [[$b]])', '(foreach $a (list (list $b)))'],
    ['function f() { YIELD /* */\nFROM $a; }', '(function f (yieldFrom $a))'],
    ['declare(ticks=1) f()', '(declare (directive ticks 1) (call f))'],
    ['namespace fn; f()', '(namespace fn (call fn\\f))'],
    ['enum /* */\nA {}', '(class A)'],
    ['$a->/* */class', '(property class $a)'],
  ]);

  test('members', () => {
    const [{ members }] = statements(`class A {
      var int $a;
      public (B&C)|null $b;
      PRIVATE(set) string $c = D { GET => $this->c . __PROPERTY__; set => $value; }
      function __construct(final public int $d, $e { get => 1; }) {}
    }`);
    expect(members.map(({ modifiers }) => modifiers)).toEqual([['public'], ['public'], ['private(set)'], []]);
    expect(members[2].hooks.map(outline)).toEqual([
      '(hook get (return (. (property c $this) (magicConstant __PROPERTY__))))',
      '(hook set (parameter value (keywordType string)) (assign (property c $this) $value))',
    ]);
    expect(members[3].parameters).toMatchObject([
      { modifiers: ['final', 'public'] },
      { hooks: [{ name: 'get' }] },
    ]);
  });
});

describe('a file', () => {
  test.each([
    ['#!/usr/bin/env php\n<?php echo 1;', '(program (echo 1))'],
    ['a<?= 1 ?>\nb<?php', '(program (echo "a") (echo 1) (echo "b"))'],
    ['<?php ;; if (1); ?>', '(program (if 1))'],
  ])('%j', (source, expected) => {
    expect(outline(analyze(source).program)).toBe(expected);
  });

  test('ends at __halt_compiler', () => {
    expect(analyze("<?php __halt_compiler(); ')\0").program.body).toMatchObject([{ offset: 24 }]);
  });

  test('counts every kind of line break', () => {
    expect(statements('a();\r\nb();\rc(\n);').map(({ span }) => [span.line, span.endLine])).toEqual([
      [1, 1],
      [2, 2],
      [3, 4],
    ]);
  });

  test('a doc comment waits for a declaration until the next closing brace', () => {
    const [branch, after] = statements('/** a */ if (1) { function f() { /** b */ } } function g() {}');
    expect([branch.then[0].docComment, after.docComment]).toEqual(['/** a */', undefined]);
  });

  test('keeps comments and doc comments', () => {
    const [declaration] = statements('// a\n/** b */ #[A] class B { /** c */ public $c; function d() {} }');
    expect(declaration).toMatchObject({
      comments: ['// a', '/** b */'],
      docComment: '/** b */',
      members: [{ docComment: '/** c */' }, { docComment: undefined }],
    });
  });
});

test('names resolve against the namespace and its imports', () => {
  const [namespace] = statements(String.raw`namespace N;
    use A\{B, function c, const D};
    new b; new B\E; c(); D; d; f(); \g(); namespace\h(); SELF::class;`);
  const names = [];
  traverse(
    namespace,
    (node) => void (node.kind === 'name' && names.push([node.resolved, node.fallback].join(' ').trim())),
  );
  expect(names).toEqual(['A\\B', 'A\\B\\E', 'A\\c', 'A\\D', 'N\\d d', 'N\\f f', 'g', 'N\\h', 'self']);
});

describe('decodeSource', () => {
  const text = '<?php echo "é";';
  const utf16 = (prefix) => Buffer.from(prefix + text, 'utf16le');
  test.each([
    ['a string', text],
    ['UTF-8 with a byte order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a byte order mark', utf16('\ufeff')],
    ['UTF-16BE with a byte order mark', utf16('\ufeff').swap16()],
    ['UTF-16LE without one', utf16('')],
    ['UTF-16BE without one', utf16('').swap16()],
  ])('%s', (_, source) => {
    expect(decodeSource(source)).toBe('<?php echo "\xc3\xa9";');
  });

  test('Latin-1 stays', () => {
    expect(decodeSource(Buffer.from(text, 'latin1'))).toBe(text);
  });
});

describe('diagnostics', () => {
  test('a code frame underlines characters, not bytes', () => {
    const source = decodeSource('<?php\n\techo "é" name;');
    expect(codeFrame(analyze(source).diagnostics[0], source)).toBe(
      ['  1 | <?php', '> 2 |     echo "é" name;', '    |              ^^^^'].join('\n'),
    );
  });

  test.each([
    ['echo “hello world”;', 'curly quote'],
    ['$a =\u00a0"b";', 'no-break space'],
    ['$a = 2 – 1;', 'dash'],
    ["f($a'c\n');", 'A quote may be missing'],
  ])('%j gets a note', (code, cause) => {
    expect(analyze(decodeSource(`<?php ${code}`)).diagnostics[0].note).toContain(cause);
  });
});

describe('size', () => {
  test.each([' + $a', ' && $a', ' ?? $a', ' |> $f', '->b()', '->b(...)', '[0]'])(
    'a chain of 50,000 times %j parses',
    (link) => {
      let count = 0;
      const program = parse(`$a${link.repeat(50_000)};`, new Reporter('test.php'), { snippet: true });
      traverse(program, () => void count++);
      expect(count).toBeGreaterThan(50_000);
    },
  );

  test('a long concatenation is flat', () => {
    expect(expression(`$a${' . $a'.repeat(50_000)}`).parts).toHaveLength(50_001);
  });

  test.each([
    ['parentheses', '('.repeat(50_000)],
    ['blocks', '{'.repeat(50_000)],
    ['assignments', '$a = '.repeat(50_000)],
    ['elseif', `if (1) {}${' elseif (1) {}'.repeat(50_000)}`],
    ['union', `function f(${Array.from({ length: 1001 }, (_, index) => `A${index}`).join('|')} $a) {}`],
    ['source', ' '.repeat(SOURCE_SIZE_LIMIT + 1)],
  ])('the limit on %s', (_, code) => {
    expect(analyze(code, { snippet: true }).diagnostics).toMatchObject([{ code: 'limit-exceeded' }]);
  });
});

test('any edit of a program gives a tree or an error', () => {
  const source = String.raw`<?php namespace N; use A\{B, function c};
    #[D(1)] final class E extends B { use T { a as private b; } const int F = 1 << 2;
      public private(set) ?int $g = null { get => $this->g; }
      static function h(int|B &...$i): static { foreach ($i as $j => [, $k]) { yield "$j[0] {$k->l} $m->n"; } } }
    switch (match ($a) { 1, 2 => fn() => 0x1F, default => <<<X
      a $b
      X }) { case 1: try { goto z; } finally { z: } } ?> text`;
  const edit = fc.tuple(fc.nat(source.length), fc.nat(6), fc.nat(source.length), fc.nat(12));
  const check = (edits) => {
    const edited = edits.reduce(
      (text, [at, removed, from, copied]) =>
        text.slice(0, at) + source.slice(from, from + copied) + text.slice(at + removed),
      source,
    );
    const { program, diagnostics } = analyze(edited);
    expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(program === undefined);
  };
  fc.assert(fc.property(fc.array(edit, { maxLength: 3 }), check), { seed: 85, numRuns: 1000 });
});
