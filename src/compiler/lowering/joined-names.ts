/**
 * `$this->{'visit' . $kind}()`. A name that is put together for each call must be flattened and hashed for each, so
 * the module remembers the names that it has made.
 */
import type { Binary, Interpolation } from '../syntax/tree.js';
import type { Context } from './context.js';
import { arrow, call, id, template, type Js } from './nodes.js';

type Parts = [before: string, piece: Js, after: string];

/** `joined`, the lowering of `node`, remembered if it is a method's name with one piece between literals. */
export function rememberingName({ module, scope }: Context, node: Binary | Interpolation, joined: Js): Js {
  const isWorthIt = scope.methodNames.has(node) && module.spendsBytes;
  const parts = isWorthIt && (node.kind !== 'binary' || node.operator === '.') ? partsOf(joined) : undefined;
  if (parts === undefined) return joined;
  const [before, piece, after] = parts;
  const join = module.memoize(
    `name ${before}$${after}`,
    before + after,
    () => module.call('memoized', arrow([id('piece')], template([before, id('piece'), after]))),
    '$name',
  );
  return call(join, [piece]);
}

function partsOf(joined: Js): Parts | undefined {
  const parts = joined.type === 'TemplateLiteral' ? templateParts(joined) : sumParts(joined);
  return parts && /^[a-z_]\w*$/i.test(parts[0] + parts[2]) ? parts : undefined;
}

function templateParts({ quasis, expressions }: Js & { type: 'TemplateLiteral' }): Parts | undefined {
  return expressions.length === 1
    ? [quasis[0].value.raw, expressions[0] as Js, quasis[1].value.raw]
    : undefined;
}

function sumParts(joined: Js): Parts | undefined {
  if (joined.type !== 'BinaryExpression' || joined.operator !== '+') return undefined;
  const { left, right } = joined;
  if (left.type === 'StringLiteral') return [left.value, right, ''];
  if (right.type !== 'StringLiteral') return undefined;
  const [before, piece, after] = sumParts(left as Js) ?? ['', left as Js, ''];
  return [before, piece, after + right.value];
}
