import {
  argumentError,
  builtin,
  complain,
  listOf,
  mapOf,
  realm,
  type PhpArray,
  type Value,
} from '../../runtime/index.js';
import { detectsStrictly } from './detection.js';
import { currentLanguage, detectOrder, encodingList, findLanguage } from './encoding-lists.js';
import { isScalarValue, mimeName, type Encoding } from './encodings/encoding.js';
import { allEncodings } from './encodings/registry.js';
import { encodingArgument, httpOutput, internalEncoding, state } from './state.js';

function namesOf(encodings: Encoding[]): PhpArray {
  return listOf(encodings.map(({ name }) => name));
}

function substituteSetting(): string | number {
  const { mode, substitute } = state();
  return mode === 'character' ? substitute : mode;
}

export const mb_language = builtin(
  'mb_language(?string $language = null): string|bool',
  (name: string | null): string | boolean => {
    if (name === null) return currentLanguage().names[0];
    const isKnown = findLanguage(name) !== undefined;
    realm.configure('mbstring.language', isKnown ? name : 'neutral');
    if (!isKnown) throw argumentError(0, `must be a valid language, "${name}" given`);

    return true;
  },
);

export const mb_internal_encoding = builtin(
  'mb_internal_encoding(?string $encoding = null): string|bool',
  (name: string | null): string | boolean => {
    if (name === null) return internalEncoding().name;
    state().internal = encodingArgument(name, 0);
    return true;
  },
);

/** There is never a request, so only `mb_parse_str` identifies an input. */
export const mb_http_input = builtin(
  'mb_http_input(?string $type = null): array|string|false',
  (type: string | null): Value => {
    if (type === null) return state().parsedInput && 'UTF-8';
    if (/^[gpcs]$/i.test(type)) return false;
    if (!/^[il]$/i.test(type)) throw argumentError(0, 'must be one of "G", "P", "C", "S", "I", or "L"');
    return /i/i.test(type) ? listOf(['UTF-8']) : 'UTF-8';
  },
);

export const mb_http_output = builtin(
  'mb_http_output(?string $encoding = null): string|bool',
  (name: string | null): string | boolean => {
    if (name === null) return httpOutput();
    state().httpOutput = name === 'pass' ? name : encodingArgument(name, 0).name;
    return true;
  },
);

export const mb_detect_order = builtin(
  'mb_detect_order(array|string|null $encoding = null): array|bool',
  (list: PhpArray | string | null): Value => {
    if (list === null) return namesOf(detectOrder());
    state().detectOrder = encodingList(list, 0);
    return true;
  },
);

export const mb_substitute_character = builtin(
  'mb_substitute_character(string|int|null $substitute_character = null): string|int|bool',
  (given: string | number | bigint | null): Value => {
    if (given === null) return substituteSetting();
    if (typeof given === 'string') {
      const mode = given.toLowerCase();
      if (mode !== 'none' && mode !== 'long' && mode !== 'entity')
        throw argumentError(0, 'must be "none", "long", "entity" or a valid codepoint');
      state().mode = mode;
    } else if (isScalarValue(Number(given))) Object.assign(state(), { mode: 'character', substitute: given });
    else throw argumentError(0, 'is not a valid codepoint');
    return true;
  },
);

export const mb_preferred_mime_name = builtin(
  'mb_preferred_mime_name(string $encoding): string|false',
  (name: string): string | false => {
    const encoding = encodingArgument(name, 0);
    if (encoding.name !== 'UTF7-IMAP') return mimeName(encoding);
    complain(`No MIME preferred name corresponding to "${name}"`);
    return false;
  },
);

export const mb_list_encodings = builtin('mb_list_encodings(): array', (): PhpArray =>
  namesOf(allEncodings()),
);

export const mb_encoding_aliases = builtin(
  'mb_encoding_aliases(string $encoding): array',
  (name: string): PhpArray => listOf([...encodingArgument(name, 0).aliases]),
);

export const mb_get_info = builtin(
  'mb_get_info(string $type = "all"): array|string|int|false|null',
  (type: string): Value => {
    const { names, mail } = currentLanguage();
    const facts = mapOf(
      Object.entries({
        internal_encoding: internalEncoding().name,
        http_output: httpOutput(),
        http_output_conv_mimetypes:
          realm.ini.get('mbstring.http_output_conv_mimetypes') ?? '^(text/|application/xhtml\\+xml)',
        mail_charset: mail[0],
        mail_header_encoding: mail[1],
        mail_body_encoding: mail[2],
        illegal_chars: state().illegalCount,
        encoding_translation: 'Off',
        language: names[0],
        detect_order: namesOf(detectOrder()),
        substitute_character: substituteSetting(),
        strict_detection: detectsStrictly() ? 'On' : 'Off',
      }),
    );
    const key = type.toLowerCase();
    const fact = key === 'all' ? facts : key === 'http_input' ? null : facts.get(key);
    if (fact === undefined) complain('argument #1 ($type) must be a valid type');
    return fact === undefined ? false : fact;
  },
);
