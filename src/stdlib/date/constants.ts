import { deprecatedConstant } from '../core/deprecation.js';
import { FORMATS, GMT_FORMAT_REASON } from './formatting.js';

/** A call, which a bundler drops when the constant is not used; it would keep a property access. */
function format(name: keyof typeof FORMATS): string {
  return FORMATS[name];
}

export const DATE_ATOM = format('ATOM');
export const DATE_COOKIE = format('COOKIE');
export const DATE_ISO8601 = format('ISO8601');
export const DATE_ISO8601_EXPANDED = format('ISO8601_EXPANDED');
export const DATE_RFC822 = format('RFC822');
export const DATE_RFC850 = format('RFC850');
export const DATE_RFC1036 = format('RFC1036');
export const DATE_RFC1123 = format('RFC1123');
export const DATE_RFC7231 = deprecatedConstant(
  'DATE_RFC7231',
  format('RFC7231'),
  '8.5, ' + GMT_FORMAT_REASON,
);
export const DATE_RFC2822 = format('RFC2822');
export const DATE_RFC3339 = format('RFC3339');
export const DATE_RFC3339_EXTENDED = format('RFC3339_EXTENDED');
export const DATE_RSS = format('RSS');
export const DATE_W3C = format('W3C');

const SUN_SINCE = '8.4, as date_sunrise() and date_sunset() were deprecated in 8.1';
export const SUNFUNCS_RET_TIMESTAMP = deprecatedConstant('SUNFUNCS_RET_TIMESTAMP', 0, SUN_SINCE);
export const SUNFUNCS_RET_STRING = deprecatedConstant('SUNFUNCS_RET_STRING', 1, SUN_SINCE);
export const SUNFUNCS_RET_DOUBLE = deprecatedConstant('SUNFUNCS_RET_DOUBLE', 2, SUN_SINCE);
