/** What follows a backslash, and bracketed classes. */
import { complement, fromClass, range, union, type CharacterSet } from './character-set.js';
import { posixClass, propertyClass, shorthandClass, WORD } from './named-sets.js';
import type { Reader } from './reader.js';
import { alternation, anchor, sequence, type Node } from './tree.js';

const CLOSERS: Record<string, string> = { '<': '>', '{': '}', "'": "'" };
const POSIX_CLASS = /\[:(\^?)((?:(?!\[:)[^\]])*?):]/y;
const UNSUPPORTED = 'PCRE2 does not support \\F, \\L, \\l, \\N{name}, \\U, or \\u';

/** The rules of UAX #29, but for Hangul jamo and prepended marks. */
function graphemeCluster(): Node {
  const many = (body: Node): Node => ({ kind: 'repeat', body, min: 0, max: Infinity, lazy: false });
  const extend = fromClass('[\\p{Grapheme_Extend}\\p{Mc}\\p{Emoji_Modifier}\\u200d]');
  const pictograph = fromClass('[\\p{Extended_Pictographic}]');
  const flagHalf = fromClass('[\\p{Regional_Indicator}]');
  const joined = sequence([anchor('(?<=\\u200d)'), pictograph]);
  return lineEndOr(
    fromClass('[\\p{Cc}\\p{Zl}\\p{Zp}]'),
    sequence([pictograph, many(alternation([extend, joined]))]),
    sequence([alternation([sequence([flagHalf, flagHalf]), fromClass('[^]')]), many(extend)]),
  );
}

function lineEndOr(...branches: Node[]): Node {
  return { kind: 'atomic', body: alternation([sequence([range(13), range(10)]), ...branches]) };
}

export function notNewline({ newline, newlines }: Reader): Node {
  const others = fromClass(`[^${newlines}]`);
  return newlines === '' ? sequence([anchor(`(?!${newline})`), others]) : others;
}

/** `\Z`. */
export function subjectEnd({ newline }: Reader): Node {
  return anchor(`(?=${newline === '\\n' ? newline : `(?:${newline})`}?$)`);
}

function wordBoundary(reader: Reader, letter: string): Node {
  if (!reader.has('p')) return anchor('\\' + letter);
  const [same, other] = letter === 'b' ? '!=' : '=!';
  const boundary = (word: string): string =>
    `(?:(?<=${word})(?${same}${word})|(?<!${word})(?${other}${word}))`;
  // With `u`, a narrow subject is ASCII.
  const latin = '[\\w\\xaa\\xb2\\xb3\\xb5\\xb9\\xba\\xbc-\\xbe\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\xff]';
  return anchor(reader.has('u') ? '\\' + letter : boundary(latin), boundary(`[${WORD}]`));
}

/** An escape outside a class; the backslash has been read. */
export function parseEscape(reader: Reader): Node {
  const start = reader.position;
  const letter = reader.text[reader.position++];
  switch (letter) {
    case 'A':
      return anchor('^');
    case 'z':
      return anchor('$');
    case 'Z':
      return subjectEnd(reader);
    case 'b':
    case 'B':
      return wordBoundary(reader, letter);
    case 'G':
      return { kind: 'searchStart' };
    case 'K':
      if (reader.lookarounds > 0)
        reader.fail(
          '\\K is not allowed in lookarounds (but see PCRE2_EXTRA_ALLOW_LOOKAROUND_BSK)',
          reader.text.length,
        );
      return { kind: 'keep' };
    case 'C':
      return fromClass('[^]');
    case 'R':
      return lineEndOr(reader.asciiLineBreaks ? fromClass('[\\r\\n]') : shorthandClass('v', false));
    case 'X':
      return graphemeCluster();
    case 'N':
      if (reader.read(/(?={(?!\d+,?\d*}))/y)) break;
      return notNewline(reader);
    case 'g':
      return parseGroupEscape(reader);
    case 'k': {
      const [opener] =
        reader.read(/[<{']/y) ??
        reader.fail('\\k is not followed by a braced, angle-bracketed, or quoted name');
      return reader.namedReference('backreference', CLOSERS[opener]);
    }
  }
  reader.position = start;
  // A number of two digits or more is octal, unless that many groups have been opened.
  const number = +(reader.read(/[1-9]\d*/y)?.[0] ?? 0);
  if (number > 0 && (number < 10 || letter >= '8' || number <= reader.group))
    return reader.reference('backreference', number, reader.position - 1);
  reader.position = start;
  const member = parseMemberEscape(reader);
  return typeof member === 'number' ? reader.literal(member) : member;
}

function parseGroupEscape(reader: Reader): Node {
  const opener = reader.read(/[<{']/y)?.[0];
  const kind = opener === undefined || opener === '{' ? 'backreference' : 'call';
  const number = reader.groupNumber();
  if (opener !== undefined && number === undefined) return reader.namedReference(kind, CLOSERS[opener]);
  if (number === undefined || (opener !== undefined && !reader.eat(CLOSERS[opener])))
    reader.fail(
      '\\g is not followed by a braced, angle-bracketed, or quoted name/number or by a plain number',
    );
  return reader.reference(kind, number, reader.position - 1);
}

/** An escape that means the same inside a class: a set, or one character. */
function parseMemberEscape(reader: Reader): CharacterSet | number {
  if (reader.atEnd) reader.fail('\\ at end of pattern');
  const octal = reader.read(/[0-7]{1,3}/y);
  if (octal !== null) {
    const code = parseInt(octal[0], 8);
    if (code > 255 && !reader.has('u'))
      reader.fail('octal value is greater than \\377 in 8-bit non-UTF-8 mode');
    return code;
  }
  const letter = reader.read(/[a-z]/iy)?.[0];
  if (letter === undefined) return reader.nextCode();
  const lower = letter.toLowerCase();
  if ('dswhvp'.includes(lower)) {
    const set = lower === 'p' ? parseProperty(reader) : shorthandClass(lower, reader.has('p'));
    return letter === lower ? set : complement(set);
  }
  const control = 'abtn fr'.indexOf(letter);
  if (control >= 0) return 7 + control;
  if (letter === 'e') return 27;
  if (letter === 'c') {
    if (reader.atEnd) reader.fail('\\c at end of pattern');
    const [key] = reader.read(/[ -~]/y) ?? reader.fail('\\c must be followed by a printable ASCII character');
    return key.toUpperCase().charCodeAt(0) ^ 64;
  }
  if (letter === 'x')
    return reader.eat('{')
      ? parseBracedCode(reader, 16)
      : parseInt('0' + reader.read(/[\da-f]{0,2}/iy)![0], 16);
  if (letter === 'o')
    return reader.eat('{') ? parseBracedCode(reader, 8) : reader.fail('missing opening brace after \\o');
  if (letter === 'N' && reader.has('u') && reader.eat('{U+')) return parseBracedCode(reader, 16);
  if ('FLlNUu'.includes(letter)) reader.fail(UNSUPPORTED);
  if ('ABCGKRXZkz'.includes(letter))
    reader.fail('escape sequence is invalid in character class', reader.position - 1);
  return reader.fail('unrecognized character follows \\', reader.position - 1);
}

function parseBracedCode(reader: Reader, radix: number): number {
  if (reader.read(/(?=}|$)/y)) reader.fail('digits missing in \\x{} or \\o{} or \\N{U+}');
  const code = parseInt(reader.read(radix === 8 ? /[0-7]*/y : /[\da-f]*/iy)![0], radix);
  if (code > (reader.has('u') ? 0x10ffff : 255))
    reader.fail('character code point value in \\x{} or \\o{} is too large');
  if (code >= 0xd800 && code <= 0xdfff) reader.fail('disallowed Unicode code point (>= 0xd800 && <= 0xdfff)');
  if (!reader.eat('}'))
    reader.fail(
      `non-${radix === 8 ? 'octal character in \\o' : 'hex character in \\x'}{} (closing brace missing?)`,
    );
  return code;
}

function parseProperty(reader: Reader): CharacterSet {
  const [, letter, negated, name] =
    reader.read(/([a-z])|{(\^?)([^}]*)}/iy) ??
    (reader.read(/{[^]*|[^]/y), reader.fail('malformed \\P or \\p sequence'));
  const set = propertyClass(letter ?? name) ?? reader.fail('unknown property after \\P or \\p');
  return negated ? complement(set) : set;
}

/** A class, from its opening bracket. */
export function parseClass(reader: Reader): Node {
  const start = reader.position;
  const edge = reader.read(/\[\[:([<>]):]]/y);
  if (edge !== null) return anchor(edge[1] === '<' ? '\\b(?=\\w)' : '\\b(?<=\\w)');
  if (reader.read(POSIX_CLASS)) reader.fail('POSIX named classes are supported only within a class', start);
  reader.position++;
  const negated = reader.eat('^');
  const members: CharacterSet[] = [];
  for (;;) {
    reader.skipQuoteMarks();
    if (!reader.quoting && reader.has('X') && reader.read(/[ \t]/y)) continue;
    if (!reader.quoting && members.length > 0 && reader.eat(']')) break;
    members.push(parseRange(reader));
  }
  return negated ? complement(union(members)) : union(members);
}

function parseRange(reader: Reader): CharacterSet {
  const first = parseMember(reader);
  reader.skipQuoteMarks();
  if (reader.quoting || !reader.read(/-(?=[^\]])/y))
    return typeof first === 'number' ? reader.literal(first) : first;
  if (typeof first !== 'number') reader.fail('invalid range in character class', reader.position - 1);
  reader.skipQuoteMarks();
  const last = parseMember(reader);
  if (typeof last !== 'number') reader.fail('invalid range in character class');
  if (last < first) reader.fail('range out of order in character class', reader.position - 1);
  return reader.literal(first, last);
}

function parseMember(reader: Reader): CharacterSet | number {
  if (reader.atEnd) reader.fail('missing terminating ] for character class');
  if (reader.quoting) return reader.nextCode();
  if (reader.eat('\\')) return parseMemberEscape(reader);
  const [, negated, name] = reader.read(POSIX_CLASS) ?? [];
  if (name === undefined) return reader.nextCode();
  const eitherCase = reader.has('i') && !reader.has('p') && (name === 'upper' || name === 'lower');
  const set =
    posixClass(eitherCase ? 'alpha' : name, reader.has('p')) ??
    reader.fail('unknown POSIX class name', reader.position - name.length - 2);
  return negated ? complement(set) : set;
}
