/** The attributes that make a use of a declaration report something. */
import { mapOf } from '../arrays/literals.js';
import { callWithArray } from '../functions/argument-lists.js';
import type { BuiltinBody } from '../functions/builtin.js';
import { methodCallee, resolveCallable } from '../functions/callable.js';
import { runInScope, scopeOf, stack, switchFrame } from '../functions/frames.js';
import { calleeName } from '../functions/arguments.js';
import { Routine, type Annotations, type AttributeUse, type SourceFile } from '../functions/routine.js';
import type { PhpClass } from '../objects/class.js';
import { instantiate } from '../objects/instantiation.js';
import { requireClass } from '../objects/lookup.js';
import { PhpObject } from '../objects/object.js';
import { property } from '../objects/property-reads.js';
import { toString } from '../values/conversion.js';
import { dereference } from '../values/reference.js';
import type { Slot } from '../values/value.js';
import { E_USER_DEPRECATED, E_USER_WARNING, E_WARNING } from './levels.js';
import { deprecate, report } from './reporting.js';

/** A constant may be its own message. */
const evaluating = new Set<AttributeUse>();

function attributeNamed({ attributes }: Annotations, key: string): AttributeUse | undefined {
  return attributes?.find(({ name }) => name.toLowerCase() === key);
}

/** The properties that the attribute's constructor sets, after checking them by the strictness of `file`. */
function propertiesOf(
  attribute: AttributeUse,
  scope: PhpClass | null,
  file?: SourceFile | null,
): (name: string) => string {
  if (attribute.arguments === undefined) return () => '';
  const build = (): PhpObject => {
    const object = instantiate(requireClass(attribute.name));
    callWithArray(methodCallee(object, '__construct'), attribute.arguments!());
    return object;
  };
  evaluating.add(attribute);
  try {
    const object = runInScope(scope, 0, build, file);
    return (name) => toString(property(object, name));
  } finally {
    evaluating.delete(attribute);
  }
}

/** Reports the use of `what` if it has `#[\Deprecated]`. */
export function reportDeprecatedUse(
  what: string,
  annotations: Annotations,
  scope: PhpClass | null,
  file?: SourceFile | null,
): void {
  const attribute = attributeNamed(annotations, 'deprecated');
  if (attribute === undefined || evaluating.has(attribute)) return;
  const [since, message] = ['since', 'message'].map(propertiesOf(attribute, scope, file));
  report(E_USER_DEPRECATED, `${what} is deprecated${since && ` since ${since}`}${message && `, ${message}`}`);
}

/** The first statement of a deprecated function. PHP reports it before the call starts. */
export function reportDeprecatedCall(): void {
  const own = stack.top;
  const { routine } = own;
  const what = `${scopeOf(own) === null ? 'Function' : 'Method'} ${calleeName()}()`;
  const caller = own.caller!;
  caller.callee = null;
  switchFrame(caller);
  reportDeprecatedUse(what, routine.details, scopeOf(own), routine.file);
  switchFrame((caller.callee = own));
}

/** The arguments of a call whose result is dropped, after the warning of a callee with `#[\NoDiscard]`. */
export function discarding(callee: { routine: Routine }, ...values: Slot[]): Slot[] {
  const forwards = callee.routine.file === null && /^call_user_func/.test(callee.routine.name);
  const target = forwards ? resolveCallable(dereference(values[0])) : callee;
  if (typeof target === 'string') return values;
  const { details, owner, file, forwardsTo, fullName } = target.routine;
  const attribute = attributeNamed(details, 'nodiscard');
  if (attribute === undefined) return values;
  const message = propertiesOf(attribute, owner, file)('message');
  report(
    (forwardsTo?.file ?? file) === null ? E_WARNING : E_USER_WARNING,
    `The return value of ${owner === null ? 'function' : 'method'} ${fullName}() should either be used or intentionally ignored by casting it as (void)${message && `, ${message}`}`,
  );
  return values;
}

/** The body of a built-in function or method that has `#[\Deprecated]`. `implement` passes the attribute on to reflection. */
export function deprecatedBuiltin<Code extends BuiltinBody>(
  since: string,
  message: string,
  body: Code,
): Code {
  function reporting(this: never, ...values: never[]): ReturnType<BuiltinBody> {
    const kind = stack.top.routine.owner === null ? 'Function' : 'Method';
    deprecate(`${kind} ${calleeName()}() is deprecated since ${since}${message && `, ${message}`}`);
    return body.apply(this, values);
  }
  const attribute = {
    name: 'Deprecated',
    arguments: () => mapOf(Object.entries(message ? { since, message } : { since })),
  };
  return Object.assign(reporting as Code, { attributes: [attribute] });
}
