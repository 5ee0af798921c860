/**
 * Takes each point's mean from some rows and applies the window, in place. The mean goes first, or
 * the window would spread atmospheric pressure into bin 1.
 */
export function taper(values: Float64Array, window: Float64Array): Float64Array {
  const points = values.length / window.length;
  const means = new Float64Array(points);
  for (let row = 0; row < values.length; row += points)
    for (let point = 0; point < points; point++) means[point] += values[row + point];
  for (let point = 0; point < points; point++) means[point] /= window.length;
  for (let frame = 0, at = 0; frame < window.length; frame++) {
    for (let point = 0; point < points; point++, at++)
      values[at] = window[frame] * (values[at] - means[point]);
  }
  return values;
}
