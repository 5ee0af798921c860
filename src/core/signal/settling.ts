import type { Samples } from '../store/matrix';
import type { Block } from '../store/read-matrix';

const WINDOWS = 40;
const FEWEST_FRAMES_PER_WINDOW = 4;
/** How far outside the late windows' scatter an early one must lie, in standard deviations. */
const SCATTER = 5;
/** And by at least this share of the late rms, so that a clean tone's last ripple is let be. */
const LEAST_SHARE = 0.03;

/**
 * How many frames at the start look like a start-up transient; 0 if none do. The second half of the
 * record is taken as settled. The transient ends with the last window of the first half whose rms
 * about the settled mean is out of keeping with the second half's.
 */
export function startUpFrames({ width, values }: Block<Samples>): number {
  const frames = values.length / width;
  const { length } = settlingWindows(frames);
  if (length < FEWEST_FRAMES_PER_WINDOW) return 0;

  const half = (WINDOWS / 2) * length;
  const means = new Float64Array(width);
  for (let at = half * width; at < values.length; at++)
    means[at % width] += values[at] / (frames - half);

  const rms = Array.from({ length: WINDOWS }, (_, window) => {
    let sum = 0;
    for (let at = window * length * width; at < (window + 1) * length * width; at++) {
      // A missing point adds nothing.
      sum += (values[at] - means[at % width]) ** 2 || 0;
    }
    return Math.sqrt(sum);
  });
  return windowsUnsettled(rms) * length;
}

/** The equal windows in which a record is judged. */
export function settlingWindows(frames: number): { count: number; length: number } {
  return { count: WINDOWS, length: Math.floor(frames / WINDOWS) };
}

/** How many windows the transient takes, given each one's rms about the settled mean. */
export function windowsUnsettled(rms: number[]): number {
  const late = rms.slice(WINDOWS / 2);
  const usual = late.reduce((a, b) => a + b) / late.length;
  const deviation = Math.sqrt(
    late.reduce((sum, value) => sum + (value - usual) ** 2, 0) / (late.length - 1),
  );
  const unsettled = rms
    .slice(0, WINDOWS / 2)
    .map((value) => Math.abs(value - usual) > Math.max(SCATTER * deviation, LEAST_SHARE * usual));
  if (!unsettled[0]) return 0;

  // A burst long after things have calmed down is part of the flow, not of its start.
  let last = 0;
  for (let window = 1; window < unsettled.length && window <= last + 3; window++) {
    if (unsettled[window]) last = window;
  }
  return last + 1;
}
