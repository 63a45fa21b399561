import { ENUM_FORBIDDEN_METHODS } from '../../../runtime/objects/enum-rules.js';
import type { Checks } from './context.js';
import { declareConstant } from './members.js';
import { checkType, printType } from './types.js';

export const enumExits: Checks = {
  class(node, context) {
    if (node.form !== 'enum') return;
    const { name, members } = context.owner;
    const declares = (method: string): boolean => members.has(`${method.toLowerCase()}()`);
    const provided = (node.backingType ? ['cases', 'from', 'tryfrom'] : ['cases']).find(declares);
    if (provided) context.fail(`Cannot redeclare ${name}::${provided}()`, node);
    const magic = ENUM_FORBIDDEN_METHODS.find(declares);
    if (magic) context.fail(`Enum ${name} cannot include magic method ${magic}`, node);
  },
};

export const enumChecks: Checks = {
  class(node, context) {
    if (!node.backingType) return;
    const type = printType(checkType(node.backingType, node, context));
    if (type !== 'int' && type !== 'string')
      context.fail(`Enum backing type must be int or string, ${type} given`, node);
  },

  enumCase(node, context) {
    const { node: owner, name } = context.owner;
    if (owner.form !== 'enum') context.fail('Case can only be used in enums', node);
    if (owner.backingType && !node.value)
      context.fail(`Case ${node.name} of backed enum ${name} must have a value`, node);
    if (!owner.backingType && node.value)
      context.fail(`Case ${node.name} of non-backed enum ${name} must not have a value`, node);
    declareConstant(node, context);
  },
};
