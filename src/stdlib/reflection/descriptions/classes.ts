import { ClassFlag, Closure, kindName, Modifier, type PhpClass } from '../../../runtime/index.js';
import { extensionOfClass } from '../extension-names.js';
import {
  declaredProperties,
  dynamicNames,
  hasAbstractMembers,
  isInvoker,
  isIterable,
  methodsOf,
  type ClassSubject,
} from '../subjects.js';
import { describeFunction } from './functions.js';
import { describeCase, describeConstant, describeProperty } from './members.js';
import { docCommentLine } from './values.js';

const INDENT = '    ';

function describeHeader(phpClass: PhpClass): string {
  const { flags, file, parent, interfaces, backingType } = phpClass;
  const kind = kindName(phpClass);
  const words = [file === null ? `<internal:${extensionOfClass(phpClass)}>` : '<user>'];
  const hasHooks = phpClass.fields.some(({ get, set }) => get ?? set);
  if (kind !== 'interface' && (isIterable(phpClass) || hasHooks)) words.push('<iterateable>');
  if (kind === 'class') {
    if (flags & ClassFlag.abstract || hasAbstractMembers(phpClass)) words.push('abstract');
    words.push(...(['final', 'readonly'] as const).filter((name) => flags & ClassFlag[name]));
  }
  words.push(kind, phpClass.displayName + (backingType ? `: ${backingType}` : ''));
  if (parent !== null) words.push('extends', parent.name);
  if (interfaces.length > 0)
    words.push(
      kind === 'interface' ? 'extends' : 'implements',
      interfaces.map(({ name }) => name).join(', '),
    );
  return words.join(' ');
}

function section(title: string, items: string[], separator = ''): string {
  return `\n  - ${title} [${items.length}] {\n${items.join(separator)}  }\n`;
}

export function describeClass(subject: ClassSubject): string {
  const { phpClass, object } = subject;
  const { file, line, annotations } = phpClass;
  const constants = [...phpClass.constants.values()];
  const properties = (staticFlag: number): string[] =>
    declaredProperties(phpClass)
      .filter(({ flags }) => (flags & Modifier.static) === staticFlag)
      .map((property) => describeProperty(property, INDENT));
  const methods = (staticFlag: number): string[] =>
    methodsOf(subject)
      .filter(
        ({ routine: { flags, owner } }) =>
          (flags & Modifier.static) === staticFlag && (owner === phpClass || !(flags & Modifier.private)),
      )
      .filter(({ routine }) => object instanceof Closure || !isInvoker(routine))
      .map((method) => describeFunction(method, INDENT));
  const kind = kindName(phpClass);
  const title = object === undefined ? kind[0].toUpperCase() + kind.slice(1) : 'Object of class';
  let text = `${docCommentLine(annotations.docComment, '')}${title} [ ${describeHeader(phpClass)} ] {\n`;
  if (file !== null) text += `  @@ ${file.path} ${line}-${annotations.endLine ?? line}\n`;
  const cases = constants.filter(({ flags }) => flags & Modifier.case);
  if (cases.length > 0)
    text += section(
      'Enum cases',
      cases.map((constant) => describeCase(constant, INDENT)),
    );
  text += section(
    'Constants',
    constants
      .filter(({ flags }) => !(flags & Modifier.case))
      .map((constant) => describeConstant(constant, INDENT)),
  );
  text += section('Static properties', properties(Modifier.static));
  text += section('Static methods', methods(Modifier.static), '\n');
  text += section('Properties', properties(0));
  if (object !== undefined)
    text += section(
      'Dynamic properties',
      dynamicNames(subject).map((name) => describeProperty(name, INDENT)),
    );
  return `${text}${section('Methods', methods(0), '\n')}}\n`;
}
