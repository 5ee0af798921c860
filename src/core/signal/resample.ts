import type { TimeAxis } from '../model/time-axis';
import { stencilFinder, type Stencil } from './resample-stencil';

/** Levels hold to 0.05 dB up to this share of the lowest frame rate, before or after resampling. */
export const RESOLVED_SHARE = 0.25;

/** The filter against aliasing, in output frames: flat to 0.35 of their rate, closed from 0.55. */
const CUTOFF = 0.45;
const HALF_WIDTH = 14;
const TABLE_STEPS = 512;

/** With this many input frames within two output steps of a frame, aliases could reach 0.25. */
const CROWDED = 6;

/** Gauss-Legendre quadrature over 0 to 1. */
const GAUSS_PLACES = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)];
const GAUSS_WEIGHTS = [5 / 18, 8 / 18, 5 / 18];

/** A sinc under a Blackman window, with unit area. */
const KERNEL = Float64Array.from({ length: HALF_WIDTH * TABLE_STEPS + 1 }, (_, entry) => {
  const phase = (Math.PI * entry) / TABLE_STEPS;
  const taper =
    0.42 + 0.5 * Math.cos(phase / HALF_WIDTH) + 0.08 * Math.cos((2 * phase) / HALF_WIDTH);
  return entry === 0 ? 2 * CUTOFF : (taper * Math.sin(2 * CUTOFF * phase)) / phase;
});

/**
 * Moves rows of `points` values from rising, uneven `times` onto `axis`; point p of row r is at
 * `r * points + p`. An axis with no step counts time in frames. Rows are interpolated by a local
 * polynomial, and low-pass filtered where they are much denser than the axis. All sums are of
 * differences from a nearby row, so a constant comes through exactly, however large.
 */
export function resampleEvenly(
  values: Float64Array,
  points: number,
  times: Float64Array,
  axis: TimeAxis,
): Float64Array {
  if (values.length !== times.length * points || (times.length === 0 && axis.frames > 0)) {
    throw new RangeError(`Cannot resample ${values.length} values as ${times.length} rows.`);
  }
  const places = times.map((time) => (time - axis.start) / (axis.step ?? 1));
  const output = new Float64Array(axis.frames * points);
  const stencilAt = stencilFinder(places);
  const crowded = findCrowded(places, axis.frames);

  for (let frame = 0, before = 0; frame < axis.frames; frame++) {
    while (before + 2 < places.length && places[before + 1] <= frame) before++;
    interpolate(values, points, stencilAt(frame, before), output, frame);
  }
  if (crowded.includes(1)) filterCrowded(values, points, places, crowded, output);
  return output;
}

function interpolate(
  values: Float64Array,
  points: number,
  { count, rows, weights }: Stencil,
  output: Float64Array,
  frame: number,
): void {
  const to = frame * points;
  const base = rows[0] * points;
  for (let point = 0; point < points; point++) output[to + point] = values[base + point];
  for (let k = 1; k < count; k++) {
    const from = rows[k] * points;
    const weight = weights[k];
    for (let point = 0; point < points; point++) {
      output[to + point] += weight * (values[from + point] - values[base + point]);
    }
  }
}

/** 1 for each output frame round which the input is dense enough to alias. */
function findCrowded(places: Float64Array, frames: number): Uint8Array {
  const crowded = new Uint8Array(frames);
  for (let frame = 0, first = 0, end = 0; frame < frames; frame++) {
    while (first < places.length && places[first] < frame - 2) first++;
    while (end < places.length && places[end] < frame + 2) end++;
    if (end - first >= CROWDED) crowded[frame] = 1;
  }
  return crowded;
}

/**
 * Replaces each crowded frame by the integral of the kernel times the interpolated signal. Beyond
 * either end, the signal is continued by point reflection, which keeps its value and slope.
 */
function filterCrowded(
  values: Float64Array,
  points: number,
  places: Float64Array,
  crowded: Uint8Array,
  output: Float64Array,
): void {
  const stencilAt = stencilFinder(places);
  const unfiltered = output.slice();
  const row = new Float64Array(points);

  function addRow(frame: number, weight: number, source: Float64Array, from: number): void {
    const to = frame * points;
    for (let point = 0; point < points; point++) {
      output[to + point] += weight * (source[from + point] - unfiltered[to + point]);
    }
  }

  /** Adds a piece of the signal, `width` long, to the crowded frames within reach. */
  function spread(place: number, width: number, source: Float64Array, from: number): void {
    const last = Math.min(crowded.length - 1, Math.floor(place + HALF_WIDTH));
    for (let frame = Math.max(0, Math.ceil(place - HALF_WIDTH)); frame <= last; frame++) {
      if (crowded[frame]) addRow(frame, width * kernel(frame - place), source, from);
    }
  }

  function spreadWithImages(place: number, width: number): void {
    spread(place, width, row, 0);
    for (let end = 0; end < places.length; end += places.length - 1) {
      const image = 2 * places[end] - place;
      spread(image, -width, row, 0);
      spread(image, 2 * width, values, end * points);
    }
  }

  for (let before = 0, next = 0; before + 1 < places.length; before++) {
    const reached = places[before] - HALF_WIDTH;
    while (next < crowded.length && (next < reached || !crowded[next])) next++;
    if (next === crowded.length) break;
    if (next > places[before + 1] + HALF_WIDTH) continue;

    const pieces = Math.ceil(places[before + 1] - places[before]);
    const width = (places[before + 1] - places[before]) / pieces;
    for (let piece = 0; piece < pieces; piece++) {
      for (let node = 0; node < GAUSS_PLACES.length; node++) {
        const place = places[before] + (piece + GAUSS_PLACES[node]) * width;
        interpolate(values, points, stencilAt(place, before), row, 0);
        spreadWithImages(place, GAUSS_WEIGHTS[node] * width);
      }
    }
  }
}

function kernel(distance: number): number {
  const at = Math.abs(distance) * TABLE_STEPS;
  const entry = Math.floor(at);
  if (entry + 1 >= KERNEL.length) return 0;
  return KERNEL[entry] + (at - entry) * (KERNEL[entry + 1] - KERNEL[entry]);
}
