/** The default values of parameters. */
import {
  bitOr,
  classConstant,
  classFrom,
  constant,
  float,
  isConstantDefined,
  multiply,
  PhpArray,
  type Value,
} from '../../runtime/index.js';
import { runAt } from './declaration-site.js';
import { failure, shortName } from './reflector.js';
import { isInvoker, isOptional, siteOfFunction, type ParameterSubject } from './subjects.js';

export function hasDefault(subject: ParameterSubject): boolean {
  const { defaultText } = subject.parameter;
  const { routine } = subject.of;
  if (defaultText === undefined || !isOptional(subject)) return false;
  return routine.file !== null || (defaultText !== 'UNKNOWN' && !isInvoker(routine));
}

function defaultText(subject: ParameterSubject): string {
  if (hasDefault(subject))
    return subject.of.routine.details.defaultTexts?.[subject.position] ?? subject.parameter.defaultText!;
  throw failure('Internal error: Failed to retrieve the default value');
}

export function parameterDefault(subject: ParameterSubject): Value {
  const text = defaultText(subject);
  const initial = subject.of.routine.details.defaults?.[subject.position];
  if (initial === undefined) return evaluateText(text);
  return typeof initial === 'function' ? runAt(siteOfFunction(subject.of), initial) : initial;
}

/** The name of the constant that is the whole default, if one is. */
export function defaultConstantName(subject: ParameterSubject): string | null {
  const text = defaultText(subject);
  const isName = /^\\?[a-z_\x80-\xff][\w\\\x80-\xff]*(?:::[\w\x80-\xff]+)?$/i.test(text);
  return isName && !/^(?:null|true|false)$|::class$/i.test(text) ? text.replace(/^\\/, '') : null;
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', v: '\v', f: '\f', e: '\x1b' };

function unescape(_: string, escape: string): string {
  if (/^x../.test(escape)) return String.fromCharCode(parseInt(escape.slice(1), 16));
  return /^\d/.test(escape) ? String.fromCharCode(parseInt(escape, 8)) : (ESCAPES[escape] ?? escape);
}

/** A default as a built-in's signature writes it: a literal, a constant, or several joined by `|` or `*`. */
function evaluateText(text: string): Value {
  if (text[0] === '"') return text.slice(1, -1).replace(/\\(x[\da-f]{2}|[0-7]{1,3}|.)/gi, unescape);
  if (text[0] === "'") return text.slice(1, -1).replace(/\\([\\'])/g, '$1');
  if (text === '[]') return new PhpArray();
  if (text.includes('|'))
    return text
      .split(/ ?\| ?/)
      .map(evaluateText)
      .reduce(bitOr);
  if (text.includes(' * ')) return text.split(' * ').map(evaluateText).reduce(multiply);
  if (/^0[0-7]+$/.test(text)) return parseInt(text, 8);
  if (/^-?\d/.test(text)) return text.includes('.') ? float(Number(text)) : Number(text);
  const [owner, name] = text.split('::');
  if (name === undefined) return constant(isConstantDefined(owner) ? owner : shortName(owner));
  return name === 'class' ? owner : classConstant(classFrom(owner), name);
}
