// Numbers that a recorder writes in place of a reading. One of them ruins a level.

import type { RecordedVariable } from '../formats/format';
import { formatCount } from '../model/format-number';
import type { Note } from '../model/note';
import type { Samples } from '../store/matrix';

/** Solvers mark a missing value with the largest number they have: -1e300, or 1e37 in float32. */
export const MISSING_FROM = 1e30;

/** How often one sentinel, as written, was found in one of a `FrameRun`'s arrays. */
export interface Sighting {
  source: number;
  value: number;
  count: number;
}

const NINES = [99, 999, 9999, 99999, 999999, 9999999].flatMap((whole) =>
  ['', '.25', '.9', '.99', '.999'].map((decimals) => Number(`${whole}${decimals}`)),
);
/** Positive ones start at 9999, since 999 is also the density of water. */
const CODES = withSingles([
  ...NINES.map((code) => -code),
  ...NINES.filter((code) => code >= 9999),
  -32768,
]);
/** What instruments that follow SCPI send for an overload, and for no reading. */
const OVERLOADS = withSingles([9.9e37, -9.9e37, 9.91e37]);
/** How far outside a signal a code must lie, in widths of the signal's own range. */
const FAR = 2;
/** Fewer readings than this do not show a point's range. */
const FEWEST_READINGS = 4;
const LISTED = 3;

function withSingles(codes: number[]): Set<number> {
  return new Set([...codes, ...codes.map(Math.fround)]);
}

export function isSuspect(value: number): boolean {
  const size = Math.abs(value);
  if (!(size >= 99)) return false;
  if (size >= MISSING_FROM) return size < Infinity;
  // Every value comes this way, so the slower look-up is kept for the few that could match.
  return ((size | 0) % 100 === 99 || size === 32768) && CODES.has(value);
}

function holdsSuspect(values: Samples): boolean {
  for (let at = 0; at < values.length; at++) if (isSuspect(values[at])) return true;
  return false;
}

/** Counts the sentinels that stand far outside their signal. `chunks` hold whole frames. */
export function findSentinels(chunks: Samples[], points: number, source: number): Sighting[] {
  if (!chunks.some(holdsSuspect)) return [];
  const { lows, highs, readings } = measureRanges(chunks, points);
  const lowest = lows.reduce((a, b) => Math.min(a, b));
  const highest = highs.reduce((a, b) => Math.max(a, b));

  function standsOut(value: number, point: number): boolean {
    // A probe outside the mesh is missing throughout, and has no level to ruin.
    if (Math.abs(value) >= MISSING_FROM) return readings[point] > 0 || OVERLOADS.has(value);
    if (lowest > highest) return value < 0;
    const isOwn = readings[point] >= FEWEST_READINGS;
    const low = isOwn ? lows[point] : lowest;
    const high = isOwn ? highs[point] : highest;
    return Math.max(low - value, value - high) > FAR * (high - low);
  }

  const counts = new Map<number, number>();
  for (const values of chunks) {
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (!isSuspect(value) || !standsOut(value, at % points)) continue;
      // A run that diverges has no end of different huge values.
      const isListed = counts.has(value) || counts.size <= LISTED || CODES.has(value);
      if (isListed) counts.set(value, (counts.get(value) ?? 0) + 1);
    }
  }
  return [...counts].map(([value, count]) => ({ source, value, count }));
}

/** The range and the number of each point's ordinary values. */
function measureRanges(
  chunks: Samples[],
  points: number,
): { lows: Float64Array; highs: Float64Array; readings: Uint32Array } {
  const lows = new Float64Array(points).fill(Infinity);
  const highs = new Float64Array(points).fill(-Infinity);
  const readings = new Uint32Array(points);
  for (const values of chunks) {
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (!Number.isFinite(value) || isSuspect(value)) continue;
      const point = at % points;
      lows[point] = Math.min(lows[point], value);
      highs[point] = Math.max(highs[point], value);
      readings[point]++;
    }
  }
  return { lows, highs, readings };
}

/** At most one note for the sentinels that stay in the values, and one for those taken as missing. */
export function sentinelNotes(sightings: Sighting[], variables: RecordedVariable[]): Note[] {
  const names = variables.flatMap(({ name, components }) => Array<string>(components).fill(name));
  const missing = sightings.filter(({ value }) => Math.abs(value) >= MISSING_FROM);
  const kept = sightings.filter(({ value }) => Math.abs(value) < MISSING_FROM);
  const texts: string[] = [];
  if (kept.length > 0) {
    texts.push(
      `Far outside the signal lies what looks like a mark for "no reading": ${listed(kept, names)}. It was kept, and ruins the levels there. Replace it in the files, or trim the record.`,
    );
  }
  if (missing.length > 0) {
    texts.push(
      `A mark for an overload or for "no reading" was taken as missing: ${listed(missing, names)}. Check the instrument's range, or trim the record.`,
    );
  }
  return texts.map((text) => ({ kind: 'caution', text }));
}

/** "-9999 in p (3 times), -999.25 in U (1 time)". */
function listed(sightings: Sighting[], names: string[]): string {
  const counts = new Map<string, number>();
  for (const { source, value, count } of sightings) {
    // Seven digits undo the rounding to float32.
    const what = `${Number(value.toPrecision(7))} in ${names[source]}`;
    counts.set(what, (counts.get(what) ?? 0) + count);
  }
  const items = [...counts].map(([what, count]) => `${what} (${formatCount(count, 'time')})`);
  return items.slice(0, LISTED).join(', ') + (items.length > LISTED ? ' and others' : '');
}
