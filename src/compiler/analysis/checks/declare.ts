import type { Declare, Expression } from '../../syntax/tree.js';
import { lowerCase } from '../reserved-names.js';
import type { Checks, Context } from './context.js';

/** To the grammar, `true`, `false` and `null` are constants. */
function isLiteral(value: Expression): boolean {
  return (
    value.kind === 'int' ||
    value.kind === 'float' ||
    (value.kind === 'literal' && typeof value.value === 'string')
  );
}

/** Other `declare` statements may come before it. */
function isFirstStatement(node: Declare, { program }: Context): boolean {
  return program.body.find((statement) => statement === node || statement.kind !== 'declare') === node;
}

export const declareChecks: Checks = {
  declare(node, context) {
    for (const { name, value } of node.directives) {
      const directive = lowerCase(name);
      if (!isLiteral(value))
        context.fail(
          directive === 'encoding'
            ? 'Encoding must be a literal'
            : `declare(${name}) value must be a literal`,
          node,
        );
      if (directive === 'encoding') {
        context.reporter.warning(
          'declare(encoding=...) ignored because Zend multibyte feature is turned off by settings',
          node.span,
        );
        if (!isFirstStatement(node, context))
          context.fail('Encoding declaration pragma must be the very first statement in the script', node);
      } else if (directive === 'strict_types') {
        if (!isFirstStatement(node, context))
          context.fail('strict_types declaration must be the very first statement in the script', node);
        if (node.body) context.fail('strict_types declaration must not use block mode', node);
        if (value.kind !== 'int' || value.value > 1)
          context.fail('strict_types declaration must have 0 or 1 as its value', node);
      } else if (directive !== 'ticks') {
        context.reporter.warning(`Unsupported declare '${name}'`, node.span);
      }
    }
  },
};
