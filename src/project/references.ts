/** Whatever in a file may lead to another file: includes, data files and the names of classes. */
import type { Span } from '../compiler/diagnostics/diagnostic.js';
import type { Expression, Include, Node, Program } from '../compiler/syntax/tree.js';
import { traverse } from '../compiler/syntax/walk.js';
import { lowerCase } from '../runtime/values/text.js';
import { bindingKey } from './patterns.js';
import { calledName } from './tree-queries.js';

/** An expression, with the namespace that it stands in. */
export interface Site {
  readonly value: Expression;
  readonly namespace: string;
}

export interface IncludeSite extends Site {
  readonly form: Include['form'];
  readonly span: Span;
  /** It runs whenever its file does. */
  readonly isCertain: boolean;
  readonly isInFunction: boolean;
  readonly isResultUsed: boolean;
}

export class References {
  readonly includes: IncludeSite[] = [];
  /** The paths given to functions that read files. */
  readonly reads: Site[] = [];
  /** What is given to `set_include_path`. */
  readonly includePaths: Site[] = [];
  /** Strings put together at run time, which may be the names of classes. */
  readonly computedStrings: Site[] = [];
  /** The classes and functions that it names, and the words of its strings. Names have one byte per character. */
  readonly names = new Set<string>();
  /** The same for each function, by its lower-case name. They count only once that name does. */
  readonly namesInFunctions = new Map<string, string[]>();
  readonly bindings = new Map<string, (Expression | null)[]>();
  registersAutoloader = false;
  evaluates = false;
}

const FILE_READERS = new Set([
  ...['file_get_contents', 'file', 'fopen', 'readfile', 'parse_ini_file', 'md5_file', 'sha1_file'],
  ...['filesize', 'glob'],
]);

export function findReferences(program: Program): References {
  const found = new References();
  const ancestors: Node[] = [];
  const keys: string[] = [];
  let namespace = '';

  function mention(...names: string[]): void {
    if (ancestors.slice(-4).some((node) => calledName(node) === 'function_exists')) return;
    const owner = ancestors.find(({ kind }) => kind === 'function');
    for (const name of names) {
      if (owner?.kind === 'function') append(found.namesInFunctions, lowerCase(owner.name), name);
      else found.names.add(name);
    }
  }

  function bind(target: Node | undefined, value: Expression | null): void {
    while (target?.kind === 'element') target = target.base;
    const key = target && bindingKey(target);
    if (key !== undefined) append(found.bindings, key, value);
  }

  function noteCall(name: string | undefined, [first, second]: Expression[]): void {
    if (first === undefined) return;
    found.registersAutoloader ||= name === 'spl_autoload_register';
    if (name === 'set_include_path') found.includePaths.push({ value: first, namespace });
    else if (name === 'sprintf')
      found.computedStrings.push({ value: ancestors.at(-1) as Expression, namespace });
    else if (FILE_READERS.has(name!)) found.reads.push({ value: first, namespace });
    else if (name === 'define' && first.kind === 'literal' && second !== undefined)
      append(found.bindings, String(first.value).replace(/.*\\/, ''), second);
  }

  function note(node: Node, parent: Node | undefined): void {
    ancestors.push(node);
    switch (node.kind) {
      case 'namespace':
        return void (namespace = node.name);
      case 'name':
        if (mayLoad(parent!)) mention(node.resolved, node.fallback ?? node.resolved);
        return;
      case 'literal':
        if (typeof node.value !== 'string') return;
        if (parent?.kind === 'arrayItem' && parent.key === node) keys.push(...namesIn(node.value));
        else mention(...namesIn(node.value));
        return;
      case 'binary':
      case 'interpolation':
        if (parent?.kind !== 'binary' && (node.kind !== 'binary' || node.operator === '.'))
          found.computedStrings.push({ value: node, namespace });
        return;
      case 'eval':
        return void (found.evaluates = true);
      case 'include':
        return void found.includes.push({
          value: node.operand,
          namespace,
          form: node.form,
          span: node.span,
          isCertain: ancestors.every(({ kind }) => /^(?:program|namespace|expression|include)$/.test(kind)),
          isInFunction: ancestors.some(({ kind }) => /^(?:function|method|closure)$/.test(kind)),
          isResultUsed: parent?.kind !== 'expression',
        });
      case 'call':
        return noteCall(
          calledName(node),
          node.arguments.map(({ value }) => value),
        );
      case 'assign':
      case 'coalesceAssign':
        return bind(node.target, node.value);
      case 'compoundAssign':
        return bind(node.target, { ...node, kind: 'binary', left: node.target, right: node.value });
      case 'foreach':
        bind(node.key, null);
        return bind(node.value, node.subject);
      case 'parameter':
        return bind(node, null);
      case 'static':
        return node.initial && bind(node.variable, node.initial);
      case 'propertyDeclaration':
        return node.default && bind(node, node.default);
      case 'const':
      case 'classConstantDeclaration':
        return bind(node, node.value);
    }
  }

  traverse(program, note, () => void ancestors.pop());
  // An autoloader's class map names every class that it can load, and uses none.
  if (!found.registersAutoloader) for (const name of keys) found.names.add(name);
  return found;
}

/** `instanceof` and `catch` load nothing. A type may, when PHP checks a method against its parent's. */
function mayLoad(parent: Node): boolean {
  return parent.kind !== 'constant' && parent.kind !== 'instanceof' && parent.kind !== 'catch';
}

/** A whole string may name a class. Inside longer text, such as code for `eval`, only a qualified name counts. */
function namesIn(value: string): string[] {
  const whole = /^\\?([\w\\\x80-\xff]+)(?:(?:::|@)\w+)?$/.exec(value);
  if (whole !== null) return [whole[1]];
  return value.includes('\\') ? (value.match(/\b\w+(?:\\\w+)+/g) ?? []) : [];
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}
