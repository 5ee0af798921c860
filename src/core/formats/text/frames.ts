import type { FrameRun } from '../format';
import type { Note } from '../../model/note';

/** For each component of each variable, the places in a row whose sum it is. With none, it is 0. */
export type Channels = number[][];

/** Turns rows that start with their time into frames, each from `points` rows in turn. */
export function rowsToFrames(
  rows: Float64Array,
  width: number,
  channels: Channels,
  points = 1,
): FrameRun {
  const count = rows.length / width;
  const times = new Float64Array(count / points).map((_, frame) => rows[frame * points * width]);
  const values = channels.map((slots) => {
    const sums = new Float64Array(count);
    for (const slot of slots) {
      for (let row = 0; row < count; row++) sums[row] += rows[row * width + slot];
    }
    return sums;
  });
  return { times, values };
}

/**
 * Regroups batches of rows, in which each time has a row for each of `points`, into batches of whole
 * frames. Only its place tells a row's point, so a frame that lacks a row is dropped.
 */
export async function* wholeFrames(
  batches: AsyncIterable<Float64Array>,
  width: number,
  points: number,
  onDropped: () => void,
): AsyncGenerator<Float64Array> {
  const frameLength = width * points;
  let held = new Float64Array();

  function take(rows: Float64Array, isLast: boolean): Float64Array {
    const whole = new Float64Array(rows.length);
    let length = 0;
    let start = 0;
    for (let end = width; end <= rows.length; end += width) {
      if (end < rows.length ? rows[end] === rows[start] : !isLast) continue;
      // A restart repeats the time at which the solver was stopped, so the broken frame is first.
      const surplus = (end - start) % frameLength;
      if (surplus > 0) onDropped();
      whole.set(rows.subarray(start + surplus, end), length);
      length += end - start - surplus;
      start = end;
    }
    held = rows.slice(start);
    return whole.subarray(0, length);
  }

  for await (const batch of batches) {
    const rows = new Float64Array(held.length + batch.length);
    rows.set(held);
    rows.set(batch, held.length);
    const whole = take(rows, false);
    if (whole.length > 0) yield whole;
  }
  const whole = take(held, true);
  if (whole.length > 0) yield whole;
}

export function droppedFrameNote(path: string): Note {
  const text = `A frame of ${path} that lacks some of its points was dropped, as when a solver is stopped.`;
  return { kind: 'skipped', text };
}
