/** The structure of a PCRE2 10.42 pattern: branches, quantifiers and everything in parentheses. */
import { bytesOf } from '../../mbstring/utf8.js';
import { fixedLength } from './analysis.js';
import { fromClass } from './character-set.js';
import { notNewline, parseClass, parseEscape, subjectEnd } from './escapes.js';
import type { Reader } from './reader.js';
import {
  alternation,
  anchor,
  sequence,
  type Lookaround,
  type Node,
  type Reference,
  type Tree,
  type Verb,
} from './tree.js';

const MAX_DEPTH = 250;
const QUANTIFIER = /[*+?]|{(\d+)(,(\d*))?}/y;
const LOOKAROUND = /\?(<?)([=!])|\*(?:([pn])l([ab])|(posi|nega)tive_look(ahead|behind)):/y;
const UNCLOSED = 'missing closing parenthesis';

export function parse(reader: Reader): Tree {
  const { groups, names } = reader;
  groups.push(sequence([]));
  groups[0] = alternation(parseBranches(reader));
  if (!reader.atEnd) reader.fail('unmatched closing parenthesis');
  for (const check of reader.deferred) check();
  return { groups, names, utf: reader.has('u'), anchored: reader.has('A') };
}

/** With `resets`, as in `(?|…)`, every branch numbers its groups from the same start. */
function parseBranches(reader: Reader, resets = false): Node[] {
  const branches: Node[] = [];
  const firstGroup = reader.group;
  let lastGroup = firstGroup;
  do {
    if (resets) reader.group = firstGroup;
    branches.push(parseSequence(reader));
    lastGroup = Math.max(lastGroup, reader.group);
  } while (reader.eat('|'));
  reader.group = lastGroup;
  return branches;
}

function parseSequence(reader: Reader): Node {
  const items: Node[] = [];
  for (skipIgnored(reader); !reader.atEnd; skipIgnored(reader)) {
    if (parsePlainRun(reader, items)) continue;
    const next = reader.text[reader.position];
    if (!reader.quoting && (next === '|' || next === ')')) break;
    const item = reader.quoting ? reader.literal(reader.nextCode()) : parseAtom(reader, next);
    if (item === null) continue;
    const repeatable = next === '(' || !['anchor', 'keep', 'searchStart'].includes(item.kind);
    items.push(repeatable ? parseQuantifier(reader, item) : item);
  }
  return sequence(items);
}

/** Most of a long pattern is letters and dots that nothing modifies. */
function parsePlainRun(reader: Reader, items: Node[]): boolean {
  const run = reader.quoting ? undefined : reader.read(/[\w.]+(?=[\w.])/y)?.[0];
  if (run === undefined) return false;
  const dot = anyCharacter(reader);
  for (const character of run) items.push(character === '.' ? dot : reader.literal(character.charCodeAt(0)));
  return true;
}

function anyCharacter(reader: Reader): Node {
  return reader.has('s') ? fromClass('[^]') : notNewline(reader);
}

function skipIgnored(reader: Reader): void {
  for (reader.skipQuoteMarks(); !reader.quoting; reader.skipQuoteMarks()) {
    if (reader.eat('(?#')) {
      reader.read(/[^)]*/y);
      if (!reader.eat(')')) reader.fail('missing ) after (?# comment');
    } else if (!reader.has('x') || !reader.read(/[\t-\r \x85\u200e\u200f\u2028\u2029]+|#[^\n]*/y)) return;
  }
}

function parseQuantifier(reader: Reader, body: Node): Node {
  skipIgnored(reader);
  const match = reader.quoting ? null : reader.read(QUANTIFIER);
  if (match === null) return body;
  const [symbol, least, comma, most] = match;
  const min = +(least ?? symbol === '+');
  const max = symbol === '?' ? 1 : least && !comma ? min : most ? +most : Infinity;
  if (min > 65535 || (most && max > 65535))
    reader.fail('number too big in {} quantifier', reader.position - 1);
  if (max < min) reader.fail('numbers out of order in {} quantifier', reader.position - 1);
  skipIgnored(reader);
  const mode = reader.quoting ? undefined : reader.read(/[+?]/y)?.[0];
  const repeat: Node = {
    kind: 'repeat',
    body,
    min,
    max,
    lazy: mode !== '+' && (mode === '?') !== reader.has('U'),
  };
  return mode === '+' ? { kind: 'atomic', body: repeat } : repeat;
}

/** Null for an option setting. */
function parseAtom(reader: Reader, next: string): Node | null {
  if (next === '[') return parseClass(reader);
  if (reader.read(QUANTIFIER))
    reader.fail('quantifier does not follow a repeatable item', reader.position - 1);
  const code = reader.nextCode();
  switch (next) {
    case '(':
      return parseGroup(reader);
    case '\\':
      return parseEscape(reader);
    case '.':
      return anyCharacter(reader);
    case '^':
      return anchor(reader.has('m') ? `(?:^|(?<=${reader.newline})(?!$))` : '^');
    case '$':
      return reader.has('m')
        ? anchor(`(?=${reader.newline}|$)`)
        : reader.has('D')
          ? anchor('$')
          : subjectEnd(reader);
    default:
      return reader.literal(code);
  }
}

/** The branches up to a closing parenthesis, which ends the options that they set. */
function parseEnclosed(reader: Reader, resets = false): Node[] {
  const { options } = reader;
  if (++reader.depth > MAX_DEPTH) reader.fail('parentheses are too deeply nested');
  const branches = parseBranches(reader, resets);
  close(reader);
  reader.depth--;
  reader.options = options;
  return branches;
}

function close(reader: Reader): void {
  if (!reader.eat(')')) reader.fail(UNCLOSED);
}

function parseGroup(reader: Reader): Node | null {
  const lookaround = parseLookaround(reader);
  if (lookaround !== null) return lookaround;
  if (reader.read(/\?>|\*atomic:/y)) return { kind: 'atomic', body: alternation(parseEnclosed(reader)) };
  if (reader.read(/\*(?=[:\w])/y)) return parseVerb(reader);
  if (!reader.eat('?')) return reader.has('n') ? alternation(parseEnclosed(reader)) : parseCapture(reader);
  if (reader.eat('|')) return alternation(parseEnclosed(reader, true));
  if (reader.eat('(')) return parseConditional(reader);
  if (reader.read(/P?</y)) return parseCapture(reader, reader.groupName('>'));
  if (reader.eat("'")) return parseCapture(reader, reader.groupName("'"));
  if (reader.eat('P=')) return reader.namedReference('backreference', ')');
  if (reader.read(/&|P>/y)) return reader.namedReference('call', ')');
  if (reader.eat('P')) reader.fail(reader.atEnd ? UNCLOSED : 'unrecognized character after (?P');
  // PHP installs no callout function.
  if (reader.read(/C\d*\)/y)) return null;
  const group = reader.eat('R') ? 0 : reader.groupNumber();
  if (group === undefined) return parseOptions(reader);
  const call = reader.reference('call', group);
  close(reader);
  return call;
}

function parseOptions(reader: Reader): Node | null {
  const outer = reader.options;
  const [, reset, added, removed = ''] = reader.read(/(\^?)([imnsxJU]*)(?:-([imnsxJU]*))?/y)!;
  const cleared = (reset && 'imnsxX') + removed + ((added + removed).includes('x') ? 'X' : '');
  const kept = [...outer].filter((option) => !cleared.includes(option) && !added.includes(option));
  reader.options =
    kept.join('') + [...added.replace('xx', 'xX')].filter((option) => !removed.includes(option)).join('');
  if (reader.eat(')')) return null;
  if (!reader.eat(':')) reader.fail(reader.atEnd ? UNCLOSED : 'unrecognized character after (? or (?-');
  const body = alternation(parseEnclosed(reader));
  reader.options = outer;
  return body;
}

function parseCapture(reader: Reader, name?: string): Node {
  const { groups, names } = reader;
  const group = ++reader.group;
  if (name !== undefined && names[group] !== name) {
    const end = reader.position - 1;
    if (names[group] !== undefined)
      reader.fail('different names for subpatterns of the same number are not allowed', end + 1);
    if (names.includes(name) && !reader.has('J'))
      reader.fail('two named subpatterns have the same name (PCRE2_DUPNAMES not set)');
    names[group] = name;
  }
  // A call goes to the first of the groups that share a number.
  const isFirst = group === groups.length;
  if (isFirst) groups.push(groups[0]);
  const body = alternation(parseEnclosed(reader));
  if (isFirst) groups[group] = body;
  return { kind: 'capture', group, body };
}

function parseLookaround(reader: Reader): Lookaround | null {
  const start = reader.position - 1;
  const opener = reader.read(LOOKAROUND)?.[0];
  if (opener === undefined) return null;
  reader.lookarounds++;
  const branches = parseEnclosed(reader);
  reader.lookarounds--;
  const lengths: number[] | null = /[<b]/.test(opener) ? [] : null;
  if (lengths !== null) {
    reader.deferred.push(() => {
      lengths.push(...branches.map((branch) => fixedLength(branch, reader.groups)));
      if (lengths.some(Number.isNaN)) reader.fail('lookbehind assertion is not fixed length', start);
    });
  }
  return { kind: 'lookaround', branches, lengths, negated: /!|\*n/.test(opener) };
}

function parseConditional(reader: Reader): Node {
  const start = reader.position - 3;
  const defines = reader.eat('DEFINE)');
  const condition: Lookaround | Reference = defines
    ? { kind: 'isSet', groups: [], caseless: false }
    : parseCondition(reader);
  const [yes, no, extra] = parseEnclosed(reader);
  if (defines && no) reader.fail('DEFINE subpattern contains more than one branch', start + 3);
  if (extra) reader.fail('conditional subpattern contains more than two branches', start);
  return { kind: 'conditional', condition, yes, no: no ?? sequence([]) };
}

function parseCondition(reader: Reader): Lookaround | Reference {
  const lookaround = parseLookaround(reader);
  if (lookaround !== null) return lookaround;
  if (reader.read(/(?=[?*])/y)) reader.fail('assertion expected after (?( or (?(?C)', reader.position - 1);
  if (reader.read(/R0?\)/y)) return { kind: 'isRecursing', groups: [], caseless: false };
  if (reader.eat('R&')) return reader.namedReference('isRecursing', ')');
  const kind = reader.read(/R(?=\d+\))/y) ? 'isRecursing' : 'isSet';
  const group = reader.groupNumber();
  const terminator = reader.eat('<') ? '>' : reader.eat("'") ? "'" : null;
  if (group === undefined && terminator === null) return reader.namedReference(kind, ')');
  const condition =
    group === undefined
      ? reader.namedReference(kind, terminator!)
      : reader.reference(kind, group, reader.position - 2);
  if (!reader.eat(')')) reader.fail('missing closing parenthesis for condition');
  return condition;
}

function parseVerb(reader: Reader): Node {
  const verb = reader.read(/\w*/y)![0] || 'MARK';
  const malformed = '(*VERB) not recognized or malformed';
  if (!/^(?:ACCEPT|COMMIT|PRUNE|SKIP|THEN|MARK|F|FAIL)$/.test(verb)) reader.fail(malformed);
  const name = reader.read(/:([^)]*)/y)?.[1] || undefined;
  if (verb === 'MARK' && name === undefined) reader.fail('(*MARK) must have an argument');
  if (!reader.eat(')')) reader.fail(malformed);
  if (verb[0] === 'F') return anchor('(?!)');
  return { kind: 'verb', verb: verb as Verb['verb'], name: name && reader.has('u') ? bytesOf(name) : name };
}
