/** Tests of a value's type, written in place so that each has feedback of its own. */
import { classMarkKey } from '../../runtime/objects/member-keys.js';
import { lowerCase } from '../../runtime/values/text.js';
import { isThis } from '../analysis/callees.js';
import { admittedKinds, isOnly, type StaticType } from '../analysis/static-type.js';
import type { Expression, TypeNode } from '../syntax/tree.js';
import { isRelative } from './class-references.js';
import type { Context } from './context.js';
import { binary, hasJsType, id, literal, logical, method, optionalMember, THIS, type Js } from './nodes.js';

/** True for an instance of the class, and otherwise `undefined` or false. */
export function classMark(value: Js, name: string): Js {
  return optionalMember(value, classMarkKey(lowerCase(name)));
}

/** The class that a name certainly stands for. */
export function knownClassName({ class: own }: Context, name: string): string | undefined {
  if (!isRelative(name)) return name;
  return name === 'self' && own?.node.form !== 'trait' ? own?.node.name : undefined;
}

/**
 * Holds only for a value that `type` takes as it is. It may miss some, such as a callable string, which
 * the runtime's full check then accepts. `value` is evaluated more than once.
 */
export function typeTest(context: Context, value: Js, type: TypeNode): Js | undefined {
  switch (type.kind) {
    case 'keywordType':
      return keywordTest(context, value, type.name);
    case 'classType': {
      const name = knownClassName(context, type.name.resolved);
      return name === undefined ? undefined : classMark(value, name);
    }
    case 'nullableType':
      return anyOf([binary(value, '===', literal(null)), typeTest(context, value, type.type)]);
    case 'unionType':
      return anyOf(type.types.map((part) => typeTest(context, value, part)));
    case 'intersectionType': {
      const tests = type.types.map((part) => typeTest(context, value, part));
      return tests.reduce((a, b) => a && b && logical(a, '&&', b));
    }
  }
}

function anyOf(tests: (Js | undefined)[]): Js | undefined {
  return tests.reduce((a, b) => (a && b ? logical(a, '||', b) : (a ?? b)));
}

function keywordTest(context: Context, value: Js, keyword: string): Js | undefined {
  switch (keyword) {
    case 'null':
      return binary(value, '===', literal(null));
    case 'true':
    case 'false':
      return binary(value, '===', literal(keyword === 'true'));
    case 'bool':
      return hasJsType(value, 'boolean');
    case 'int':
      return method(id('Number'), 'isSafeInteger', value);
    case 'float':
      return context.call('isFloat', value);
    case 'string':
      return hasJsType(value, 'string');
    case 'array':
      return context.call('isArray', value);
    case 'object':
      return context.call('isObject', value);
    case 'iterable':
      return logical(context.call('isArray', value), '||', classMark(value, 'Traversable'));
    case 'callable':
      return classMark(value, 'Closure');
    case 'static':
      return context.hasThis ? binary(value, '===', THIS) : undefined;
    default:
      return undefined;
  }
}

/** Whether `type` is sure to take the value of `node`, which is known to be of type `known`. */
export function isAdmitted(
  context: Context,
  node: Expression | undefined,
  known: StaticType,
  type: TypeNode,
): boolean {
  if (isOnly(known, admittedKinds(type))) return true;
  if (node === undefined) return false;
  if (type.kind === 'nullableType') return isAdmitted(context, node, known, type.type);
  if (type.kind === 'keywordType') return type.name === 'static' && context.hasThis && isThis(node);
  if (type.kind !== 'classType') return false;
  const wanted = knownClassName(context, type.name.resolved);
  return wanted !== undefined && wanted === classOf(context, node);
}

/** A class that the value of `node` is an instance of. */
function classOf(context: Context, node: Expression): string | undefined {
  if (node.kind === 'new') {
    const written = node.class.kind === 'name' ? node.class.resolved : undefined;
    return written && knownClassName(context, written === 'static' ? 'self' : written);
  }
  if (node.kind !== 'variable') return undefined;
  if (isThis(node)) return context.hasThis ? knownClassName(context, 'self') : undefined;
  const local = context.scope.locals.get(node.name);
  const { type, default: initial, variadic } = local?.parameter ?? {};
  return local?.isAsPassed && type?.kind === 'classType' && initial === undefined && !variadic
    ? knownClassName(context, type.name.resolved)
    : undefined;
}
