import type { Samples } from '../store/matrix';
import type { Block } from '../store/read-matrix';

/**
 * The lowest and the highest sample of each bucket of frames, in order of time. Drawn where a
 * bucket is narrower than a pixel, it looks as the whole signal would.
 */
export interface Outline {
  frames: Float64Array;
  values: Float64Array;
}

export function outlineLength(frames: number, bucket: number): number {
  return 2 * Math.ceil(frames / bucket);
}

/** For one column of a block whose first row is frame `first`. A bucket with no value gives NaN. */
export function outlineOf(
  { width, values, offsets }: Block<Samples>,
  column: number,
  first: number,
  bucket: number,
): Outline {
  const length = outlineLength(values.length / width, bucket);
  const outline = { frames: new Float64Array(length), values: new Float64Array(length) };
  for (let entry = 0, start = column; entry < length; start += bucket * width) {
    const end = Math.min(values.length, start + bucket * width);
    let low = Infinity;
    let high = -Infinity;
    let lowest = start;
    let highest = start;
    for (let at = start; at < end; at += width) {
      const value = values[at];
      if (value < low) {
        low = value;
        lowest = at;
      }
      if (value >= high) {
        high = value;
        highest = at;
      }
    }
    for (const at of [Math.min(lowest, highest), Math.max(lowest, highest)]) {
      outline.frames[entry] = first + (at - column) / width;
      outline.values[entry++] = values[at] + offsets[column];
    }
  }
  return outline;
}

/** The first entry at or after a frame; the number of entries if there is none. */
export function entryFrom({ frames }: Outline, frame: number): number {
  let [low, high] = [0, frames.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (frames[middle] < frame) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** An outline with a finer one in place of the entries that it spans. */
export function refine(coarse: Outline, fine: Outline): Outline {
  const start = entryFrom(coarse, fine.frames[0]);
  const end = entryFrom(coarse, fine.frames[fine.frames.length - 1] + 1);
  const [frames, values] = (['frames', 'values'] as const).map((key) => {
    const spliced = new Float64Array(coarse[key].length - (end - start) + fine[key].length);
    spliced.set(coarse[key].subarray(0, start));
    spliced.set(fine[key], start);
    spliced.set(coarse[key].subarray(end), start + fine[key].length);
    return spliced;
  });
  return { frames, values };
}
