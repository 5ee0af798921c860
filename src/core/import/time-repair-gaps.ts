import { formatCount } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { Note } from '../model/note';
import type { Stretch } from '../model/time-axis';
import type { Span } from '../store/matrix';
import { listed, moment, type Clock } from './time-repair-notes';
import { sliceFrames, type Frames } from './time-repair-order';

/** In steps: two lost frames leave 3 and are interpolated; three lost frames are a gap. */
export const GAP = 3.5;

/** How many steps on each side show what is usual there. */
const NEIGHBOURS = 16;

/** However erratic the steps, `GAP` times this many of them is a gap. */
const MOST_SPREAD = 4;

/** Keeps the `chosen` stretch between gaps, or else the one that lasts longest; of equals, the latest. */
export function keepStretch(
  frames: Frames,
  clock: Clock,
  notes: Note[],
  chosen?: number,
): { kept: Frames; stretches?: Stretch[] } {
  const { times } = frames;
  const gaps = findGaps(times);
  if (gaps.length === 0) return { kept: frames };

  const runs = [0, ...gaps].map((start, index) => ({ start, end: gaps[index] ?? times.length }));
  const duration = ({ start, end }: Span): number => times[end - 1] - times[start];
  const longest = runs.reduce((a, b) => (duration(b) >= duration(a) * (1 - 1e-9) ? b : a));
  const run = chosen === undefined ? longest : runs[chosen];
  if (!run)
    throw new InputError(
      `The record has only ${runs.length} unbroken stretches. Choose one of them.`,
    );

  const span = (first: number, last: number): string =>
    `${moment(times[first], clock)} to ${moment(times[last], clock)}`;
  const where = listed(gaps, (gap) => `from ${span(gap - 1, gap)}`);
  const dropped = formatCount(times.length - (run.end - run.start), 'frame');
  notes.push({
    kind: 'skipped',
    text:
      `The record has ${formatCount(gaps.length, 'gap')}: ${where}. ` +
      `The ${run === longest ? 'longest' : 'chosen'} unbroken run, ${span(run.start, run.end - 1)}, was kept and ${dropped} left out.`,
  });
  return {
    kept: sliceFrames(frames, run.start, run.end),
    stretches: runs.map((other) => ({
      label: span(other.start, other.end - 1),
      frames: other.end - other.start,
      kept: other === run,
    })),
  };
}

/** The least and greatest step between distinct times. */
export function stepRange(times: Float64Array): { least: number; greatest: number } {
  let least = Infinity;
  let greatest = 0;
  for (let frame = 1; frame < times.length; frame++) {
    const step = times[frame] - times[frame - 1];
    if (step > 0 && step < least) least = step;
    if (step > greatest) greatest = step;
  }
  return { least, greatest };
}

export function distinctSteps(times: Float64Array): Float64Array {
  const steps = new Float64Array(times.length);
  let count = 0;
  for (let frame = 1; frame < times.length; frame++) {
    if (times[frame] > times[frame - 1]) steps[count++] = times[frame] - times[frame - 1];
  }
  return steps.subarray(0, count);
}

/** Whether a step is one of three or more like it in a row: a write interval, not an accident. */
export function isSustained(steps: Float64Array, index: number): boolean {
  const like = (offset: number): boolean => {
    const ratio = steps[index + offset] / steps[index];
    return ratio > 0.6 && ratio < 1 / 0.6;
  };
  return like(-1) ? like(-2) || like(1) : like(1) && like(2);
}

/** The first frame after each gap. */
function findGaps(times: Float64Array): number[] {
  const { least, greatest } = stepRange(times);
  if (greatest <= GAP * least) return [];
  const steps = distinctSteps(times);
  const gaps: number[] = [];
  const commonplace = longestErraticStep(steps);
  for (let frame = 1, index = 0; frame < times.length; frame++) {
    if (times[frame] === times[frame - 1]) continue;
    if (steps[index] > commonplace && !isSustained(steps, index) && standsOut(steps, index)) {
      gaps.push(frame);
    }
    index++;
  }
  return gaps;
}

/**
 * Where most steps differ widely from the one before, a few short ones in a row are chance, and
 * make no gap of a step that the record has many of. This is the longest such step; otherwise 0.
 */
function longestErraticStep(steps: Float64Array): number {
  let jumps = 0;
  for (let index = 1; index < steps.length; index++) {
    if (Math.abs(Math.log2(steps[index] / steps[index - 1])) > 1) jumps++;
  }
  if (steps.length < 2 * NEIGHBOURS || jumps < steps.length / 2) return 0;
  return 2 * steps.toSorted()[Math.floor(0.9 * steps.length)];
}

/**
 * Whether a step dwarfs three quarters of its neighbours; the rest may be gaps themselves. Among
 * erratic steps a long one is no surprise, so it must stand out further.
 */
function standsOut(steps: Float64Array, index: number): boolean {
  const first = Math.max(0, index - NEIGHBOURS);
  const last = Math.min(steps.length - 1, index + NEIGHBOURS);
  const needed = Math.max(1, Math.floor(0.75 * (last - first)));
  let dwarfed = 0;
  for (let other = first; other <= last; other++) if (GAP * steps[other] < steps[index]) dwarfed++;
  if (dwarfed < needed) return false;

  const sorted = steps.slice(first, last + 1).sort();
  const usual = sorted[needed - 1];
  const spread = usual / sorted[Math.floor(needed / 3)];
  return steps[index] > GAP * usual * Math.min(spread, MOST_SPREAD);
}
