// Tells a slight motion from a still mesh that was written again with other rounding.

import type { FrameRun } from './format';
import type { Match } from './match-points';

/** Of the largest coordinate: what arithmetic in each precision may leave behind. */
const NOISE = { double: 1e-10, single: 2 ** -22 };
/** Coordinates that all need fewer digits are round numbers, and show no precision. */
const FEWEST_DIGITS = 5;
/** Digits beyond these may come from a change of unit. */
const MOST_DIGITS = 14;
const MOST_SAMPLES = 1000;

export type Shift = Pick<FrameRun, 'nodes' | 'rounding'>;

/**
 * What to report of nodes that `match` finds in the reference's places, which it does loosely.
 * `units` are the metres in one unit of the file along each axis.
 */
export function slightShift(
  reference: Float64Array,
  nodes: Float64Array,
  match: Match,
  units = [1, 1, 1],
): Shift {
  if (match.kind === 'reordered') return pairedShift(reference, nodes, match.order);
  if (match.kind !== 'same') return {};
  const shift = largestShift(reference, nodes);
  if (shift === 0) return {};
  const noise = NOISE.double * largestOf(reference);
  const [before, after] = [reference, nodes].map((written) => roundingOf(written, units));
  const isRounding = reference.every((value, at) => {
    const gap = Math.abs(nodes[at] - value);
    return gap <= noise || gap <= noise + before(at) + after(at);
  });
  return isRounding ? { nodes, rounding: shift } : { nodes };
}

/** Nodes that were paired by position may have been mispaired, and so cannot prove a motion. */
function pairedShift(reference: Float64Array, own: Float64Array, order: Uint32Array): Shift {
  const nodes = reference.map((_, at) => own[3 * order[Math.floor(at / 3)] + (at % 3)]);
  const rounding = largestShift(reference, nodes);
  return rounding === 0 ? {} : { nodes, rounding };
}

/** Along any axis, or 0 if it is only the noise of double precision. */
function largestShift(reference: Float64Array, nodes: Float64Array): number {
  const shift = reference.reduce(
    (most, value, at) => Math.max(most, Math.abs(nodes[at] - value)),
    0,
  );
  return shift > 0 && shift > NOISE.double * largestOf(reference) ? shift : 0;
}

function largestOf(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** How far each coordinate may be out, in metres, judged by the digits that some of them use. */
function roundingOf(nodes: Float64Array, units: number[]): (at: number) => number {
  const written = (at: number): number => Math.abs(nodes[at] / units[at % 3]);
  // One more than a multiple of three, so that every axis is met.
  const stride = 3 * Math.floor(nodes.length / (3 * MOST_SAMPLES)) + 1;
  const samples: number[] = [];
  for (let at = 0; at < nodes.length; at += stride) if (nodes[at] !== 0) samples.push(written(at));

  let [digits, lastPlace] = [0, Infinity];
  for (const value of samples) {
    const [mantissa, exponent] = value.toExponential(MOST_DIGITS - 1).split('e');
    const used = mantissa.replace(/0*$/, '').length - 1;
    digits = Math.max(digits, used);
    lastPlace = Math.min(lastPlace, Number(exponent) + 1 - used);
  }
  if (digits < FEWEST_DIGITS) return () => 0;

  // A writer keeps either so many digits or so many decimals.
  const halfPlace = (value: number): number =>
    0.5 * 10 ** Math.max(lastPlace, Math.floor(Math.log10(value)) + 1 - digits);
  const mayBeSingle = samples.every(
    (value) => Math.abs(Math.fround(value) - value) <= 2 * halfPlace(value),
  );
  const noise = mayBeSingle ? (NOISE.single / 2) * largestOf(nodes) : 0;
  return (at) => noise + units[at % 3] * halfPlace(written(at));
}
