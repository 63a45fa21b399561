/** What a string expression may be, as far as the text of the program says: paths and class names with holes. */
import type { Expression, Node } from '../compiler/syntax/tree.js';
import { decodeUtf8 } from '../runtime/values/text.js';
import { mapPlace, parentOf, type Place } from './places.js';
import { calledName } from './tree-queries.js';

/** A string in both views, with `HOLE` for each part that is only known at run time. */
export type Pattern = Place;

export const HOLE = '\0';
const UNKNOWN = [text(HOLE)];
/** More alternatives than this are no better than a hole. */
const ALTERNATIVES_LIMIT = 20_000;
const DEPTH_LIMIT = 40;
const SEPARATORS = new Map([
  ['DIRECTORY_SEPARATOR', '/'],
  ['PATH_SEPARATOR', ':'],
]);

function text(value: string): Pattern {
  return { real: value, virtual: value };
}

export function patternMatcher(pattern: string, flags = ''): RegExp {
  const parts = pattern.split(/\0+/).map((part) => part.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`, flags);
}

/** What a variable, a property or a constant is filed under. Scopes and classes are not told apart. */
export function bindingKey(node: Node): string | undefined {
  switch (node.kind) {
    case 'variable':
    case 'parameter':
      return `$${node.name}`;
    case 'property':
    case 'staticProperty':
    case 'propertyDeclaration':
      return typeof node.name === 'string' ? `->${node.name}` : undefined;
    case 'classConstant':
    case 'classConstantDeclaration':
      return typeof node.name === 'string' ? `::${node.name}` : undefined;
    case 'constant':
      return node.name.text.replace(/.*\\/, '');
    case 'const':
      return node.name.replace(/.*\\/, '');
    default:
      return undefined;
  }
}

export interface PatternContext {
  readonly place: Place;
  readonly namespace: string;
  /** All that the file assigns to each `bindingKey`; `null` for a value that it cannot see. */
  readonly bindings: ReadonlyMap<string, readonly (Expression | null)[]>;
  /** A global constant of another file. */
  constant(name: string): readonly Pattern[] | undefined;
}

/** An array stands for any of its values, so that `$files[$name]` and `foreach` need no rule of their own. */
export function patternsOf(root: Expression, context: PatternContext): Pattern[] {
  const known = new Map<string, Pattern[]>();
  const { place } = context;

  function bound(key: string | undefined, depth: number): Pattern[] {
    if (key === undefined) return UNKNOWN;
    if (SEPARATORS.has(key)) return [text(SEPARATORS.get(key)!)];
    const values = context.bindings.get(key);
    if (values === undefined) return [...(context.constant(key) ?? UNKNOWN)];
    if (!known.has(key)) {
      known.set(key, UNKNOWN);
      known.set(key, distinct(values.flatMap((value) => (value ? visit(value, depth) : UNKNOWN))));
    }
    return known.get(key)!;
  }

  function joined(parts: readonly Pattern[][]): Pattern[] {
    return parts.reduce(
      (heads, tails) =>
        heads.flatMap((head) =>
          (heads.length * tails.length > ALTERNATIVES_LIMIT ? UNKNOWN : tails).map((tail) => ({
            real: head.real + tail.real,
            virtual: head.virtual + tail.virtual,
          })),
        ),
      [text('')],
    );
  }

  function called(name: string | undefined, [first, ...rest]: Expression[], depth: number): Pattern[] {
    if (first === undefined) return UNKNOWN;
    if (name === 'realpath' || name === 'stream_resolve_include_path' || name === 'rtrim')
      return visit(first, depth);
    if (name === 'glob') return visit(first, depth).map((each) => mapPlace(each, withoutWildcards));
    if (name === 'sprintf') {
      return visit(first, depth).flatMap(({ real }) =>
        joined(
          real.split(/%[^a-z%]*[a-z]/i).flatMap((piece, index) => {
            const value = real.includes('$') ? undefined : rest[index - 1];
            return index === 0 ? [[text(piece)]] : [value ? visit(value, depth) : UNKNOWN, [text(piece)]];
          }),
        ),
      );
    }
    if (name !== 'dirname') return UNKNOWN;
    let found = visit(first, depth);
    for (let levels = rest[0]?.kind === 'int' ? Math.min(Number(rest[0].value), 64) : 1; levels > 0; levels--)
      found = found.map((each) => (each.real.endsWith(HOLE) ? each : parentOf(each)));
    return found;
  }

  function visit(node: Expression, outerDepth: number): Pattern[] {
    const depth = outerDepth + 1;
    const all = (nodes: readonly Expression[]): Pattern[][] => nodes.map((each) => visit(each, depth));
    if (depth > DEPTH_LIMIT) return UNKNOWN;
    switch (node.kind) {
      case 'literal':
        return typeof node.value === 'string' ? [text(decodeUtf8(node.value))] : [];
      case 'magicConstant':
        if (node.name === '__NAMESPACE__') return [text(decodeUtf8(context.namespace))];
        return node.name === '__FILE__' ? [place] : node.name === '__DIR__' ? [parentOf(place)] : UNKNOWN;
      case 'className':
        return node.class.kind === 'name' ? [text(decodeUtf8(node.class.resolved))] : UNKNOWN;
      case 'binary':
        return node.operator === '.' ? joined(all([node.left, node.right])) : UNKNOWN;
      case 'interpolation':
        return joined(all(node.parts));
      case 'conditional':
        return all([node.then ?? node.test, node.otherwise]).flat();
      case 'coalesce':
        return all([node.left, node.right]).flat();
      case 'match':
        return all(node.arms.map(({ result }) => result)).flat();
      case 'array':
        return all(node.items.map(({ value }) => value)).flat();
      case 'element':
        return visit(node.base, depth);
      case 'assign':
        return visit(node.value, depth);
      case 'call':
        return called(
          calledName(node),
          node.arguments.map(({ value }) => value),
          depth,
        );
      default:
        return bound(bindingKey(node), depth);
    }
  }

  const found = distinct(visit(root, 0));
  return found.length > 0 ? found : UNKNOWN;
}

function withoutWildcards(glob: string): string {
  return glob.replace(/[*?]|\[.*?\]|\{.*?\}/g, HOLE);
}

function distinct(patterns: Pattern[]): Pattern[] {
  return [...new Map(patterns.map((pattern) => [pattern.real, pattern])).values()];
}
