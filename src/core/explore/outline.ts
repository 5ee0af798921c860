import { countBelow } from '../model/lists';
import { spanLength } from '../store/matrix';
import type { Span } from '../store/matrix';
import type { TiledBlock } from '../store/read-matrix';

/** In the outline of a whole record. */
const BUCKETS = 2 ** 16;

/**
 * The lowest and the highest sample of each bucket of frames, in order of time. Drawn where a
 * bucket is narrower than a pixel, it looks as the whole signal would.
 */
export interface Outline {
  frames: Float64Array;
  values: Float64Array;
}

/** The frames in each bucket of a whole record's outline. */
export function bucketFor(frames: number): number {
  return Math.ceil(frames / BUCKETS);
}

export function outlineLength(frames: number, bucket: number): number {
  return 2 * Math.ceil(frames / bucket);
}

/**
 * For one column of a block that starts with these frames, and may go on beyond them. A bucket
 * with no value gives NaN.
 */
export function outlineOf(
  { width, runs, offsets }: TiledBlock,
  column: number,
  frames: Span,
  bucket: number,
): Outline {
  const length = outlineLength(spanLength(frames), bucket);
  const outline = { frames: new Float64Array(length), values: new Float64Array(length) };
  let [run, at] = [0, column];
  for (let entry = 0, frame = frames.start; entry < length; entry += 2) {
    const end = Math.min(frames.end, frame + bucket);
    let low = Infinity;
    let high = -Infinity;
    let lowest = frame;
    let highest = frame;
    while (frame < end) {
      const { rows, shifts } = runs[run];
      const shift = shifts[column];
      const stop = Math.min(rows.length, at + (end - frame) * width);
      for (; at < stop; at += width, frame++) {
        const value = rows[at] + shift;
        if (value < low) {
          low = value;
          lowest = frame;
        }
        if (value >= high) {
          high = value;
          highest = frame;
        }
      }
      if (at >= rows.length) [run, at] = [run + 1, column];
    }
    const offset = low <= high ? offsets[column] : NaN;
    const falls = Number(highest < lowest);
    outline.frames[entry + falls] = lowest;
    outline.values[entry + falls] = low + offset;
    outline.frames[entry + 1 - falls] = highest;
    outline.values[entry + 1 - falls] = high + offset;
  }
  return outline;
}

/** The first entry at or after a frame; the number of entries if there is none. */
export function entryFrom({ frames }: Outline, frame: number): number {
  return countBelow(frames, frame);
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
