/** The parts of PHP's `.phpt` format that the suite uses. All text holds one byte per character. */

export function parseCase(text) {
  const [, ...parts] = text.split(/^--([A-Z_]+)--[^\n]*\n?/m);
  const sections = new Map();
  for (let index = 0; index < parts.length; index += 2) sections.set(parts[index], parts[index + 1]);
  const expected = sections.get('EXPECT') ?? sections.get('EXPECTF');
  if (!sections.has('FILE') || expected === undefined)
    throw new Error('The case needs a --FILE-- section, and --EXPECT-- or --EXPECTF--');
  return { source: sections.get('FILE'), expected: normalize(expected), isPattern: !sections.has('EXPECT') };
}

export function normalize(output) {
  const text = output.replaceAll('\r\n', '\n');
  const isBlank = (index) => ' \t\n\r\0\v'.includes(text[index]);
  let [start, end] = [0, text.length];
  while (start < end && isBlank(start)) start++;
  while (start < end && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

const PLACEHOLDERS = {
  e: '[\\\\/]',
  s: '[^\\r\\n]+',
  S: '[^\\r\\n]*',
  a: '.+',
  A: '.*',
  w: '\\s*',
  i: '[+-]?\\d+',
  d: '\\d+',
  x: '[0-9a-fA-F]+',
  f: '[+-]?(?:\\d+|(?=\\.\\d))(?:\\.\\d+)?(?:[Ee][+-]?\\d+)?',
  c: '.',
  0: '\\x00',
};

export function matches(expected, actual, isPattern) {
  if (!isPattern || !expected.includes('%')) return expected === actual;
  const pattern = expected.replace(/%r(.*?)%r|%([esSaAwidxfc0])|[\\^$.*+?()[\]{}|]/gs, (text, raw, letter) =>
    raw !== undefined ? `(?:${raw})` : (PLACEHOLDERS[letter] ?? `\\${text}`),
  );
  return new RegExp(`^${pattern}$`, 's').test(actual);
}
