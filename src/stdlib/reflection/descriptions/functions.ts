import { lowerCase, Modifier, visibilityName } from '../../../runtime/index.js';
import { hasDefault, parameterDefault } from '../defaults.js';
import { extensionOfRoutine } from '../extension-names.js';
import { modifierNames } from '../modifiers.js';
import { isDeprecated } from '../reflector.js';
import {
  isOptional,
  parametersOf,
  prototypeOf,
  scopeOfFunction,
  type FunctionSubject,
  type ParameterSubject,
} from '../subjects.js';
import { typeText } from '../types.js';
import { describeValue, docCommentLine } from './values.js';

function describeDefault(subject: ParameterSubject): string {
  if (!hasDefault(subject)) return '<default>';
  const { file, details } = subject.of.routine;
  if (file === null) return subject.parameter.defaultText!;
  return details.defaultTexts?.[subject.position] ?? describeValue(parameterDefault(subject));
}

export function describeParameter(subject: ParameterSubject): string {
  const { type, byReference, variadic, name } = subject.parameter;
  const optional = isOptional(subject);
  const declaration = `${type ? `${typeText(type)} ` : ''}${byReference ? '&' : ''}${variadic ? '...' : ''}$${name}`;
  const initial = optional && !variadic ? ` = ${describeDefault(subject)}` : '';
  return `Parameter #${subject.position} [ <${optional ? 'optional' : 'required'}> ${declaration}${initial} ]`;
}

/** What goes between the angle brackets. */
function describeOrigin({ routine, foundIn }: FunctionSubject): string {
  const { owner, file } = routine;
  const key = lowerCase(routine.name);
  const extension = extensionOfRoutine(routine);
  let text =
    (file === null ? 'internal' : 'user') +
    (isDeprecated(routine.details) ? ', deprecated' : '') +
    (extension ? `:${extension}` : '');
  if (foundIn === undefined) return text;
  const overwritten = owner!.parent?.methods.get(key);
  if (owner !== foundIn) text += `, inherits ${owner!.name}`;
  else if (overwritten !== undefined && !(overwritten.flags & Modifier.private))
    text += `, overwrites ${overwritten.owner!.name}`;
  const prototype = prototypeOf(foundIn, key);
  if (prototype !== undefined) text += `, prototype ${prototype.owner!.name}`;
  return key === '__construct' ? `${text}, ctor` : text;
}

function describeBoundVariables({ routine: { details } }: FunctionSubject, indent: string): string {
  const names = [...(details.uses ?? []), ...(details.statics ?? []).map(([name]) => name)];
  if (names.length === 0) return '';
  const lines = names.map((name, position) => `${indent}    Variable #${position} [ $${name} ]\n`);
  return `\n${indent}- Bound Variables [${names.length}] {\n${lines.join('')}${indent}}\n`;
}

export function describeFunction(subject: FunctionSubject, indent = ''): string {
  const { routine, closure } = subject;
  const { flags, file, line, details, signature } = routine;
  const isMethod = scopeOfFunction(subject) !== null;
  const inner = `${indent}  `;
  const words = [
    `<${describeOrigin(subject)}>`,
    ...modifierNames(flags, ['abstract', 'final', 'static']),
    isMethod ? `${visibilityName(flags)} method` : 'function',
    (routine.returnsReference ? '&' : '') + routine.name,
  ];
  let text = docCommentLine(details.docComment, indent);
  text += `${indent}${closure ? 'Closure' : isMethod ? 'Method' : 'Function'} [ ${words.join(' ')} ] {\n`;
  if (file !== null) text += `${inner}@@ ${file.path} ${line} - ${details.endLine ?? line}\n`;
  if (closure !== undefined) text += describeBoundVariables(subject, inner);
  if (file === null || signature.parameters.length > 0 || signature.returnType !== null) {
    const lines = parametersOf(subject).map((parameter) => `${inner}  ${describeParameter(parameter)}\n`);
    text += `\n${inner}- Parameters [${lines.length}] {\n${lines.join('')}${inner}}\n`;
  }
  if (signature.returnType !== null)
    text += `${inner}- ${signature.tentative ? 'Tentative return' : 'Return'} [ ${typeText(signature.returnType)} ]\n`;
  return `${text}${indent}}\n`;
}
