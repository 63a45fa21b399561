/** The encodings that the HTML functions know. All of them agree with ASCII on the characters of markup. */
import { complain, lowerCase, realm } from '../../../runtime/index.js';
import { UTF8_FAULT, UTF8_SEQUENCE } from '../utf8.js';

export interface Charset {
  /** Matches one character that starts beyond ASCII. */
  readonly sequence: RegExp;
  /** Matches what counts as one fault, where `sequence` does not match. */
  readonly fault: RegExp;
  /** For a single-byte encoding, its label in the Encoding Standard. */
  readonly label?: string;
  /** The Japanese encodings may have it in place of the backslash. */
  readonly hasYenSign?: boolean;
}

export const UTF8: Charset = { sequence: UTF8_SEQUENCE, fault: UTF8_FAULT };

const ONE_BYTE = /./sy;

function singleByte(label: string): Charset {
  return { sequence: ONE_BYTE, fault: ONE_BYTE, label };
}

function findCharset(name: string): Charset | undefined {
  if (name === 'utf-8') return UTF8;
  if (/^iso-?8859-(?:1|5|15)$/.test(name)) return singleByte(name.replace(/^iso-?/, 'iso-'));
  if (/^(?:cp|windows-|)1252$|^(?:cp|windows-|win-)1251$/.test(name))
    return singleByte(`windows-${name.slice(-4)}`);
  if (/^(?:cp|ibm|)866$/.test(name)) return singleByte('ibm866');
  if (/^koi8(?:-ru?|r)$/.test(name)) return singleByte('koi8-r');
  if (name === 'macroman') return singleByte('macintosh');
  if (/^(?:big5(?:-hkscs)?|950)$/.test(name))
    return { sequence: /[\x81-\xfe][@-~\xa1-\xfe]|[\x80\xff]/y, fault: ONE_BYTE };

  if (/^(?:gb2312|936)$/.test(name))
    return { sequence: /[\xa1-\xfe]{2}|[\x80-\x8d\x90-\x9f]/y, fault: /[\xa1-\xfe][\x8e\x8f\xa0\xff]|./sy };
  if (/^(?:shift_jis|sjis(?:-win)?|(?:cp)?932)$/.test(name))
    return { sequence: /[\x81-\x9f\xe0-\xfc][@-~\x80-\xfc]|[\xa1-\xdf]/y, fault: ONE_BYTE, hasYenSign: true };
  if (/^euc(?:-jp|jp(?:-win)?)$/.test(name))
    return {
      sequence: /\x8e[\xa1-\xdf]|\x8f?[\xa1-\xfe]{2}|[\x80-\x8d\x90-\x9f]/y,
      fault: /[\x8e\xa1-\xfe][\xa0\xff]|\x8f[\xa0\xff]{1,2}|./sy,
      hasYenSign: true,
    };
  return undefined;
}

export function charsetNamed(name: string | null | undefined): Charset {
  name ||= realm.ini.get('internal_encoding') || realm.ini.get('default_charset');
  if (!name || name === 'UTF-8') return UTF8;
  const charset = globalThis.PHLOWER_UTF8_ONLY ? UTF8 : findCharset(lowerCase(name));
  if (charset === undefined) complain(`Charset "${name}" is not supported, assuming UTF-8`);
  return charset ?? UTF8;
}

/** Whether its characters can be told in Unicode, which PHP cannot do for the East Asian encodings. */
export function mapsToUnicode(charset: Charset): boolean {
  return charset === UTF8 || charset.label !== undefined;
}

let repertoires: Map<string, string> | undefined;

/** The characters of a single-byte encoding, in the order of their bytes. U+FFFF stands where there is none. */
export function repertoireOf(label: string): string {
  repertoires ??= new Map();
  if (!repertoires.has(label)) repertoires.set(label, decodeEveryByte(label));
  return repertoires.get(label)!;
}

function decodeEveryByte(label: string): string {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const latin1 = String.fromCharCode(...bytes);
  if (label === 'iso-8859-1') return latin1;
  // Unless it streams, Node 20 takes windows-1252 for Latin-1.
  const upper = new TextDecoder(label).decode(bytes.subarray(128), { stream: true });
  return (
    latin1.slice(0, 127) +
    (label === 'macintosh' ? '\uffff' : '\x7f') +
    (label.startsWith('iso') ? upper : upper.replace(/[\x80-\x9f]/g, '\uffff'))
  );
}
