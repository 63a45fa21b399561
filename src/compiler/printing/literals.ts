/** Literals as PHP's printer writes them. */

export function singleQuoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** The text between the variables of a string that `quote` delimits. */
export function escapedPart(text: string, quote: string): string {
  return text.replace(/[^ -\xff]|["`$\\]/g, (character) => {
    if (character >= ' ')
      return '"`'.includes(character) && character !== quote ? character : `\\${character}`;
    const letter = 'nrtfve'['\n\r\t\f\v\x1b'.indexOf(character)];
    return `\\${letter ?? character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
}

/** With the default `precision` of 14 digits. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) return 'INF';
  const rounded = Number(value.toPrecision(14));
  const [digits, exponent] = rounded.toExponential().split('e');
  const withPoint = (text: string): string => (text.includes('.') ? text : `${text}.0`);
  return +exponent < -4 || +exponent >= 15 ? `${withPoint(digits)}E${exponent}` : withPoint(String(rounded));
}
