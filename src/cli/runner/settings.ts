/** `-d name=value`, whose value PHP reads as it would in an ini file. */
import * as levels from '../../runtime/errors/levels.js';

const LEVELS = new Map<string, unknown>(Object.entries(levels));
const LEVEL_EXPRESSION = /^\s*~?\s*(?:E_[A-Z_]+|\d+)\s*(?:[&|^]\s*~?\s*(?:E_[A-Z_]+|\d+)\s*)*$/;

export function parseSettings(settings: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    settings.map((setting) => {
      const split = setting.indexOf('=');
      return split < 0 ? [setting, '1'] : [setting.slice(0, split), iniValue(setting.slice(split + 1))];
    }),
  );
}

function iniValue(text: string): string {
  if (/^(?:on|yes|true)$/i.test(text)) return '1';
  if (/^(?:off|no|false|none|null)$/i.test(text)) return '';
  if (/^(["']).*\1$/s.test(text)) return text.slice(1, -1);
  return LEVEL_EXPRESSION.test(text) && /\D/.test(text) ? String(evaluateLevels(text)) : text;
}

/** In an ini file, the three operators have one precedence. */
function evaluateLevels(text: string): number {
  let result = 0;
  for (const [, operator, inverted, name] of text.matchAll(/([&|^]?)\s*(~?)\s*(\w+)/g)) {
    const value = Number(LEVELS.get(name) ?? name) ^ (inverted ? -1 : 0);
    result = operator === '&' ? result & value : operator === '^' ? result ^ value : result | value;
  }
  return result;
}
