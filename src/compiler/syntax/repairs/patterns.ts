/** Destructuring. php-parser tracks nested `list()` in one flag, and converts `[…]` only at the top. */
import { withHoles, type ForeachTarget } from '../builders.js';
import type { ArrayItem, ArrayLiteral, ListPattern } from '../tree.js';
import type { Parser } from './parser.js';
import { ACCESSES, isVariable, readDereferenceable, readVariable } from './variables.js';

export function readList(parser: Parser): ListPattern {
  const { start } = parser.current;
  parser.next().consume('(');
  const items = withHoles(parser.read_array_pair_list(false));
  parser.consume(')');
  return { kind: 'list', span: parser.spanFrom(start), items: convertItems(parser, items), short: false };
}

export function toPattern(parser: Parser, array: ArrayLiteral): ListPattern {
  const items = parser.arraysWithHoles.get(array) ?? array.items;
  parser.arraysWithHoles.delete(array);
  return { kind: 'list', span: array.span, items: convertItems(parser, items), short: true };
}

/** An `array(…)` stays one, for the checks to refuse. */
function convertItems(parser: Parser, items: (ArrayItem | null)[]): (ArrayItem | null)[] {
  for (const item of items) {
    if (item?.value.kind === 'array' && parser.source[item.value.span.start] === '[')
      item.value = toPattern(parser, item.value);
  }
  return items;
}

export function readForeachTarget(parser: Parser): ForeachTarget {
  if (parser.at('list')) return { target: readList(parser), byReference: false };
  if (parser.at('[')) {
    const target = readDereferenceable(parser);
    if (target.kind === 'array') return { target: toPattern(parser, target), byReference: false };
    return isVariable(target) ? { target, byReference: false } : parser.error(ACCESSES);
  }
  const byReference = parser.accept('&');
  const target = readVariable(parser);
  if (!parser.at(')') && !parser.at('=>')) parser.error(ACCESSES);
  return { target, byReference };
}
