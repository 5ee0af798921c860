/** Central differences of order 2, 4, 6 and 8: the weights on x[n + k] - x[n - k], from k = 1. */
const CENTRAL = [
  [1 / 2],
  [2 / 3, -1 / 12],
  [3 / 4, -3 / 20, 1 / 60],
  [4 / 5, -1 / 5, 4 / 105, -1 / 280],
];

/** The share of the Nyquist frequency up to which the derivative is within 0.01 dB. */
export const DERIVATIVE_EDGE = 0.3;

/**
 * The rate of change per second of frame after frame of `points` values. Above `DERIVATIVE_EDGE` it
 * reads low, and at the Nyquist frequency it is zero. The order falls towards the ends, where it is 2.
 */
export function differentiate(values: Float64Array, points: number, step: number): Float64Array {
  const frames = values.length / points;
  const rates = new Float64Array(values.length);
  for (let frame = 0; frame < frames; frame++) {
    // Taken from the frame's own value, so that a constant gives exactly 0 and a gap stays a gap.
    const add = (offset: number, weight: number): void => {
      for (let at = frame * points; at < (frame + 1) * points; at++) {
        rates[at] += (weight / step) * (values[at + offset * points] - values[at]);
      }
    };
    const room = Math.min(frame, frames - 1 - frame, CENTRAL.length);
    if (room > 0) {
      CENTRAL[room - 1].forEach((weight, index) => {
        add(index + 1, weight);
        add(-index - 1, -weight);
      });
    } else {
      const inward = frame === 0 ? 1 : -1;
      const weights = frames > 2 ? [2, -1 / 2] : [1];
      weights.forEach((weight, index) => add(inward * (index + 1), inward * weight));
    }
  }
  return rates;
}
