/** The attributes that make a use of a declaration report something. */
import { mapOf } from '../arrays/literals.js';
import type { BuiltinBody } from '../functions/builtin.js';
import { frame, runInScope, userFrame } from '../functions/frames.js';
import { calleeName } from '../functions/arguments.js';
import type { Annotations, AttributeUse } from '../functions/routine.js';
import type { PhpClass } from '../objects/class.js';
import { toString } from '../values/conversion.js';
import { E_DEPRECATED, E_USER_DEPRECATED } from './levels.js';
import { deprecate, report, type Location } from './reporting.js';

/** A constant may be its own message. */
const evaluating = new Set<AttributeUse>();

/** Reports the use of `what` if it has `#[\Deprecated]`. */
export function reportDeprecatedUse(
  what: string,
  { attributes }: Annotations,
  scope: PhpClass | null,
  location?: Location,
): void {
  const attribute = attributes?.find(({ name }) => name.toLowerCase() === 'deprecated');
  if (attribute === undefined || evaluating.has(attribute)) return;
  let values;
  evaluating.add(attribute);
  try {
    values = attribute.arguments && runInScope(scope, 0, attribute.arguments);
  } finally {
    evaluating.delete(attribute);
  }
  const message = toString(values?.get(0) ?? values?.get('message') ?? '');
  const since = toString(values?.get(1) ?? values?.get('since') ?? '');
  report(
    scope?.file === null ? E_DEPRECATED : E_USER_DEPRECATED,
    `${what} is deprecated${since && ` since ${since}`}${message && `, ${message}`}`,
    location,
  );
}

/** The first statement of a deprecated function. */
export function reportDeprecatedCall(): void {
  const { routine } = frame;
  const caller = userFrame(frame.caller!);
  const what = `${routine.owner === null ? 'Function' : 'Method'} ${calleeName()}()`;
  reportDeprecatedUse(what, routine.details, routine.owner, {
    file: caller.routine.file?.path ?? 'Unknown',
    line: caller.line,
  });
}

/** The body of a built-in function or method that has `#[\Deprecated]`. `implement` passes the attribute on to reflection. */
export function deprecatedBuiltin<Code extends BuiltinBody>(
  since: string,
  message: string,
  body: Code,
): Code {
  function reporting(this: never, ...values: never[]): ReturnType<BuiltinBody> {
    const kind = frame.routine.owner === null ? 'Function' : 'Method';
    deprecate(`${kind} ${calleeName()}() is deprecated since ${since}${message && `, ${message}`}`);
    return body.apply(this, values);
  }
  const attribute = {
    name: 'Deprecated',
    arguments: () => mapOf(Object.entries(message ? { since, message } : { since })),
  };
  return Object.assign(reporting as Code, { attributes: [attribute] });
}
