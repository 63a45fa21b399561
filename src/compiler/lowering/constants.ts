/** Global and magic constants. */
import { constantTarget, leadingConstant } from '../analysis/constants.js';
import { builtinConstant } from '../manifest/index.js';
import type { Constant, MagicConstant } from '../syntax/tree.js';
import { lowerLiteral } from './array-literals.js';
import type { Context } from './context.js';
import { call, literal, logical, member, optionalMember, type Js } from './nodes.js';

export function lowerConstant(context: Context, { name }: Constant): Js {
  const { module } = context;
  const { haltOffset } = module.survey;
  if (haltOffset !== undefined && (name.fallback ?? name.resolved) === '__COMPILER_HALT_OFFSET__')
    return literal(haltOffset);
  const leading = leadingConstant(name, module.survey);
  if (leading !== undefined)
    return module.memoize(`constant ${name.resolved}`, name.resolved, () => lowerLiteral(context, leading));
  const builtin = constantTarget(name, module.survey);
  if (builtin === undefined) {
    if (builtinConstant(name.fallback ?? '') !== undefined) module.links.add(name.fallback!);
    const names = name.fallback === undefined ? [name.resolved] : [name.resolved, name.fallback];
    context.raises++;
    return call(
      module.memoize(`constant ${names.join()}`, name.resolved, () =>
        module.call('constantNamed', ...names.map(literal)),
      ),
    );
  }
  if (builtinConstant(builtin)!.type !== 'computed') return module.builtin(builtin);
  context.raises++;
  return call(module.builtin(builtin));
}

export function lowerMagicConstant(context: Context, node: MagicConstant): Js {
  const { module, where } = context;
  switch (node.name) {
    case '__LINE__':
      return literal(node.span.line);
    case '__FILE__':
      return member(module.file, 'path');
    case '__DIR__':
      return module.call('directoryOf', member(module.file, 'path'));
    case '__NAMESPACE__':
      return literal(module.namespace);
    case '__FUNCTION__':
      return literal(where.functionName ?? '');
    case '__METHOD__':
      return literal(where.methodName ?? where.functionName ?? '');
    case '__PROPERTY__':
      return literal(where.propertyName ?? '');
    case '__TRAIT__':
      return literal(where.class?.node.form === 'trait' ? where.class.name : '');
    case '__CLASS__':
      if (where.class?.node.form !== 'trait') return literal(where.class?.name ?? '');
      // A closure's code may be shared by the classes that use a trait.
      return context.scope.node?.kind === 'closure'
        ? logical(optionalMember(context.call('currentScope'), 'name'), '??', literal(''))
        : member(where.class.self, 'name');
  }
}
