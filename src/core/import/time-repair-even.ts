import type { Clock } from './time-repair-notes';
import { BLOCK, measureRounding, roundingAllowance } from './time-repair-rounding';

/** How far the times of each block of frames may stray from an even axis. */
interface Tolerance {
  /** Each time by itself. */
  error: Float64Array;
  /** With every frame, adding up. */
  drift: Float64Array;
}

/** Timing errors, in steps: that of double precision sums, and one 55 dB down at Nyquist. */
const EXACT = 1e-6;
const HARMLESS = 1e-3;

/**
 * The step of an even axis that would have been written as these times, or null if there is none.
 * The times never fall, but may repeat. The strictest explanation that fits is taken.
 */
export function findEvenStep(times: Float64Array, clock: Clock): number | null {
  const mean = (times[times.length - 1] - times[0]) / (times.length - 1);
  if (!(mean > 0)) return null;
  const noise = 2 * Number.EPSILON * Math.max(-times[0], times[times.length - 1]);
  const none = new Float64Array(Math.ceil(times.length / BLOCK));

  const exact = fitStep(times, { error: none.map(() => EXACT * mean + noise), drift: none }, mean);
  if (exact !== null || (clock === 'steps' && times.every(Number.isInteger))) return exact;

  const rounding = measureRounding(times);
  const { printed, single } = rounding;
  const allowance = roundingAllowance(times, rounding, mean);
  const error = printed.map(
    (unit, block) => allowance * (unit + single[block]) + HARMLESS * mean + noise,
  );
  const rounded = fitStep(times, { error, drift: none }, mean);
  // Drift on top of coarse rounding could hide lost frames.
  if (rounded !== null || allowance === 0 || skipsOrRepeats(times, mean)) return rounded;
  const drift = single.map((spacing, block) => singleDrift(spacing, printed[block], mean));
  return fitStep(times, { error, drift }, mean);
}

/** Whether any neighbours are so far from one step apart that a frame seems lost or repeated. */
export function skipsOrRepeats(times: Float64Array, step: number): boolean {
  for (let frame = 1; frame < times.length; frame++) {
    if (Math.abs(times[frame] - times[frame - 1] - step) > 0.45 * step) return true;
  }
  return false;
}

/** 0.1 for the float32 number nearest to 0.1. */
export function shortestTime(time: number): number {
  const short = Number(time.toPrecision(6));
  return Math.fround(short) === time ? short : time;
}

/** A clock summed in float32 errs by up to half a spacing at every step, often the same way. */
function singleDrift(spacing: number, printed: number, mean: number): number {
  // Digits coarser than float32 are no evidence of it, so they excuse only a little.
  return printed < spacing ? spacing / 2 : Math.min(spacing / 2, 0.01 * mean);
}

function fitStep(times: Float64Array, tolerance: Tolerance, mean: number): number | null {
  const { error, drift } = tolerance;
  const steps = times.length - 1;
  // The two ends alone confine the step, so a long record needs only a few halvings.
  const reach =
    (error[0] + error[error.length - 1]) / steps + drift.reduce((a, b) => Math.max(a, b));
  const finest = Math.max((0.1 * HARMLESS * mean) / steps, 4 * Number.EPSILON * mean);
  let low = mean - reach;
  let high = mean + reach;
  let step = leastSquaresStep(times, mean);
  for (let miss; (miss = firstMiss(times, tolerance, step)) !== 0; step = (low + high) / 2) {
    if (miss > 0) low = Math.max(low, step);
    else high = Math.min(high, step);
    if (!(high - low > finest)) return null;
  }
  // People choose a short number for the step, or a short whole number for the rate.
  const fits = (candidate: number): boolean => firstMiss(times, tolerance, candidate) === 0;
  for (let digits = 1; digits <= 6; digits++) {
    const short = Number(step.toPrecision(digits));
    if (fits(short)) return short;
    const rate = Number((1 / step).toPrecision(digits));
    if (Number.isInteger(rate) && fits(1 / rate)) return 1 / rate;
  }
  return Number(step.toPrecision(12));
}

function leastSquaresStep(times: Float64Array, mean: number): number {
  const count = times.length;
  let moment = 0;
  for (let frame = 0; frame < count; frame++) {
    moment += (frame - (count - 1) / 2) * (times[frame] - times[0] - frame * mean);
  }
  return mean + (12 * moment) / (count * (count * count - 1));
}

/**
 * Follows the range of offsets that an axis with this step could have. Returns 0 if some offset
 * suits every frame, 1 if the step proves too short and -1 if too long.
 */
function firstMiss(times: Float64Array, { error, drift }: Tolerance, step: number): number {
  let low = -Infinity;
  let high = Infinity;
  for (let block = 0, frame = 0; block < error.length; block++) {
    for (const end = Math.min(times.length, frame + BLOCK); frame < end; frame++) {
      const offset = times[frame] - times[0] - frame * step;
      low -= drift[block];
      high += drift[block];
      if (offset - error[block] > high) return 1;
      if (offset + error[block] < low) return -1;
      low = Math.max(low, offset - error[block]);
      high = Math.min(high, offset + error[block]);
    }
  }
  return 0;
}
