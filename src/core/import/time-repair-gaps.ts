import type { Note } from '../model/note';
import { counted, listed, moment, type Clock } from './time-repair-notes';
import { sliceFrames, type Frames } from './time-repair-order';

/** In steps: two lost frames leave 3 and are interpolated; three lost frames are a gap. */
export const GAP = 3.5;

/** How many steps on each side show what is usual there. */
const NEIGHBOURS = 16;

/** However erratic the steps, `GAP` times this many of them is a gap. */
const MOST_SPREAD = 4;

/** Keeps the run between gaps that lasts longest; of equals, the latest. */
export function keepLongestRun(frames: Frames, clock: Clock, notes: Note[]): Frames {
  const { times } = frames;
  const gaps = findGaps(times);
  if (gaps.length === 0) return frames;

  let start = 0;
  let longest = { start, end: 0, duration: 0 };
  for (const end of [...gaps, times.length]) {
    const duration = times[end - 1] - times[start];
    if (duration >= longest.duration * (1 - 1e-9)) longest = { start, end, duration };
    start = end;
  }

  const span = (first: number, last: number): string =>
    `${moment(times[first], clock)} to ${moment(times[last], clock)}`;
  const where = listed(gaps, (gap) => `from ${span(gap - 1, gap)}`);
  const dropped = counted(times.length - (longest.end - longest.start), 'frame');
  notes.push({
    kind: 'skipped',
    text:
      `The record has ${counted(gaps.length, 'gap')}: ${where}. ` +
      `The longest unbroken run, ${span(longest.start, longest.end - 1)}, was kept and ${dropped} left out.`,
  });
  return sliceFrames(frames, longest.start, longest.end);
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

/** The steps between distinct times. */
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
  for (let frame = 1, index = 0; frame < times.length; frame++) {
    if (times[frame] === times[frame - 1]) continue;
    if (!isSustained(steps, index) && standsOut(steps, index)) gaps.push(frame);
    index++;
  }
  return gaps;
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
