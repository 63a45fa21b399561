/** Constants whose values the compiler knows. */
import { builtinConstant } from '../manifest/index.js';
import type { ClassConstant, ClassDeclaration, Expression, Name, Statement } from '../syntax/tree.js';
import { isKeyword } from './callees.js';
import type { Survey } from './survey.js';

/** The name of the built-in constant that `name` means, if it means one. */
export function constantTarget(name: Name, survey: Survey): string | undefined {
  if (name.fallback !== undefined && survey.declaredConstants.has(name.fallback)) return undefined;
  const global = name.fallback ?? name.resolved;
  return builtinConstant(global) === undefined ? undefined : global;
}

/** The scalar of a constant that a whole program defines before it runs anything else. */
export function leadingConstant(name: Name, survey: Survey): Expression | undefined {
  return survey.isWholeProgram ? survey.leadingConstants.get(name.resolved) : undefined;
}

export function findLeadingConstants(statements: Statement[]): Map<string, Expression> {
  const constants = new Map<string, Expression>();
  for (const statement of statements.flatMap((node) => (node.kind === 'namespace' ? node.body : [node]))) {
    if (
      statement.kind === 'function' ||
      statement.kind === 'use' ||
      (statement.kind === 'declare' && !statement.body)
    )
      continue;
    if (statement.kind !== 'const' || !isLiteral(statement.value) || statement.attributes.length > 0) break;
    const { name, value } = statement;
    // PHP keeps the first definition of a name, and the letter case of a namespace does not count.
    if (
      builtinConstant(name) !== undefined ||
      [...constants.keys()].some((other) => other.toLowerCase() === name.toLowerCase())
    )
      break;
    constants.set(name, value);
  }
  return new Map([...constants].filter(([, value]) => isScalarLiteral(value)));
}

export function isScalarLiteral(node: Expression): boolean {
  if (node.kind === 'unary')
    return (
      node.operator === '-' &&
      (node.operand.kind === 'float' ||
        (node.operand.kind === 'int' && typeof node.operand.value === 'number'))
    );
  return node.kind === 'literal' || node.kind === 'int' || node.kind === 'float';
}

/** A literal that evaluates with no realm and no warning. */
export function isLiteral(node: Expression): boolean {
  if (node.kind !== 'array') return isScalarLiteral(node);
  return node.items.every(({ key, value, spread, byReference }) => {
    const plainKey =
      key === undefined ||
      (key.kind === 'int' && typeof key.value === 'number') ||
      (key.kind === 'literal' && typeof key.value === 'string');
    return plainKey && !spread && !byReference && isLiteral(value);
  });
}

/** The scalar that `self::NAME` stands for, where the class declares it so. */
export function ownLiteralConstant(
  node: ClassConstant,
  owner: ClassDeclaration | undefined,
): Expression | undefined {
  if (owner === undefined || owner.form === 'trait' || !isKeyword(node.class, 'self')) return undefined;
  for (const member of owner.members) {
    if (member.kind !== 'classConstantDeclaration' || member.name !== node.name) continue;
    const isExact =
      member.attributes.length === 0 &&
      (member.type === undefined ||
        member.value.kind !== 'int' ||
        (member.type.kind === 'keywordType' && member.type.name === 'int'));
    return isExact && isScalarLiteral(member.value) ? member.value : undefined;
  }
  return undefined;
}
