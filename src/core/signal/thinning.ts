// Each function takes and returns frame after frame of `points` values.

export type Thinning = 'pick' | 'low-pass' | 'average';

/** The share of the new Nyquist frequency that the low-pass leaves within 0.001 dB. */
export const LOW_PASS_EDGE = 0.8;

// A Kaiser window of this shape and length is 90 dB down at the new Nyquist frequency.
const KAISER_BETA = 9;
const HALF_LENGTH_PER_SKIP = 29;

const TAPS: Record<Thinning, (skip: number) => number[]> = {
  pick: () => [1],
  average: (skip) => Array<number>(skip).fill(1 / skip),
  'low-pass': lowPassTaps,
};

export function thinnedFrames(frames: number, skip: number, thinning: Thinning): number {
  return thinning === 'average' ? Math.floor(frames / skip) : Math.ceil(frames / skip);
}

/** Keeps one frame in `skip`. An average stands for the middle of its interval. */
export function thinFrames(
  values: Float64Array,
  points: number,
  skip: number,
  thinning: Thinning,
): Float64Array {
  if (skip === 1) return values;
  const frames = values.length / points;
  const taps = TAPS[thinning](skip);
  const lead = thinning === 'low-pass' ? (taps.length - 1) / 2 : 0;
  const thinned = new Float64Array(thinnedFrames(frames, skip, thinning) * points);
  for (let frame = 0, at = 0; at < thinned.length; frame += skip, at += points) {
    taps.forEach((weight, tap) => {
      const row = mirrored(frame - lead + tap, frames) * points;
      for (let point = 0; point < points; point++)
        thinned[at + point] += weight * values[row + point];
    });
  }
  return thinned;
}

/** Beyond its ends the record is taken to run backwards, which keeps its level and adds no jump. */
export function mirrored(frame: number, frames: number): number {
  const period = Math.max(1, 2 * (frames - 1));
  const folded = Math.abs(frame) % period;
  return Math.min(folded, period - folded);
}

function lowPassTaps(skip: number): number[] {
  const half = HALF_LENGTH_PER_SKIP * skip;
  const cutoff = (Math.PI * (1 + LOW_PASS_EDGE)) / 2 / skip;
  const taps = Array.from({ length: 2 * half + 1 }, (_, tap) => {
    const lag = tap - half;
    const ideal = lag === 0 ? cutoff : Math.sin(cutoff * lag) / lag;
    return ideal * besselI0(KAISER_BETA * Math.sqrt(1 - (lag / half) ** 2));
  });
  const sum = taps.reduce((a, b) => a + b);
  return taps.map((tap) => tap / sum);
}

export function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-16 * sum; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}
