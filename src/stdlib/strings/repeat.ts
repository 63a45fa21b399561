import { argumentError, builtin } from '../../runtime/index.js';

export const str_repeat = builtin(
  'str_repeat(string $string, int $times): string',
  (text: string, times: number): string => {
    if (times < 0) throw argumentError(1, 'must be greater than or equal to 0');
    return text.repeat(times);
  },
);
