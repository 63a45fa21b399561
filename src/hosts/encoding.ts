import { encodeUtf8 } from '../runtime/values/text.js';

/** Names and values in JS text, as a `Host` gives them to PHP. */
export function encodeRecord(record: Readonly<Record<string, string | undefined>>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(record).map(([name, value]) => [encodeUtf8(name), encodeUtf8(String(value ?? ''))]),
  );
}
