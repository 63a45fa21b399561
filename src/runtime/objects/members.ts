/** Declarations of members, each written as PHP: `private readonly int $count`. */
import { Routine, type Annotations, type RoutineDetails } from '../functions/routine.js';
import { Type } from '../functions/type.js';
import type { Initializer, Members, Property } from './class.js';
import { fieldKey } from './member-keys.js';
import { ClassFlag, Modifier, parseModifiers, SET_VISIBILITY } from './modifiers.js';

function parseMember(
  members: Members,
  declaration: string,
): { name: string; flags: number; type: Type | null } {
  const [flags, rest] = parseModifiers(declaration);
  const space = rest.lastIndexOf(' ');
  const type = space < 0 ? null : new Type(rest.slice(0, space), members.self);
  return { name: rest.slice(space + 1).replace('$', ''), flags, type };
}

export function declareMethod(
  members: Members,
  line: number,
  signature: string,
  details?: RoutineDetails,
): Routine {
  const method = new Routine(signature, members.file, line, details, members.self);
  if (members.self.flags & ClassFlag.interface) method.flags |= Modifier.abstract;
  members.methods.push(method);
  return method;
}

export function declareProperty(
  members: Members,
  line: number,
  declaration: string,
  initial?: Initializer,
  annotations?: Annotations,
): Property {
  const { self } = members;
  const { name, flags, type } = parseMember(members, declaration);
  const defaultsToNull = type === null && !(flags & (Modifier.virtual | Modifier.promoted));
  const property: Property = {
    name,
    flags,
    type,
    line,
    owner: self,
    root: self,
    key: fieldKey(name, flags, self.tag),
    initial: initial === undefined && defaultsToNull ? null : initial,
    presetByLayout: false,
    ...annotations,
  };
  if (flags & Modifier.readonly && flags & Modifier.public && !(flags & SET_VISIBILITY)) {
    property.flags |= Modifier['protected(set)'];
  }
  if (flags & Modifier['private(set)']) property.flags |= Modifier.final;
  if (self.flags & ClassFlag.interface) property.flags |= Modifier.abstract;
  members.properties.push(property);
  return property;
}

export function declareHook(
  members: Members,
  property: Property,
  line: number,
  signature: string,
  details?: RoutineDetails,
): Routine {
  const hook = new Routine(signature, members.file, line, details, members.self);
  hook.hooked = property;
  return (property[hook.name.endsWith('get') ? 'get' : 'set'] = hook);
}

export function declareClassConstant(
  members: Members,
  line: number,
  declaration: string,
  initial: Initializer,
  annotations?: Annotations,
): void {
  const { name, flags, type } = parseMember(members, declaration);
  members.constants.push({
    name,
    flags: flags & ~Modifier.static,
    // No constant is static, so that word is its type.
    type: flags & Modifier.static ? new Type('static', members.self) : type,
    line,
    owner: members.self,
    initial,
    ...annotations,
  });
}
