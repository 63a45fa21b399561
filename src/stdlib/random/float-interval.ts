/** Goualard's γ-section: equally spaced floats, counted from the bound of greater magnitude. */
import type { Source } from './source.js';

/** The distance from `value` to the next float towards zero. */
function spacingBelow(value: number): number {
  const size = Math.abs(value);
  if (size === 0) return Number.MIN_VALUE;
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, size);
  view.setBigUint64(0, view.getBigUint64(0) - 1n);
  return size - view.getFloat64(0);
}

/** `ceil((max - min) / spacing)`, corrected for the rounding of the subtraction. */
function stepsBetween(min: number, max: number, spacing: number): bigint {
  const [low, high] = [min / spacing, max / spacing];
  const steps = high - low;
  const lost = Math.abs(min) <= Math.abs(max) ? -low - (steps - high) : high - (steps + low);
  return BigInt(Math.ceil(steps)) + (Number.isInteger(steps) && lost > 0 ? 1n : 0n);
}

/** `undefined` when no float lies in the interval. */
export function floatBetween(
  source: Source,
  min: number,
  max: number,
  excludesMin: boolean,
  excludesMax: boolean,
): number | undefined {
  const descends = Math.abs(min) <= Math.abs(max);
  const [origin, far] = descends ? [max, min] : [min, max];
  const spacing = spacingBelow(origin);
  const steps = stepsBetween(min, max, spacing);
  const first = BigInt(descends ? excludesMax : excludesMin);
  const last = steps - BigInt(descends ? excludesMin : excludesMax);
  if (last < first) return undefined;
  const chosen = first + source.upToLong(last - first);
  if (chosen === steps) return far;
  const step = descends ? -spacing : spacing;
  // Working in quarters keeps the product from overflowing.
  return 4 * (origin / 4 + Number(chosen >> 2n) * step) + Number(chosen & 3n) * step;
}
