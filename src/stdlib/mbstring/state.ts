/** The settings of one program, and the argument handling and substitution that depend on them. */
import { argumentError, perRealm, realm } from '../../runtime/index.js';
import { codesOf, MALFORMED, respelled, type Codec, type Encoding } from './encodings/encoding.js';
import { findEncoding } from './encodings/registry.js';
import { UTF8 } from './encodings/unicode.js';

export type SubstituteMode = 'character' | 'none' | 'long' | 'entity';

interface State {
  internal?: Encoding;
  httpOutput?: string;
  detectOrder?: Encoding[];
  /** The last encoding that drew a deprecation, which PHP does not repeat at once. */
  lastDeprecated?: string;
  mode: SubstituteMode;
  substitute: number;
  illegalCount: number;
  parsedInput: boolean;
}

const QUESTION_MARK = 0x3f;

export const state = perRealm((): State => ({
  mode: 'character',
  substitute: QUESTION_MARK,
  illegalCount: 0,
  parsedInput: false,
}));

export function internalEncoding(): Encoding {
  const { ini } = realm;
  return (
    state().internal ??
    findEncoding(
      ini.get('mbstring.internal_encoding') ||
        ini.get('internal_encoding') ||
        ini.get('default_charset') ||
        'UTF-8',
    ) ??
    UTF8
  );
}

export function encodingArgument(name: string | null, position: number): Encoding {
  const encoding = name === null ? internalEncoding() : findEncoding(name);
  if (encoding === undefined) throw argumentError(position, `must be a valid encoding, "${name}" given`);
  return encoding;
}

function substituteFor(code: number, codec: Codec): number[] {
  const { mode, substitute } = state();
  if (mode === 'none') return [];
  if (mode === 'character' || code === MALFORMED) return [codec.has(substitute) ? substitute : QUESTION_MARK];
  const digits = code.toString(16).toUpperCase();
  return codesOf(mode === 'long' ? `U+${digits}` : `&#x${digits};`);
}

/** Puts the program's substitute for whatever the encoding lacks. */
export function encodeCodes(codes: readonly number[], codec: Codec): string {
  if (codes.every(codec.has)) return codec.encode(codes);
  return codec.encode(respelled(codes, (code) => (codec.has(code) ? undefined : substituteFor(code, codec))));
}

export function httpOutput(): string {
  return state().httpOutput ?? 'UTF-8';
}
