/** Typed reads of ini values. Each reader states its default, so that it does not link the table of them all. */
import { formatFloat, realm } from '../../../runtime/index.js';

export function parseFlag(text: string): boolean {
  return /^(?:on|yes|true)$/i.test(text) || !!parseInt(text);
}

export function flagSetting(name: string, initial: boolean): boolean {
  const text = realm.ini.get(name);
  return text === undefined ? initial : parseFlag(text);
}

export function intSetting(name: string, initial: number): number {
  const text = realm.ini.get(name);
  return text === undefined ? initial : parseInt(text) || 0;
}

/** A float with the digits of `serialize_precision`. */
export function serializedFloat(value: number): string {
  return formatFloat(value, intSetting('serialize_precision', -1));
}
