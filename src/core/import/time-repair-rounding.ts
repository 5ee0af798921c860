import { stepRange } from './time-repair-gaps';

/** Frames that are taken to share a precision. A restart may change it part-way through a file. */
export const BLOCK = 16;

/** Fewer odd steps than this are accidents, not a pattern of rounding. */
const PATTERN = 4;

/** In units of the last digit: times from here on use all of the six digits that solvers print. */
const SIX_DIGITS = 1e5 - 0.5;

/** How finely times were written, for each block of frames. */
interface Rounding {
  /** The unit of the last printed digit, or 0 if it is too small to matter. */
  printed: Float64Array;
  /** The spacing of float32 numbers if the times may have been held as such, or else 0. */
  single: Float64Array;
}

/** Reads the precision from the numbers themselves, since the readers keep no text. */
export function measureRounding(times: Float64Array): Rounding {
  const blocks = Math.ceil(times.length / BLOCK);
  const printed = new Float64Array(blocks);
  const single = new Float64Array(blocks);
  // Rounding cannot be coarser than the steps it leaves.
  const coarsest = 1.001 * stepRange(times).greatest;
  for (let block = 0; block < blocks; block++) {
    const end = Math.min(times.length, (block + 1) * BLOCK);
    const start = Math.max(0, end - BLOCK);
    const largest = Math.max(-times[start], times[end - 1]);
    // With a fixed number of digits, the last one is worth ten times more past each power of ten.
    const decade = 10 ** Math.floor(Math.log10(largest));
    let past = start;
    while (past < end && times[past] < decade) past++;
    printed[block] = lastDigit(times, start, end, coarsest);
    if (past > start && past < end) {
      printed[block] = Math.min(10 * printed[block], lastDigit(times, past, end, coarsest));
    }
    const spacing = singleSpacing(largest);
    if (spacing <= coarsest && nearSingle(times, start, end, printed[block] / 2 + spacing / 16)) {
      single[block] = spacing;
    }
  }
  return { printed: widen(printed), single: widen(single) };
}

/**
 * The error to put down to rounding, in last digits, for times whose steps average `mean`. Times
 * such as 0.001, 0.002 look as if rounded to a whole step, which would excuse lost frames and inner
 * iterations, so coarse rounding is believed only where it leaves its own pattern.
 */
export function roundingAllowance(times: Float64Array, rounding: Rounding, mean: number): number {
  let coarseSteps = 0;
  let oddSteps = 0;
  let ties = 0;
  let digitsToSpare = false;
  for (let frame = 1; frame < times.length; frame++) {
    const block = Math.floor(frame / BLOCK);
    const unit = Math.max(rounding.printed[block], rounding.single[block]);
    const step = times[frame] - times[frame - 1];
    const units = Math.abs(times[frame]) / unit;
    const coarse = unit > (units < 1000 ? 0.2 : 0.6) * mean;
    if (coarse) coarseSteps++;
    if (step === 0) ties++;
    if (step > 0 && !(coarse && Math.abs(step - mean) > 0.4 * unit)) continue;
    oddSteps++;
    if (units < SIX_DIGITS) digitsToSpare = true;
  }
  if (oddSteps === 0) return 0.5;
  if (oddSteps < PATTERN) return 0;
  // Among times that print equal, a restart can be joined only to within one last digit.
  if (!digitsToSpare) return ties > times.length / 20 ? 1 : 0.5;
  // Few digits and rare odd steps would mean a step such as 0.001004, which nobody chooses.
  if (oddSteps < coarseSteps / 50) return 0;
  return ties === 0 || groupSizeChanges(times) >= PATTERN ? 0.5 : 0;
}

/** How often the number of frames that share a time changes; never, for fixed inner iterations. */
function groupSizeChanges(times: Float64Array): number {
  let changes = 0;
  for (let frame = 1, start = 0, size = 0; frame < times.length; frame++) {
    if (times[frame] === times[start]) continue;
    if (start > 0 && frame - start !== size) changes++;
    size = frame - start;
    start = frame;
  }
  return changes;
}

function singleSpacing(time: number): number {
  return 2 ** (Math.floor(Math.log2(time)) - 23);
}

/** The largest power of ten that divides all the times. */
function lastDigit(times: Float64Array, start: number, end: number, coarsest: number): number {
  let unit = 10 ** Math.floor(Math.log10(coarsest));
  for (let frame = start; frame < end;) {
    const units = times[frame] / unit;
    if (Math.abs(units - Math.round(units)) <= 1e-6 + 1e-15 * Math.abs(units)) frame++;
    else if ((unit /= 10) < 1e-5 * coarsest) return 0;
  }
  return unit;
}

function nearSingle(times: Float64Array, start: number, end: number, tolerance: number): boolean {
  for (let frame = start; frame < end; frame++) {
    if (Math.abs(Math.fround(times[frame]) - times[frame]) > tolerance) return false;
  }
  return true;
}

/** A block in which the precision changes shows only the finer one; a neighbour shows the other. */
function widen(units: Float64Array): Float64Array {
  return units.map((unit, block) =>
    Math.max(unit, units[Math.max(block - 1, 0)], units[Math.min(block + 1, units.length - 1)]),
  );
}
