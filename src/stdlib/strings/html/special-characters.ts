import { builtin } from '../../../runtime/index.js';
import { charsetNamed } from './charsets.js';
import { DEFAULT_FLAGS } from './document-types.js';
import { escapeHtml } from './escaping.js';
import { referenceLength } from './existing-references.js';
import { specialCharacter, unescapeHtml } from './unescaping.js';

export const htmlspecialchars = builtin(
  'htmlspecialchars(string $string, int $flags = ENT_QUOTES | ENT_SUBSTITUTE | ENT_HTML401, ?string $encoding = null, bool $double_encode = true): string',
  (text: string, flags: number = DEFAULT_FLAGS, encoding: string | null, encodesTwice: boolean): string =>
    escapeHtml(text, flags, charsetNamed(encoding), {
      keptLength: encodesTwice ? undefined : referenceLength,
    }),
);

/** Only `$double_encode` needs the names of the entities, which weigh more than most programs. */
export const htmlspecialchars$short = builtin(
  'htmlspecialchars(string $string, int $flags = ENT_QUOTES | ENT_SUBSTITUTE | ENT_HTML401, ?string $encoding = null): string',
  (text: string, flags: number = DEFAULT_FLAGS, encoding: string | null): string =>
    escapeHtml(text, flags, charsetNamed(encoding), {}),
);

export const htmlspecialchars_decode = builtin(
  'htmlspecialchars_decode(string $string, int $flags = ENT_QUOTES | ENT_SUBSTITUTE | ENT_HTML401): string',
  (text: string, flags: number = DEFAULT_FLAGS): string =>
    unescapeHtml(text, flags, specialCharacter, (character) =>
      /["&'<>]/.test(character) ? character : undefined,
    ),
);
