/** The types that doc comments give, in the syntax that PHPStan and Psalm share. */

export type DocType =
  | { kind: 'name'; name: string; parameters: DocType[] }
  /** A string or a number, as TypeScript would write it. */
  | { kind: 'literal'; text: string }
  | { kind: 'union' | 'intersection'; types: DocType[] }
  /** A tuple has no keys. */
  | { kind: 'shape'; fields: { key?: string; isOptional: boolean; type: DocType }[] }
  | {
      kind: 'callable';
      parameters: { type: DocType; isOptional: boolean; isVariadic: boolean }[];
      result: DocType;
    };

export function namedType(name: string, ...parameters: DocType[]): DocType {
  return { kind: 'name', name, parameters };
}

const NAME = /\$this\b|[a-z_\\\x80-\uffff][\w\\\x80-\uffff-]*(?:::[\w*]+)?/iy;
const LITERAL = /'[^'\\]*'|"[^"\\]*"|-?\d+(?:\.\d+)?/y;
const DEPTH_LIMIT = 50;

class Malformed extends Error {}

class DocTypeReader {
  private depth = 0;

  constructor(
    private readonly text: string,
    public position: number,
  ) {}

  type(): DocType {
    if (++this.depth > DEPTH_LIMIT) throw new Malformed();
    const types = [this.postfix()];
    let kind: 'union' | 'intersection' = 'union';
    for (let operator; (operator = this.take(/\||&(?!\s*[$.])/y)); types.push(this.postfix()))
      if (operator === '&') kind = 'intersection';
    this.depth--;
    return types.length === 1 ? types[0] : { kind, types };
  }

  take(pattern: RegExp, skipsSpace = true): string | undefined {
    let start = this.position;
    while (skipsSpace && /\s/.test(this.text[start] ?? '')) start++;
    pattern.lastIndex = start;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.position = pattern.lastIndex;
    return found;
  }

  private expect(pattern: RegExp): string {
    const found = this.take(pattern);
    if (found === undefined) throw new Malformed();
    return found;
  }

  private postfix(): DocType {
    const isNullable = this.take(/\?/y);
    let type = this.primary();
    while (this.take(/\[\]/y, false)) type = namedType('array', type);
    return isNullable ? { kind: 'union', types: [type, namedType('null')] } : type;
  }

  private primary(): DocType {
    if (this.take(/\(/y)) return this.list(/\)/y, () => this.type())[0] ?? namedType('mixed');
    const literal = this.take(LITERAL);
    if (literal !== undefined)
      return {
        kind: 'literal',
        text: /^['"]/.test(literal) ? JSON.stringify(literal.slice(1, -1)) : `${+literal}`,
      };
    const name = this.expect(NAME);
    if (this.take(/</y, false)) return namedType(name, ...this.list(/>/y, () => this.type()));
    if (this.take(/\{/y, false)) return this.shape();
    return this.take(/\(/y, false) ? this.callable() : namedType(name);
  }

  private shape(): DocType {
    const fields = this.list(/(?:\.\.\.\s*)?\}/y, () => {
      const label = this.take(/(?:[\w-]+|'[^']*'|"[^"]*")\??\s*:(?!:)/y);
      const key = label?.replace(/\??\s*:$/, '').replace(/^['"]|['"]$/g, '');
      return { key, isOptional: /\?\s*:$/.test(label ?? ''), type: this.type() };
    });
    return { kind: 'shape', fields };
  }

  private callable(): DocType {
    const parameters = this.list(/\)/y, () => {
      const type = this.type();
      const rest = this.expect(/&?\s*(?:\.\.\.)?\s*(?:\$\w+)?\s*=?/y);
      return { type, isOptional: rest.endsWith('='), isVariadic: rest.includes('...') };
    });
    return { kind: 'callable', parameters, result: this.take(/:/y) ? this.postfix() : namedType('mixed') };
  }

  private list<Item>(end: RegExp, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(end)) {
      items.push(item());
      if (!this.take(/,/y)) return (this.expect(end), items);
    }
    return items;
  }
}

/** The type after `@tag`, for `@param` that of `$variable`. A tool's own tag wins, and a malformed one is ignored. */
export function taggedType(comment: string | undefined, tag: string, variable?: string): DocType | undefined {
  const text = (comment ?? '').replace(/\*\/$/, '').replace(/^\s*\*/gm, '');
  let found: DocType | undefined;
  for (const { 0: match, 1: tool, index } of text.matchAll(new RegExp(`@(phpstan-|psalm-)?${tag}\\s`, 'g'))) {
    const reader = new DocTypeReader(text, index + match.length);
    try {
      const type = reader.type();
      const name = reader.take(/&?\s*(?:\.\.\.)?\$[\w\x80-\uffff]+/y)?.replace(/.*\$/, '');
      if ((variable === undefined || name === variable) && (tool !== undefined || found === undefined))
        found = type;
    } catch (thrown) {
      if (!(thrown instanceof Malformed)) throw thrown;
    }
  }
  return found;
}
