import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { compile, run } from '../dist/index.js';
import { project } from './command-line.js';

const TEXTS = [
  '</script><script>escaped()</SCRIPT >',
  '<!--<script>',
  '"; escaped(); "',
  "'); escaped(); ('",
  '`; escaped(); `${escaped()}',
  '\\"\\\'\\`\\u0041\\',
  '\u2028escaped()\u2029escaped()',
  '\nescaped()\rescaped()',
  '//# sourceMappingURL=elsewhere',
  '$a = 1, int $b): void',
];

const singleQuoted = (text) => `'${text.replace(/['\\]/g, '\\$&')}'`;
const withoutComments = (code) => transformSync(code, { legalComments: 'none', minifyWhitespace: true }).code;

function moduleOf(source, options) {
  const { code, diagnostics } = compile(source, { sourceMap: true, ...options });
  expect(diagnostics).toEqual([]);
  expect(code).not.toMatch(/<\/?script|<!--|^\s*\/\/[#@]/im);
  return code;
}

describe.each(TEXTS)('the text %j', (text) => {
  const string = singleQuoted(text);

  test('is data wherever a string can stand', () => {
    const interpolated = text.replace(/["\\$]/g, '\\$&');
    const source = `<?php
      #[Note(${string})] function echoes($text = ${string}, $other = 1) { static $kept = ${string}; return $kept; }
      enum Choice: string { case Only = ${string}; }
      class Holder { const TEXT = ${string}; public $text = ${string}; function __call($name, $values) { return $name; } }
      $object = new stdClass;
      $object->{${string}} = \${${string}} = ${string};
      $empty = '';
      switch (${string}) { case ${string}: $chosen = ${string}; }
      echo implode('~', [
        echoes(other: 2), (new ReflectionParameter('echoes', 0))->getDefaultValue(), Choice::Only->value, Holder::TEXT,
        (new Holder)->text, (new Holder)->{${string}}(), key([${string} => $empty]), key((array) $object),
        \${${string}}, $chosen, "{$empty}${interpolated}{$empty}", '',
      ]) ?>|${text}`;
    moduleOf(source);
    expect(run(source).output).toBe(`${`${text}~`.repeat(11)}|${text}`);
  });

  test('is data as a file name', () => {
    const source =
      '<?php echo __FILE__, "~", (function () { return __FUNCTION__; })(); new class { private $a; };';
    moduleOf(source, { filename: text });
    expect(run(source, { filename: text }).output).toBe(`${text}~{closure:${text}:1}`);
  });

  test('adds no statement to a declaration file', () => {
    const { phlower, read } = project({
      'a.php': `<?php
        /** ${text}
         * @param ${string} $text
         * @return array{${string}: int} */
        function f($text = ${string}) {}
        const TEXT = ${string};
        enum Choice: string { case Only = ${string}; }
        return [${string} => 1];`,
    });
    expect(phlower(['types', 'a.php']).status).toBe(0);
    const { code } = transformSync(read('a.php.d.ts'), {
      loader: 'ts',
      legalComments: 'none',
      minifyWhitespace: true,
    });
    expect(code).not.toContain('escaped');
  });

  test('adds no code as a comment', () => {
    const commented = (note) => {
      const comment = `/** ${note} */`;
      return moduleOf(
        `<?php ${comment} function f() { ${comment} return 1; } ${comment} class A { ${comment} function m() {} }`,
      );
    };
    expect(withoutComments(commented(text))).toBe(withoutComments(commented(text.replace(/[^\r\n]/g, 'x'))));
  });
});

test.each([[[]], [['--minify']]])('text stays text in a build with the options %j', (options) => {
  // A slash in a file's name makes a folder. Windows allows few of these characters.
  const folder = process.platform === 'win32' ? "'`${escaped()}" : '</script>"`\u2028\nescaped()\n*';
  const text = TEXTS.join('~');
  const { phlower, node, read } = project({
    'main.php': `<?php /*! @license </script> */ require ${singleQuoted(`${folder}/a.php`)};
      readfile(__DIR__ . '/data.txt'); echo ini_get('user_agent');`,
    [`${folder}/a.php`]: `<?php echo ${singleQuoted(text)};`,
    'data.txt': text,
  });
  const build = phlower(['build', 'main.php', '-o', 'out.mjs', '-d', `user_agent=${text}`, ...options]);
  expect(build.status, build.stderr).toBe(0);
  expect(read('out.mjs').match(/<\/script|<!--/gi)).toBe(null);
  expect(node(['out.mjs'])).toEqual({ stdout: text.repeat(3), stderr: '', status: 0 });
});

test('a line comment cannot be closed', () => {
  const code = moduleOf('<?php\n// */ escaped() /* \u2028 escaped()\n# */ escaped()\necho 1;');
  expect(withoutComments(code)).not.toContain('escaped');
});

describe('names', () => {
  const NAMES = [
    ...Object.getOwnPropertyNames(Object.prototype),
    ...'prototype length then arguments undefined NaN Infinity Math Reflect globalThis process exports'.split(
      ' ',
    ),
    ...'await let typeof delete super export import with debugger get async'.split(' '),
    ...'phpClass routine dynamic scope thrown cursor host members enter leave add Ref value'.split(' '),
    ...['größe', '変数', '💡', 'a\u2028b', 'a\u00adb'],
  ];

  /** A program that uses `name` as every kind of name. */
  const programWith = (name) => `<?php
    const ${name} = 1;
    function ${name}($${name} = 2, ...$rest) { static $kept = ['${name}' => 3]; return [$${name}, $rest, $kept['${name}']]; }
    class ${name} {
      const ${name} = 4;
      public $${name} = 5;
      function ${name}() { return $this->${name}++; }
    }
    class Hidden { private static $${name} = 6; private function ${name}() { return self::$${name}; }
      function __call($name, $values) { return $this->${name}(); } }
    enum Choice { case ${name}; }
    function locals() {
      $${name} = [7];
      foreach ($${name} as $item) try { $${name}[] = $item * 1.5; } finally { $byValue = fn() => $${name}; }
      $byReference = function () use (&$${name}) { return $${name}[] = 8; };
      goto ${name};
      ${name}: return [$byValue(), $byReference(), $${name}];
    }
    function byName() { extract(['${name}' => 9]); return [get_defined_vars(), compact('${name}')]; }
    $${name} = new ${name};
    $plain = new stdClass;
    $plain->${name}['polluted'] = 10;
    $list['${name}']['polluted'] = 11;
    parse_str('${name}[polluted]=12', $query);
    $json = '{"${name}":{"polluted":13}}';
    var_export([
      ${name}, ${name}(${name}: 14), ${name}(), ${name}::${name}, $${name}->${name}(), $${name}, (new Hidden)->${name}(),
      Choice::${name}, locals(), byName(), $plain, $list, $query, json_decode($json), json_decode($json, true),
      unserialize(serialize($plain)), isset($plain->polluted), strtr('${name}', ['${name}' => 'replaced']),
    ]);`;

  /** One that looks the name up everywhere, and declares it nowhere. */
  const searchFor = (name) => `<?php
    class Bare {}
    $name = '${name}';
    $attempts = [
      fn() => [function_exists($name), class_exists($name), defined($name), is_callable($name), isset($$name)],
      fn() => [method_exists('Bare', $name), property_exists('Bare', $name), isset($GLOBALS[$name], $_SERVER[$name])],
      fn() => [ini_get($name), getenv($name), extension_loaded($name), @timezone_open($name), @iconv($name, 'UTF-8', 'a')],
      fn() => [html_entity_decode("&$name;", ENT_HTML5), filter_id($name), strtotime("1 $name"), @preg_match("/[[:$name:]]/", '')],
      fn() => [@preg_match("/\\\\p{sc=$name}/u", ''), @preg_match("/(*$name)/", ''), @fopen("php://$name", 'r')],
      fn() => ${name}(), fn() => ${name}, fn() => new ${name}, fn() => $${name}, fn() => Bare::${name}, fn() => Bare::$${name},
      fn() => Bare::${name}(), fn() => (new Bare)->${name}(), fn() => (new Bare)->${name}, fn() => strlen(...)->${name},
      fn() => [1][$name], fn() => 'text'[$name], fn() => strlen(${name}: 1), fn() => hash($name, ''), fn() => mb_strlen('', $name),
    ];
    foreach ($attempts as $attempt) try { var_export($attempt()); } catch (Error $error) { echo $error->getMessage(); }`;

  const jsState = () =>
    [globalThis, Object, Object.prototype, Function.prototype].map((object) => Reflect.ownKeys(object));

  describe.each([
    ['declared', programWith],
    ['missing', searchFor],
  ])('a %s name', (_, program) => {
    const usual = run(program('usualName'));
    test.each(NAMES)('%j behaves like any other', (name) => {
      const before = jsState();
      expect(usual.exitCode).toBe(0);
      expect(run(program(name)).output).toBe(usual.output.replaceAll('usualName', name));
      expect(jsState()).toEqual(before);
    });
  });

  test.each([
    ['function file() {}', 'Cannot redeclare function file()'],
    ['class ArrayObject {}', 'Cannot redeclare class ArrayObject'],
  ])('a module with `%s` fails as PHP does', { timeout: 60_000 }, (declaration, message) => {
    expect(project({ 'main.js': moduleOf(`<?php ${declaration}`) }).node(['main.js']).stdout).toContain(
      message,
    );
  });

  test('an imported file exports them all, and none becomes a JS global', () => {
    const declarations = NAMES.map((name) => `function ${name}() { return '${name}'; }`);
    const { node } = project({
      'names.php': `<?php ${declarations.join('\n')}`,
      'before.js': 'export const before = Reflect.ownKeys(globalThis).length;',
      'main.js': `import { before } from './before.js';
        import * as php from './names.php';
        const names = ${JSON.stringify(NAMES)};
        console.log(names.filter((name) => php[name]() !== name), Reflect.ownKeys(globalThis).length - before);`,
    });
    expect(node(['--import', 'phlower/register', 'main.js'])).toEqual({
      stdout: '[] 0\n',
      stderr: '',
      status: 0,
    });
  });

  test('a module can declare and export them all', { timeout: 60_000 }, () => {
    const declarations = NAMES.map(
      (name) => `function ${name}($${name}) { return $${name} * 3 & 0xff; } echo ${name}(1);`,
    );
    const { node } = project({
      'names.js': moduleOf(`<?php ${declarations.join('\n')}`),
      'main.js': 'await import("./names.js");',
    });
    expect(node(['main.js'])).toEqual({ stdout: '3'.repeat(NAMES.length), stderr: '', status: 0 });
  });
});
