import type { Samples } from '../store/matrix';
import type { Block } from '../store/read-matrix';

export interface Moments {
  means: Float64Array;
  /** Divided by the number of frames, not by one less. */
  variances: Float64Array;
}

/** The mean and variance over time of each point of a block. */
export function moments({ width, values, offsets }: Block<Samples>): Moments {
  const frames = values.length / width;
  const centres = timeMeans(values, width);

  const squares = new Float64Array(width);
  for (let row = 0; row < values.length; row += width) {
    for (let point = 0; point < width; point++) {
      const deviation = values[row + point] - centres[point];
      squares[point] += deviation * deviation;
    }
  }
  return {
    means: centres.map((centre, point) => centre + offsets[point]),
    variances: squares.map((sum) => sum / frames),
  };
}

/** Takes each point's mean out of a block's values, and returns those means, offsets included. */
export function removeMeans({ width, values, offsets }: Block<Float64Array>): Float64Array {
  const centres = timeMeans(values, width);
  for (let row = 0; row < values.length; row += width) {
    for (let point = 0; point < width; point++) values[row + point] -= centres[point];
  }
  return centres.map((centre, point) => centre + offsets[point]);
}

function timeMeans(values: Samples, width: number): Float64Array {
  const sums = new Float64Array(width);
  for (let row = 0; row < values.length; row += width) {
    for (let point = 0; point < width; point++) sums[point] += values[row + point];
  }
  return sums.map((sum) => sum / (values.length / width));
}
