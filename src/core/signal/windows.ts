export const WINDOWS = [
  'hann',
  'hamming',
  'welch',
  'bartlett',
  'taper',
  'flat-top',
  'none',
] as const;

export type WindowName = (typeof WINDOWS)[number];

interface WindowShape {
  /** The weight at `x`, which runs from 0 to 1 over a segment. */
  weight: (x: number) => number;
  /** Bins from the centre of the window's transform to its first null. */
  halfWidth: number;
}

/** The share of a segment that each ramp of the taper window covers. */
const RAMP = 1 / 20;

function cosineSum(...terms: number[]): WindowShape {
  return {
    weight: (x) => terms.reduce((sum, term, n) => sum + term * Math.cos(2 * Math.PI * n * x), 0),
    halfWidth: terms.length,
  };
}

const SHAPES: Record<WindowName, WindowShape> = {
  hann: cosineSum(0.5, -0.5),
  hamming: cosineSum(0.54, -0.46),
  // A parabola's transform first vanishes where tan(pi f) = pi f.
  welch: { weight: (x) => 1 - (2 * x - 1) ** 2, halfWidth: 1.4302966531 },
  bartlett: { weight: (x) => 1 - Math.abs(2 * x - 1), halfWidth: 2 },
  taper: { weight: (x) => Math.min(1, x / RAMP, (1 - x) / RAMP), halfWidth: 1 / (1 - RAMP) },
  'flat-top': cosineSum(0.21557895, -0.41663158, 0.277263158, -0.083578947, 0.006947368),
  none: cosineSum(1),
};

/**
 * The periodic window `w_j = f(j / width)`, with a peak of 1. A window of one frame is [1], as in
 * SciPy, since most shapes would otherwise give it no weight at all.
 */
export function makeWindow(name: WindowName, width: number): Float64Array {
  if (!Number.isInteger(width) || width < 1) {
    throw new RangeError(`A window's width must be a whole number from 1, not ${width}.`);
  }
  if (width === 1) return Float64Array.of(1);
  const { weight } = SHAPES[name];
  const window = new Float64Array(width);
  // Every shape is symmetric about its middle.
  window[0] = weight(0);
  for (let frame = 1; 2 * frame <= width; frame++)
    window[frame] = window[width - frame] = weight(frame / width);
  return window;
}

/** Bins from the centre of a tone to the window's first null; not always a whole number. */
export function mainLobeHalfWidth(name: WindowName): number {
  return SHAPES[name].halfWidth;
}
