/** Locales. Only the C locale exists, under its several names. */
import {
  builtin,
  coerceArgument,
  complain,
  mapOf,
  perRealm,
  PhpArray,
  toString,
  Type,
  type Value,
} from '../../runtime/index.js';

export const LC_CTYPE = 0;
export const LC_NUMERIC = 1;
export const LC_TIME = 2;
export const LC_COLLATE = 3;
export const LC_MONETARY = 4;
export const LC_MESSAGES = 5;
export const LC_ALL = 6;
export const CHAR_MAX = 127;

const CATEGORIES = [
  'CTYPE',
  'NUMERIC',
  'TIME',
  'COLLATE',
  'MONETARY',
  'MESSAGES',
  'ALL',
  'PAPER',
  'NAME',
  'ADDRESS',
  'TELEPHONE',
  'MEASUREMENT',
  'IDENTIFICATION',
];

/** The name of each category's locale. */
const locales = perRealm(
  () =>
    new Map(
      CATEGORIES.filter((name) => name !== 'ALL').map((name) => [name, name === 'CTYPE' ? 'C.UTF-8' : 'C']),
    ),
);

function currentLocale(category: string): string {
  const names = locales();
  if (category !== 'ALL') return names.get(category)!;
  return new Set(names.values()).size === 1
    ? names.get('CTYPE')!
    : Array.from(names, ([key, name]) => `LC_${key}=${name}`).join(';');
}

function canonicalName(name: string): string | undefined {
  if (name === 'C' || name === 'POSIX') return 'C';
  if (name === '') return 'C.UTF-8';
  return /^C\.(?:utf|UTF)-?8$/.test(name) ? name : undefined;
}

/** `request` may also be what `currentLocale` gave for all categories. */
function select(category: string, request: string): boolean {
  const name = canonicalName(request);
  if (name !== undefined && category !== 'ALL') {
    locales().set(category, name);
    return true;
  }
  const keys = category === 'ALL' ? [...locales().keys()] : [category];
  const names = keys.map((key) =>
    canonicalName(new RegExp(`LC_${key}=([^;]+)`).exec(request)?.[1] ?? request),
  );
  if (names.includes(undefined)) return false;
  keys.forEach((key, index) => locales().set(key, names[index]!));
  return true;
}

let choiceType: Type | undefined;

export const setlocale = builtin(
  'setlocale(int $category, $locales, ...$rest): string|false',
  (number: number, ...choices: Value[]): string | false => {
    const requests: Value[] = [];
    for (let index = 0; index < choices.length; index++) {
      const choice = coerceArgument(
        choices[index],
        index + 1,
        (choiceType ??= new Type('array|string|null', null)),
      );
      if (choice instanceof PhpArray) choice.forEach((request) => requests.push(request));
      else requests.push(choice);
    }
    const category = CATEGORIES[number];
    if (category === undefined) return false;
    for (const request of requests) {
      const name = toString(request);
      if (name.length >= 255) complain('Specified locale name is too long');
      else if (name === '0' || select(category, name)) return currentLocale(category);
    }
    return false;
  },
);

export const localeconv = builtin('localeconv(): array', (): PhpArray => {
  const fields = (names: string, value: () => Value): [string, Value][] =>
    names.split(' ').map((name) => [name, value()]);
  return mapOf([
    ['decimal_point', '.'],
    ...fields(
      'thousands_sep int_curr_symbol currency_symbol mon_decimal_point mon_thousands_sep positive_sign negative_sign',
      () => '',
    ),
    ...fields(
      'int_frac_digits frac_digits p_cs_precedes p_sep_by_space n_cs_precedes n_sep_by_space p_sign_posn n_sign_posn',
      () => CHAR_MAX,
    ),
    ...fields('grouping mon_grouping', () => new PhpArray()),
  ]);
});
