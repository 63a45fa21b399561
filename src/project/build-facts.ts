/** Proves, from the text of a whole program, the facts of `runtime/build-facts.ts`. */
import { isThis } from '../compiler/analysis/callees.js';
import { builtinFunction } from '../compiler/manifest/index.js';
import type { Node, Program } from '../compiler/syntax/tree.js';
import { anyNode, calledName, isPositional } from './tree-queries.js';

export interface Circumstances {
  /** Whether the programs are all the code that can run. */
  readonly isClosed: boolean;
  /** If so, any built-in may be given any argument. */
  readonly callsByName: boolean;
  readonly ini: Readonly<Record<string, string>>;
}

/** `PHLOWER_CLASSLESS` is only a hope here, which the bundler puts to the test. */
export function buildFacts(
  programs: readonly Program[],
  { isClosed, callsByName, ini }: Circumstances,
): Record<string, boolean> {
  const never = (test: (node: Node) => boolean): boolean => isClosed && !anyNode(programs, test);
  const setsEncoding = Object.keys(ini).some((name) => /encoding|charset/.test(name));
  return {
    PHLOWER_CLASSLESS: never((node) => node.kind === 'class' || namesClosureMethod(node)),
    PHLOWER_PLAIN_CLOSURES: !callsByName && never(namesClosureMethod),
    PHLOWER_PLAIN_CALLS: never((node) => /^__call(?:static)?$/i.test(declaredMethodName(node))),
    PHLOWER_PLAIN_PARAMETERS: never((node) => node.kind === 'parameter' && node.attributes.length > 0),
    PHLOWER_PLAIN_PROPERTIES: never(interceptsProperties),
    PHLOWER_UTF8_ONLY: !callsByName && !setsEncoding && never(namesOtherEncoding),
  };
}

const CLOSURE_METHOD = /(?:^|::)(?:__invoke|call|bind|bindTo|fromCallable|getCurrent)$/i;

function namesClosureMethod(node: Node): boolean {
  if (node.kind === 'literal') return CLOSURE_METHOD.test(String(node.value));
  if (node.kind !== 'methodCall' && node.kind !== 'staticCall')
    return calledName(node) === 'get_class_methods';
  if (typeof node.name === 'string') return CLOSURE_METHOD.test(node.name);
  // `$this` is a closure only once it has been bound to one.
  return node.kind === 'staticCall' || !isThis(node.object);
}

function declaredMethodName(node: Node): string {
  return (node.kind === 'method' ? node.name : node.kind === 'traitAlias' ? node.alias : undefined) ?? '';
}

function interceptsProperties(node: Node): boolean {
  return node.kind === 'hook' || /^__(?:get|set|isset|unset)$/i.test(declaredMethodName(node));
}

const TAKES_ENCODING = /^(?:mb_|iconv|html|get_html|ob_iconv|ini_(?:set|alter)$)/;

function namesOtherEncoding(node: Node): boolean {
  const name = calledName(node) ?? '';
  const builtin = TAKES_ENCODING.test(name) ? builtinFunction(name) : undefined;
  if (builtin === undefined || node.kind !== 'call') return false;
  const position = builtin.parameters.indexOf('encoding');
  if (position < 0 || !isPositional(node) || /^mb_(?:http|detect|encoding|preferred)/.test(name)) return true;
  const given = node.arguments.at(position)?.value;
  return given !== undefined && !(given.kind === 'literal' && /^(?:utf-8|UTF-8)$/.test(String(given.value)));
}
