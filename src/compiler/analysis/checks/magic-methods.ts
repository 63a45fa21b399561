/** The signatures that PHP demands of magic methods. */
import { isPublic } from '../../syntax/queries.js';
import type { Method } from '../../syntax/tree.js';
import { lowerCase } from '../reserved-names.js';
import type { Checks, Context } from './context.js';
import { allows, keywordType, printType } from './types.js';

interface Signature {
  /** The type that each parameter must accept. */
  parameters?: (string | undefined)[];
  /** The types that it may return. None means that it may not declare one. */
  returns?: string[];
  isStatic?: boolean;
  mayBeHidden?: boolean;
}

const SIGNATURES = new Map<string, Signature>([
  ['__construct', { returns: [], mayBeHidden: true }],
  ['__destruct', { parameters: [], returns: [], mayBeHidden: true }],
  ['__clone', { parameters: [], returns: ['void'], mayBeHidden: true }],
  ['__get', { parameters: ['string'] }],
  ['__set', { parameters: ['string', undefined], returns: ['void'] }],
  ['__unset', { parameters: ['string'], returns: ['void'] }],
  ['__isset', { parameters: ['string'], returns: ['true', 'false'] }],
  ['__call', { parameters: ['string', 'array'] }],
  ['__callstatic', { parameters: ['string', 'array'], isStatic: true }],
  ['__tostring', { parameters: [], returns: ['string'] }],
  ['__debuginfo', { parameters: [], returns: ['array', 'null'] }],
  ['__serialize', { parameters: [], returns: ['array'] }],
  ['__unserialize', { parameters: ['array'], returns: ['void'] }],
  ['__set_state', { parameters: ['array'], returns: ['object'], isStatic: true }],
  ['__invoke', {}],
  ['__sleep', { parameters: [], returns: ['array'] }],
  ['__wakeup', { parameters: [], returns: ['void'] }],
]);

function checkParameterCount(node: Method, count: number, method: string, context: Context): void {
  const parameters = node.parameters.filter(({ variadic }) => !variadic);
  if (parameters.length !== count) {
    const rule =
      count === 0 ? 'cannot take arguments' : `must take exactly ${count} argument${count === 1 ? '' : 's'}`;
    context.fail(`Method ${method} ${rule}`, node);
  }
  if (parameters.some(({ byReference }) => byReference))
    context.fail(`Method ${method} cannot take arguments by reference`, node);
}

function checkReturnType(node: Method, allowed: string[], method: string, context: Context): void {
  const type = context.routine.returnType;
  if (!type) return;
  if (allowed.length === 0) context.fail(`Method ${method} cannot declare a return type`, node);
  const isObject = (keyword: string): string => (keyword === 'static' ? 'object' : keyword);
  const returned = [...type.keywords, ...type.classes.map(() => 'object')].map(isObject);
  if (returned.some((keyword) => keyword !== 'never' && !allowed.includes(keyword))) {
    context.fail(`${method}: Return type must be ${printType(keywordType(...allowed))} when declared`, node);
  }
}

export const magicMethodExits: Checks = {
  method(node, context) {
    const signature = SIGNATURES.get(lowerCase(node.name));
    if (!signature) return;
    const { parameters, returns, isStatic = false, mayBeHidden } = signature;
    const method = `${context.owner.name}::${node.name}()`;
    if (parameters) checkParameterCount(node, parameters.length, method, context);
    if (node.modifiers.includes('static') !== isStatic)
      context.fail(`Method ${method} ${isStatic ? 'must' : 'cannot'} be static`, node);
    if (!mayBeHidden && !isPublic(node))
      context.reporter.warning(
        `The magic method ${method} must have public visibility`,
        node.span,
        'warning',
      );
    parameters?.forEach((required, index) => {
      const parameter = node.parameters[index];
      const type = context.routine.parameterTypes.get(parameter.name);
      if (required && type && !allows(type, required)) {
        context.fail(
          `${method}: Parameter #${index + 1} ($${parameter.name}) must be of type ${required} when declared`,
          node,
        );
      }
    });
    if (returns) checkReturnType(node, returns, method, context);
  },
};
