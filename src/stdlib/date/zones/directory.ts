/** Looking zones up by region, country, abbreviation and offset. */
import { argumentError, float, listOf, mapOf, type PhpArray, type Value } from '../../../runtime/index.js';
import { abbreviationZones, ZONES_BY_ABBREVIATION, ZONES_BY_OFFSET } from './abbreviations.js';
import { PLACES } from './database.js';
import { namedZones } from './named-zone.js';
import type { Period } from './zone.js';

/** In the order of their bits. */
export const REGIONS = [
  'Africa',
  'America',
  'Antarctica',
  'Arctic',
  'Asia',
  'Atlantic',
  'Australia',
  'Europe',
  'Indian',
  'Pacific',
  'UTC',
];
export const Group = { ALL: 2047, ALL_WITH_BC: 4095, PER_COUNTRY: 4096 } as const;

let places: Map<string, string> | undefined;

function placesByZone(): ReadonlyMap<string, string> {
  if (places === undefined) {
    const entries = PLACES.split('|');
    places = new Map(Array.from(namedZones().values(), ({ name }, index) => [name, entries[index]]));
  }
  return places;
}

export function listIdentifiers(group: number = Group.ALL, country: string | null): PhpArray {
  if (group === Group.PER_COUNTRY && country?.length !== 2) {
    throw argumentError(
      1,
      'must be a two-letter ISO 3166-1 compatible country code when argument #1 ($timezoneGroup) is DateTimeZone::PER_COUNTRY',
    );
  }
  const belongs = ([name, place]: [string, string]): boolean => {
    if (group === Group.PER_COUNTRY) return (place || '??').startsWith(country!);
    if (group === Group.ALL_WITH_BC) return true;
    return (place !== '' || name === 'UTC') && (group & (1 << REGIONS.indexOf(name.split('/')[0]))) !== 0;
  };
  return listOf([...placesByZone()].filter(belongs).map(([name]) => name));
}

export function locationOf(name: string): PhpArray {
  const listed = namedZones().get(name.toLowerCase())?.name ?? name;
  const match = /^(..)([+-]\d\d)(\d\d)(\d*)([+-]\d{3})(\d\d)(\d*)(.*)/.exec(placesByZone().get(listed) ?? '');
  // PHP keeps five decimals of an angle.
  const angle = (group: number): Value => {
    if (match === null) return float(0);
    const size = Math.abs(+match[group]) + +match[group + 1] / 60 + +match[group + 2] / 3600;
    return float(Math.trunc((match[group][0] === '-' ? -size : size) * 1e5) / 1e5);
  };
  return mapOf([
    ['country_code', match?.[1] ?? '??'],
    ['latitude', angle(2)],
    ['longitude', angle(5)],
    ['comments', match?.[8] ?? '?'],
  ]);
}

interface Use extends Period {
  readonly zone: string | null;
}

/** The meanings of a lower-case abbreviation: the usual one first, then those with its offset, then the rest. */
function usesOf(abbreviation: string): Use[] {
  const usual = abbreviationZones().get(abbreviation)?.periodAt(0);
  if (usual === undefined) return [];
  const zone = new RegExp(`(\\S+):(?:\\w+,)*${abbreviation}\\b`).exec(ZONES_BY_ABBREVIATION)?.[1] ?? null;
  const uses = new Map<string, Use>([[`${usual.offset}${zone}`, { ...usual, zone }]]);
  for (const { name, labels } of namedZones().values()) {
    if (!/^(?!US)\D+\/\D+$/.test(name)) continue;
    for (const label of labels)
      if (label.abbreviation.toLowerCase() === abbreviation)
        uses.set(label.offset + name, { ...label, zone: name });
  }
  const rank = ({ offset }: Use): string => (offset === usual.offset ? '' : String(offset));
  return [...uses.values()].sort((left, right) =>
    rank(left) < rank(right) ? -1 : +(rank(left) > rank(right)),
  );
}

export function listAbbreviations(): PhpArray {
  const describe = ({ dst, offset, zone }: Use): PhpArray =>
    mapOf(Object.entries({ dst, offset, timezone_id: zone }));
  return mapOf(Array.from(abbreviationZones().keys(), (name) => [name, listOf(usesOf(name).map(describe))]));
}

export function zoneNameFor(abbreviation: string, offset: number, dst: number): string | false {
  if (/^(?:utc|gmt)$/i.test(abbreviation)) return 'UTC';
  const uses = usesOf(abbreviation.toLowerCase());
  if (uses.length > 0) return (uses.find((use) => use.offset === offset) ?? uses[0]).zone ?? false;
  if (dst !== 0 && dst !== 1) return false;
  const suffix = `:${offset}${dst ? '*' : ''}`;
  return (
    ZONES_BY_OFFSET.split(/\s/)
      .find((entry) => entry.endsWith(suffix))
      ?.split(':')[0] ?? false
  );
}
