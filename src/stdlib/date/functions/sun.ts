/** Sunrise and sunset, from the mean orbital elements of the Sun. Angles are in degrees. */
import {
  argumentError,
  builtin,
  deprecatedBuiltin,
  float,
  mapOf,
  realm,
  toFloat,
  wrapToInt,
  type Body,
  type PhpArray,
  type Value,
} from '../../../runtime/index.js';
import { DAY, modulo, padded } from '../calendar.js';
import { defaultZone, momentAt } from '../clock.js';

const J2000 = 946728000;

const sine = (angle: number): number => Math.sin((angle * Math.PI) / 180);
const cosine = (angle: number): number => Math.cos((angle * Math.PI) / 180);
const degrees = (radians: number): number => (radians * 180) / Math.PI;

function sunPosition(days: number): { ascension: number; declination: number; distance: number } {
  const anomaly = modulo(356.047 + 0.9856002585 * days, 360);
  const eccentricity = 0.016709 - 1.151e-9 * days;
  const eccentric = anomaly + degrees(eccentricity) * sine(anomaly) * (1 + eccentricity * cosine(anomaly));
  const [along, across] = [
    cosine(eccentric) - eccentricity,
    Math.sqrt(1 - eccentricity ** 2) * sine(eccentric),
  ];
  const longitude = degrees(Math.atan2(across, along)) + 282.9404 + 4.70935e-5 * days;
  const obliquity = 23.4393 - 3.563e-7 * days;
  return {
    ascension: degrees(Math.atan2(sine(longitude) * cosine(obliquity), cosine(longitude))),
    declination: degrees(Math.asin(sine(longitude) * sine(obliquity))),
    distance: Math.hypot(along, across),
  };
}

interface Passage {
  /** The timestamp from which the hours count. */
  readonly midnight: number;
  readonly transit: number;
  /** The hours from rising to transit; true when the Sun stays above the altitude, and false when below. */
  readonly arc: number | boolean;
}

function passage(
  timestamp: number,
  latitude: number,
  longitude: number,
  altitude: number,
  upperLimb: boolean,
): Passage {
  const midnight = momentAt(wrapToInt(timestamp), defaultZone()).days * DAY;
  const days = (midnight - J2000) / DAY + 2 - longitude / 360;
  const siderealTime = modulo(
    180 + 356.047 + 282.9404 + (0.9856002585 + 4.70935e-5) * days + 180 + longitude,
    360,
  );
  const { ascension, declination, distance } = sunPosition(days);
  const transit = 12 - (modulo(siderealTime - ascension + 180, 360) - 180) / 15;
  const height = altitude - (upperLimb ? 0.2666 / distance : 0);
  const ratio =
    (sine(height) - sine(latitude) * sine(declination)) / (cosine(latitude) * cosine(declination));
  return { midnight, transit, arc: Math.abs(ratio) >= 1 ? ratio < 0 : degrees(Math.acos(ratio)) / 15 };
}

export const date_sun_info = builtin(
  'date_sun_info(int $timestamp, float $latitude, float $longitude): array',
  (timestamp: number, latitude: number, longitude: number): PhpArray => {
    if (!Number.isFinite(latitude + longitude))
      throw argumentError(Number.isFinite(latitude) ? 2 : 1, 'must be finite');
    const info = mapOf([]);
    for (const [twilight, altitude] of Object.entries({
      '': -35 / 60,
      civil: -6,
      nautical: -12,
      astronomical: -18,
    })) {
      const { midnight, transit, arc } = passage(timestamp, latitude, longitude, altitude, !twilight);
      const time = (hours: number): Value => wrapToInt(midnight + hours * 3600);
      info.set(
        twilight ? `${twilight}_twilight_begin` : 'sunrise',
        typeof arc === 'boolean' ? arc : time(transit - arc),
      );
      info.set(
        twilight ? `${twilight}_twilight_end` : 'sunset',
        typeof arc === 'boolean' ? arc : time(transit + arc),
      );
      if (!twilight) info.set('transit', time(transit));
    }
    return info;
  },
);

function setting(name: string, initial: number): number {
  return toFloat(realm.ini.get(`date.${name}`) ?? initial);
}

function crossing(event: 'sunrise' | 'sunset'): Body {
  return builtin(
    `date_${event}(int $timestamp, int $returnFormat = SUNFUNCS_RET_STRING, ?float $latitude = null, ?float $longitude = null, ?float $zenith = null, ?float $utcOffset = null): string|int|float|false`,
    deprecatedBuiltin(
      '8.1',
      'use date_sun_info() instead',
      (timestamp: number, format: number = 1, ...place: (number | null)[]): Value => {
        if (format < 0 || format > 2)
          throw argumentError(
            1,
            'must be one of SUNFUNCS_RET_TIMESTAMP, SUNFUNCS_RET_STRING, or SUNFUNCS_RET_DOUBLE',
          );
        const [latitude, longitude, zenith, offset] = place;
        const { midnight, transit, arc } = passage(
          timestamp,
          latitude ?? setting('default_latitude', 31.7667),
          longitude ?? setting('default_longitude', 35.2333),
          90 - (zenith ?? setting(`${event}_zenith`, 90.833333)),
          true,
        );
        if (typeof arc === 'boolean') return false;
        const universal = transit + (event === 'sunrise' ? -arc : arc);
        if (format === 0) return wrapToInt(midnight + universal * 3600);
        const local = universal + (offset ?? Math.trunc(defaultZone().periodAt(0).offset / 3600));
        const hours = local - Math.floor(local / 24) * 24;
        if (!(hours >= 0 && hours <= 24)) return false;
        return format === 2
          ? float(hours)
          : `${padded(Math.trunc(hours))}:${padded(Math.trunc(60 * (hours % 1)))}`;
      },
    ),
  );
}

export const date_sunrise = crossing('sunrise');
export const date_sunset = crossing('sunset');
