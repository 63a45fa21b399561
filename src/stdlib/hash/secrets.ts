import { hideSecrets, type Body, type PhpArray } from '../../runtime/index.js';
import { SensitiveParameterValueClass } from '../core/attributes.js';

/** Marks the parameters at `positions` as `#[\SensitiveParameter]`, which keeps their values out of traces. */
export function withSecrets(positions: number[], body: Body): Body {
  Object.assign(body.routine.details, {
    parameterAttributes: Object.fromEntries(
      positions.map((position) => [position, [{ name: 'SensitiveParameter' }]]),
    ),
    concealer: (traced: PhpArray) => hideSecrets(body.routine, traced, SensitiveParameterValueClass()),
  });
  return body;
}
