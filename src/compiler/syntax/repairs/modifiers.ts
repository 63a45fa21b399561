/** php-parser knows a fixed order and subset of modifiers. PHP reads any list, then says what is wrong with it. */
import type { Token } from '../tokens.js';
import type { Modifier } from '../tree.js';
import type { Parser } from './parser.js';

const VISIBILITIES: readonly string[] = ['public', 'protected', 'private'];
const SET_VISIBILITIES: readonly string[] = ['public(set)', 'protected(set)', 'private(set)'];
const CLASS_MODIFIERS: readonly string[] = ['abstract', 'final', 'readonly'];
const MEMBER_MODIFIERS = [...VISIBILITIES, ...SET_VISIBILITIES, ...CLASS_MODIFIERS, 'static'];

const ALLOWED = {
  class: CLASS_MODIFIERS,
  'anonymous class': ['readonly'],
  property: MEMBER_MODIFIERS,
  method: [...VISIBILITIES, 'abstract', 'final', 'static'],
  'class constant': [...VISIBILITIES, 'final'],
  parameter: [...VISIBILITIES, ...SET_VISIBILITIES, 'readonly', 'final'],
  'property hook': ['final'],
};

export function isModifier(token: Token): boolean {
  return MEMBER_MODIFIERS.includes(token.type);
}

export function readModifierTokens(parser: Parser, types: readonly string[] = MEMBER_MODIFIERS): Token[] {
  const tokens: Token[] = [];
  while (types.includes(parser.token)) tokens.push(parser.next().previous);
  return tokens;
}

export function readClassModifiers(parser: Parser, isAnonymous: boolean): Modifier[] {
  const modifiers = toModifiers(
    parser,
    readModifierTokens(parser, CLASS_MODIFIERS),
    isAnonymous ? 'anonymous class' : 'class',
  );
  if (modifiers.length > 0) parser.expect([...CLASS_MODIFIERS, 'class']);
  return modifiers;
}

export function toModifiers(parser: Parser, tokens: Token[], target: keyof typeof ALLOWED): Modifier[] {
  const modifiers: Modifier[] = [];
  for (const token of tokens) {
    const fail = (message: string): never =>
      parser.reporter.stop('invalid-modifier', message, parser.spanOf(token));
    const modifier = token.type as Modifier;
    if (!ALLOWED[target].includes(modifier)) {
      fail(`Cannot use the ${modifier} modifier on ${target === 'anonymous class' ? 'an' : 'a'} ${target}`);
    }
    for (const group of [VISIBILITIES, SET_VISIBILITIES]) {
      if (group.includes(modifier) && modifiers.some((other) => group.includes(other)))
        fail('Multiple access type modifiers are not allowed');
    }
    if (modifiers.includes(modifier)) fail(`Multiple ${modifier} modifiers are not allowed`);
    modifiers.push(modifier);
    if (modifiers.includes('abstract') && modifiers.includes('final'))
      fail(`Cannot use the final modifier on an abstract ${target}`);
  }
  return modifiers;
}
