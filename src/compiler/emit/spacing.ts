/** Babel writes no blank lines. No emitted literal spans lines, so they can be added to its output. */

/** The last line of a function, a class or a method, and of a declaration that holds one. */
const CLOSES_DECLARATION = /^(?:\}\)?;?| {4}\})$/;
const STARTS_SECTION = /^(?:export |function |start\(|\/\/|const \S+\$class\b)/;
const STARTS_METHOD = /^ {4}(?:\/\/|[\w$"]+\$[\w$"]*\(.*\) \{$)/;

function needsBlankLine(previous: string, line: string): boolean {
  if (previous.startsWith('import ')) return !line.startsWith('import ');
  if (STARTS_SECTION.test(line)) return !previous.startsWith('//');
  return CLOSES_DECLARATION.test(previous) && STARTS_METHOD.test(line);
}

/** `mappings` is that of a source map, which has one `;` for each line. */
export function withBlankLines(code: string, mappings = ''): { code: string; mappings: string } {
  const lines = code.split('\n');
  const starts = lines.map((line, index) => index > 0 && needsBlankLine(lines[index - 1], line));
  const spaced = (parts: string[], separator: string): string =>
    parts.map((part, index) => (starts[index] ? separator + part : part)).join(separator);
  return { code: spaced(lines, '\n'), mappings: spaced(mappings.split(';'), ';') };
}
