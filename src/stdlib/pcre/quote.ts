import { builtin } from '../../runtime/index.js';

const SPECIAL = '.\\+*?[^$(){}=!><|:-#]';

export const preg_quote = builtin(
  'preg_quote(string $str, ?string $delimiter = null): string',
  (text: string, delimiter: string | null): string => {
    let quoted = '';
    for (const character of text) {
      if (character === '\0') quoted += '\\000';
      else
        quoted += SPECIAL.includes(character) || character === delimiter?.[0] ? '\\' + character : character;
    }
    return quoted;
  },
);
