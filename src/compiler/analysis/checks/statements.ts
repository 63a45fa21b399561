/** `switch`, `try`, `static`, `global` and `const`. */
import { isSpecialClassName, unqualified } from '../reserved-names.js';
import type { Checks } from './context.js';

export const statementChecks: Checks = {
  switch(node, context) {
    let hasDefault = false;
    for (const clause of node.cases) {
      if (clause.semicolon) {
        context.reporter.deprecated(
          'Case statements followed by a semicolon (;) are deprecated, use a colon (:) instead',
          clause.span,
        );
      }
      if (!clause.test && hasDefault)
        context.fail('Switch statements may only contain one default clause', clause);
      hasDefault ||= !clause.test;
    }
  },

  try(node, context) {
    if (node.catches.length === 0 && !node.finally)
      context.fail('Cannot use try without catch or finally', node);
  },

  catch(node, context) {
    if (node.types.some(({ text }) => isSpecialClassName(text)))
      context.fail('Bad class name in the catch statement', node.types[0]);
  },

  static(node, context) {
    const { name } = node.variable;
    const { staticVariables } = context.routine;
    if (name === 'this') context.fail('Cannot use $this as static variable', node);
    if (staticVariables.has(name)) context.fail(`Duplicate declaration of static variable $${name}`, node);
    staticVariables.add(name);
  },

  global(node, context) {
    if (node.variables.some(({ name }) => name === 'this'))
      context.fail('Cannot use $this as global variable', node);
  },

  const(node, context) {
    const name = unqualified(node.name);
    if (/^(?:true|false|null)$/i.test(name)) context.fail(`Cannot redeclare constant '${name}'`, node);
    context.constantExpressions.set(node.value, { allowsObjects: true, declaration: node });
  },
};
