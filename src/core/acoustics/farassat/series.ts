// Histories of one panel, and the stencils that act on them.

/** The histories of x, y and z. */
export type VectorSeries = [Float64Array, Float64Array, Float64Array];

/** The frames at either end that a derivative lacks. */
const DERIVATIVE_REACH = 2;

/** The frames at either end that have no sources. Stored geometry is differentiated twice. */
export function marginOf(perFrame: boolean): number {
  return (perFrame ? 2 : 1) * DERIVATIVE_REACH;
}

export function vectorSeries(frames: number): VectorSeries {
  return [new Float64Array(frames), new Float64Array(frames), new Float64Array(frames)];
}

/** Central differences of fourth order. The ends of `into` are left as they are. */
export function differentiate(values: Float64Array, step: number, into: Float64Array): void {
  const factor = 1 / (12 * step);
  for (let at = DERIVATIVE_REACH; at < values.length - DERIVATIVE_REACH; at++)
    into[at] = factor * (8 * (values[at + 1] - values[at - 1]) - (values[at + 2] - values[at - 2]));
}

/** Apart from `sumOf`, which is slower for seeing arrays of every kind. */
export function sumSeries(values: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

export function removeMean(values: Float64Array): void {
  const mean = sumSeries(values) / values.length;
  for (let at = 0; at < values.length; at++) values[at] -= mean;
}
