/** Literals and operators. Every one is equally likely in every program. */
const anyOf = (...choices) => [({ random }) => random.pick(choices)];
const words = (text) => anyOf(...text.split(' '));
const signed = (text) => (text.startsWith('-') ? `(${text})` : text);

function nearPowerOfTwo({ random }) {
  const power = 2n ** BigInt(random.pick([8, 16, 26, 30, 31, 31, 32, 32, 51, 52, 53, 53, 62, 63, 63]));
  const value = power + BigInt(random.between(-2, 2));
  return signed(String((value < 2n ** 63n ? value : value - 3n) * random.pick([1n, 1n, -1n])));
}

export const LITERALS = {
  digit: words('0 1 2 3'),
  small: words('0 1 1 2 3 4 5 7 10 31 100 (-1) (-2) (-7)'),
  positive: words('1 2 3 7 8 10 256 1000 65536 1000003 2147483647 2147483648 4294967296'),
  shiftCount: words('0 1 2 5 8 13 16 21 24 30 31 32 33 52 53 62 63 64'),
  mask: words('1 7 0xff 0xffff 0x7fffffff 0x80000000 0xffffffff 0xffffffff 0x1ffffffff 0x1fffffffffffff'),
  multiplier: words('31 33 65599 0x01000193 1103515245 2654435761 0xffffffff (-3) 6364136223846793005'),
  intLiteral: ['#small', '#small', nearPowerOfTwo, nearPowerOfTwo, '#intConstant'],
  intConstant: words('PHP_INT_MAX PHP_INT_MIN PHP_INT_SIZE Box§::LIMIT SIZE§'),
  floatLiteral: ['#plainFloat', '#plainFloat', '#edgeFloat'],
  plainFloat: words('0.0 (-0.0) 1.0 2.0 (-1.0) 0.5 1.5 (-2.5) 0.1 3.0 100.0 HALF§ WHOLE§'),
  edgeFloat: words(
    '2147483648.0 4294967296.0 9007199254740991.0 9007199254740992.0 (-9007199254740992.0) 4503599627370495.5 ' +
      '9223372036854775808.0 (-9223372036854775808.0) 1e15 1e100 1e308 5e-324 INF (-INF) sqrt(-1)',
  ),
  stringLiteral: ['#text', '#text', '#numericText'],
  text: anyOf(
    "''",
    "'a'",
    "'b'",
    "'abc'",
    "'Zz'",
    "'hello world'",
    "'a9'",
    '"\\xff\\x00"',
    "str_repeat('ab', 1024)",
  ),
  numericText: words(
    "'0' '1' '2' '-1' '01' '1.0' '1.5' '1e2' '-0' '7up' '9007199254740993' '9223372036854775808'",
  ),
  byte: words("'x' 'y' '0' '-'"),
  name: words("'a' 'b' 'c'"),
  listLiteral: anyOf(
    '[1, 2, 3]',
    '[4, 5, 6, 7]',
    '[]',
    '[0]',
    '[3, 1, 2]',
    '[2 => 5, 0 => 6, 1 => 7]',
    'range(1, 4)',
    'PRIMES§',
  ),
  mapLiteral: anyOf('[[1, 2], [3, 4]]', "['a' => [1], 'b' => [2, 3]]", "[[5], 'a' => [6, 7], []]", '[]'),
  scalarLiteral: ['#intLiteral', '#floatLiteral', '#stringLiteral', '#keyword', '#keyword'],
  keyword: words('null true false'),
  arithmetic: words('+ - *'),
  floatOperator: words('+ - * /'),
  bitwise: words('& | ^'),
  shift: words('<< >>'),
  ordering: words('< <= > >='),
  equality: words('== != === !=='),
  comparison: ['#ordering', '#equality'],
  connective: words('&& || and or xor'),
  step: words('++ --'),
  prefix: anyOf('', '', '', '', '- ', '+ ', '!', '~', '(int) ', '(float) ', '@'),
  chained: words('+ - * + - * % ** . & | ^ << >> && || ?? and or xor'),
  anyOperator: words('+ - * / % . & | ^ << >>'),
  typeTest: words('is_int is_float is_string is_array is_null is_bool is_numeric'),
};
