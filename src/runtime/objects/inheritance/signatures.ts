/** Whether a method can stand in for another, and how messages print the two. */
import type { Routine } from '../../functions/routine.js';
import type { Parameter } from '../../functions/signature.js';
import type { PhpClass } from '../class.js';
import type { Verdict } from './linkage.js';
import { every, isAbsolute, isMixed, isSubtype } from './subtyping.js';

export function hasSameSignature(child: Routine, parent: Routine): boolean {
  return child.text === parent.text && isAbsolute(child.text);
}

export function acceptsSameCalls(child: Routine, parent: Routine): Verdict {
  const [own, inherited] = [child.signature, parent.signature];
  if (own.required > inherited.required || (parent.returnsReference && !child.returnsReference)) return false;
  if (inherited.parameters.at(-1)?.variadic && !own.parameters.at(-1)?.variadic) return false;
  const longer = own.parameters.length > inherited.parameters.length ? own : inherited;
  return every([...longer.parameters.keys()], (position) => {
    const [given, taken] = [parent.parameterFor(position), child.parameterFor(position)];
    if (given === undefined) return true;
    if (taken === undefined || taken.byReference !== given.byReference) return false;
    if (taken.type === null || isMixed(taken.type)) return true;
    return given.type !== null && isSubtype(given.type, taken.type);
  });
}

export function returnsSubtype(child: Routine, parent: Routine): Verdict {
  const [own, inherited] = [child.signature.returnType, parent.signature.returnType];
  return inherited === null || (own !== null && isSubtype(own, inherited));
}

export function describeMethod(method: Routine, owner = method.owner!): string {
  const { parameters, returnType } = method.signature;
  const list = parameters.map((parameter) => describeParameter(parameter, method)).join(', ');
  const head = `${method.returnsReference ? '& ' : ''}${owner.displayName}::${method.name}`;
  return `${head}(${list})${returnType === null ? '' : `: ${returnType}`}`;
}

function describeParameter(parameter: Parameter, { file, owner }: Routine): string {
  const { type, byReference, variadic, name, defaultText } = parameter;
  const head = `${type === null ? '' : `${type} `}${byReference ? '&' : ''}${variadic ? '...' : ''}$${name}`;
  if (defaultText === undefined) return head;
  return `${head} = ${file === null ? defaultText.replace(/^(?:\?|UNKNOWN)$/, '<default>') : abbreviate(defaultText, owner!)}`;
}

function abbreviate(defaultText: string, owner: PhpClass): string {
  if (defaultText === 'self::class') return quote(owner.name);
  if (defaultText === 'parent::class' && owner.parent !== null) return quote(owner.parent.name);
  if (defaultText[0] !== "'") return defaultText === 'Array' ? '[...]' : defaultText;
  return quote(defaultText.slice(1, -1).replace(/\\(.)/gs, '$1'));
}

function quote(text: string): string {
  return `'${text.slice(0, 10)}${text.length > 10 ? '...' : ''}'`;
}
