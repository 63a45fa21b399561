/** What may stand in the value of a constant, a default value or an attribute's argument. */
import type * as Tree from '../../syntax/tree.js';
import { forEachChild } from '../../syntax/walk.js';
import { checkClassNameFetch, checkComputedClass } from './class-references.js';
import type { ConstantRules, Context } from './context.js';
import { checkConstantArray, markDeadOperand } from './expressions.js';
import { fold, truthOf } from './folding.js';

const INVALID = 'Constant expression contains invalid operations';
const DYNAMIC_CLASS = 'Cannot use dynamic class name in constant expression';

/** Checks one node of a constant expression, and puts its children under the same rules. */
export function checkConstantOperation(node: Tree.Node, rules: ConstantRules, context: Context): void {
  if (node.kind === 'closure') return checkClosure(node, rules, context);
  forEachChild(node, (child) => context.constantExpressions.set(child, rules));
  switch (node.kind) {
    case 'literal':
    case 'int':
    case 'float':
    case 'constant':
    case 'magicConstant':
    case 'name':
    case 'unary':
    case 'binary':
    case 'property':
    case 'arrayItem':
    case 'argument':
      return;
    case 'logical':
      return markDeadOperand(node);
    case 'coalesce':
      if ((fold(node.left, context)?.type ?? 'null') !== 'null') node.right.isDead = true;
      return;
    case 'conditional': {
      const truth = truthOf(fold(node.test, context));
      const dead = truth ? node.otherwise : node.then;
      if (truth !== undefined && dead) dead.isDead = true;
      return;
    }
    case 'array':
      return checkConstantArray(node, context);
    case 'element':
      if (!node.key) context.fail('Cannot use [] for reading', rules.declaration);
      return;
    case 'cast':
      if (node.type === 'object' && !rules.allowsObjects)
        context.fail('Object casts are not supported in this context', rules.declaration);
      return;
    case 'classConstant':
      return checkClass(
        node.class,
        'Dynamic class names are not allowed in compile-time class constant references',
        rules,
        context,
      );
    case 'className':
      checkClassNameFetch(node.class, context);
      if (node.class.kind === 'literal') return;
      if (node.class.kind !== 'name')
        context.fail('(expression)::class cannot be used in constant expressions', rules.declaration);
      if (node.class.resolved === 'static')
        context.fail(
          'static::class cannot be used for compile-time class name resolution',
          rules.declaration,
        );
      return;
    case 'new':
      return checkNew(node, rules, context);
    case 'call':
    case 'staticCall':
      return checkCallable(node, rules, context);
    default:
      if (node.kind !== 'interpolation' || !node.concatenation) context.fail(INVALID, rules.declaration);
  }
}

function checkClosure(node: Tree.Closure, rules: ConstantRules, context: Context): void {
  if (node.arrow) context.fail(INVALID, rules.declaration);
  if (!node.static) context.fail('Closures in constant expressions must be static', rules.declaration);
  if (node.uses.length > 0)
    context.fail('Cannot use(...) variables in constant expression', rules.declaration);
}

function checkClass(
  reference: Tree.ClassReference,
  complaint: string,
  rules: ConstantRules,
  context: Context,
): void {
  checkComputedClass(reference, context);
  if (reference.kind !== 'name' && !fold(reference, context)) context.fail(complaint, rules.declaration);
  if (reference.kind === 'name' && reference.resolved === 'static')
    context.fail('"static" is not allowed in compile-time constants', rules.declaration);
}

function checkNew(node: Tree.New, rules: ConstantRules, context: Context): void {
  if (!rules.allowsObjects)
    context.fail('New expressions are not supported in this context', rules.declaration);
  if (node.class.kind === 'class')
    context.fail('Cannot use anonymous class in constant expression', rules.declaration);
  checkClass(node.class, DYNAMIC_CLASS, rules, context);
  if (node.firstClass) context.fail('Cannot create Closure for new expression', rules.declaration);
  let followsNamed = false;
  for (const { name, spread } of node.arguments) {
    if (spread)
      context.fail('Argument unpacking in constant expressions is not supported', rules.declaration);
    if (name === undefined && followsNamed)
      context.fail('Cannot use positional argument after named argument', rules.declaration);
    followsNamed ||= name !== undefined;
  }
}

function checkCallable(node: Tree.Call | Tree.StaticCall, rules: ConstantRules, context: Context): void {
  if (!node.firstClass) context.fail(INVALID, rules.declaration);
  if (node.kind === 'staticCall') checkClass(node.class, DYNAMIC_CLASS, rules, context);
  const [noun, name] = node.kind === 'call' ? ['function', node.callee] : ['method', node.name];
  if (typeof name === 'string' || name.kind === 'name') return;
  if (name.kind === 'int' || name.kind === 'float') context.fail(`Illegal ${noun} name`, rules.declaration);
  if (name.kind !== 'literal' || typeof name.value !== 'string')
    context.fail(`Cannot use dynamic ${noun} name in constant expression`, rules.declaration);
}
