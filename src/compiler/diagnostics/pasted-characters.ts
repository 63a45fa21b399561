import type { Span } from './diagnostic.js';

/** In UTF-8. PHP takes all of them for letters of a name. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/\xe2\x80[\x98\x99\x9c\x9d]/, `a curly quote, where PHP needs a straight one (' or ")`],
  [/\xc2\xa0|\xe2\x80\xaf/, 'a no-break space, where PHP needs an ordinary space'],
  [/\xe2\x80[\x8b-\x8d]|\xef\xbb\xbf/, 'an invisible zero-width character'],
  [/\xe2\x80[\x93\x94]|\xe2\x88\x92/, 'a typographic dash, where PHP needs a minus sign (-)'],
];

/** Names a character from a web page or a word processor on the line of a syntax error, outside its strings. */
export function explainPastedCharacter(source: string, span: Span): string | undefined {
  const code = source.slice(span.start - span.column, span.end).replace(/'[^']*'|"[^"]*"/g, '');
  const found = LOOKALIKES.find(([pattern]) => pattern.test(code));
  return (
    found && `This line has ${found[1]}. Such characters come with text pasted from a web page or a document.`
  );
}

/** The same for a name that is not defined: `echo “yes”;` parses, as a use of a constant. */
export function explainPastedName(name: string): string | undefined {
  const found = LOOKALIKES.find(([pattern]) => pattern.test(name));
  return found && `the name has ${found[1]}`;
}
