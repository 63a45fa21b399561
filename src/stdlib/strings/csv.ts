/** Reading and writing one CSV record, for `str_getcsv` and for streams. */
import { argumentError, complain, E_DEPRECATED, PhpArray, toString } from '../../runtime/index.js';
import { isSpace } from './byte-set.js';

export interface CsvDialect {
  readonly separator: string;
  readonly enclosure: string;
  /** Empty for none. */
  readonly escape: string;
}

/** Checks three consecutive arguments, the first of them at `position`. An omitted `escape` is deprecated. */
export function csvDialect(
  position: number,
  separator: string,
  enclosure: string,
  escape: string | undefined,
): CsvDialect {
  if (separator.length !== 1) throw argumentError(position, 'must be a single character');
  if (enclosure.length !== 1) throw argumentError(position + 1, 'must be a single character');
  if (escape === undefined)
    complain('the $escape parameter must be provided as its default value will change', E_DEPRECATED);
  else if (escape.length > 1) throw argumentError(position + 2, 'must be empty or a single character');
  return { separator, enclosure, escape: escape ?? '\\' };
}

function lengthWithoutEnding(line: string): number {
  return line.length - (line.endsWith('\r\n') ? 2 : +(line.endsWith('\n') || line.endsWith('\r')));
}

/** The fields of `line`. An enclosure that is still open at its end goes on in the lines from `readLine`. */
export function parseCsv(
  line: string,
  { separator, enclosure, escape }: CsvDialect,
  readLine?: () => string | undefined,
): PhpArray {
  let limit = lengthWithoutEnding(line);
  let index = 0;

  function enclosed(): string {
    let field = '';
    for (let start = index; ; index++) {
      if (index >= limit) {
        field += line.slice(start);
        line = readLine?.() ?? '';
        limit = lengthWithoutEnding(line);
        start = index = 0;
        if (line === '') return field;
        index--;
      } else if (line[index] === enclosure) {
        field += line.slice(start, index++);
        if (index >= limit || line[index] !== enclosure) return field;
        start = index;
      } else if (line[index] === escape) index++; // The escape stays in the field.
    }
  }

  function upToSeparator(): string {
    const start = index;
    while (index < limit && line[index] !== separator) index++;
    return line.slice(start, index);
  }

  if (limit === 0) return new PhpArray([null]);
  const fields: string[] = [];
  do {
    let opening = index;
    while (line[opening] !== separator && isSpace(line.charCodeAt(opening))) opening++;
    if (opening < limit && line[opening] === enclosure) {
      index = opening + 1;
      fields.push(enclosed() + upToSeparator());
    } else {
      const field = upToSeparator();
      fields.push(field.slice(0, lengthWithoutEnding(field)));
    }
  } while (index++ < limit);
  return new PhpArray(fields);
}

function formatField(field: string, { separator, enclosure, escape }: CsvDialect): string {
  if (
    !/[\n\r\t ]/.test(field) &&
    !field.includes(separator) &&
    !field.includes(enclosure) &&
    !(escape && field.includes(escape))
  )
    return field;
  let result = enclosure;
  let escaped = false;
  for (const character of field) {
    if (character === escape) escaped = true;
    else if (character === enclosure && !escaped) result += enclosure;
    else escaped = false;
    result += character;
  }
  return result + enclosure;
}

/** One record, with no line ending. */
export function formatCsv(fields: PhpArray, dialect: CsvDialect): string {
  return fields
    .values()
    .map((field) => formatField(toString(field), dialect))
    .join(dialect.separator);
}
