/** The attributes that make a use of a declaration report something. */
import { frame, runInScope, userFrame } from '../functions/frames.js';
import { calleeName } from '../functions/arguments.js';
import type { Annotations } from '../functions/routine.js';
import type { PhpClass } from '../objects/class.js';
import { toString } from '../values/conversion.js';
import { E_USER_DEPRECATED } from './levels.js';
import { report, type Location } from './reporting.js';

/** Reports the use of `what` if it has `#[\Deprecated]`. */
export function reportDeprecatedUse(
  what: string,
  { attributes }: Annotations,
  scope: PhpClass | null,
  location?: Location,
): void {
  const attribute = attributes?.find(({ name }) => name.toLowerCase() === 'deprecated');
  if (attribute === undefined) return;
  const values = attribute.arguments && runInScope(scope, 0, attribute.arguments);
  const message = toString(values?.get(0) ?? values?.get('message') ?? '');
  const since = toString(values?.get(1) ?? values?.get('since') ?? '');
  report(
    E_USER_DEPRECATED,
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
    file: caller.routine.file!.path,
    line: caller.line,
  });
}
