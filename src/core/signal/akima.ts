// Piecewise cubics through unevenly spaced samples, whose places must rise.

type Numbers = ArrayLike<number>;

/** The samples, and the curve's slope at each. */
interface Cubic {
  x: Numbers;
  y: Numbers;
  slopes: Numbers;
}

/** Weights this far below the secants are rounding error, as where two straight runs meet. */
const NEGLIGIBLE = 1e-12;

/** Akima's curve (1970), which does not ring beside a corner. Two samples give a line. */
export function akima(x: Numbers, y: Numbers): Cubic {
  const count = x.length;
  // Secant j is at j + 2, with two more made up at each end.
  const m = new Float64Array(count + 3);
  for (let j = 0; j < count - 1; j++) m[j + 2] = (y[j + 1] - y[j]) / (x[j + 1] - x[j]);
  if (count === 2) m.fill(m[2]);
  for (const j of [1, 0]) m[j] = 2 * m[j + 1] - m[j + 2];
  for (const j of [count + 1, count + 2]) m[j] = 2 * m[j - 1] - m[j - 2];

  const slopes = new Float64Array(count);
  for (let j = 0; j < count; j++) {
    const before = m[j + 1];
    const after = m[j + 2];
    const ahead = Math.abs(m[j + 3] - after);
    const behind = Math.abs(before - m[j]);
    slopes[j] =
      ahead + behind > NEGLIGIBLE * (Math.abs(before) + Math.abs(after))
        ? (ahead * before + behind * after) / (ahead + behind)
        : (before + after) / 2;
  }
  return { x, y, slopes };
}

/** The piece that holds `at`, or the nearest. */
function pieceAt(x: Numbers, at: number): number {
  let low = 0;
  let high = x.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= at) low = middle;
    else high = middle;
  }
  return low;
}

export function valueAt({ x, y, slopes }: Cubic, at: number, j = pieceAt(x, at)): number {
  const width = x[j + 1] - x[j];
  const secant = (y[j + 1] - y[j]) / width;
  const z = (at - x[j]) / width;
  const square = 3 * secant - 2 * slopes[j] - slopes[j + 1];
  const cube = slopes[j] + slopes[j + 1] - 2 * secant;
  return y[j] + width * z * (slopes[j] + z * (square + z * cube));
}

export function slopeAt({ x, y, slopes }: Cubic, at: number, j = pieceAt(x, at)): number {
  const width = x[j + 1] - x[j];
  const secant = (y[j + 1] - y[j]) / width;
  const z = (at - x[j]) / width;
  const square = 3 * secant - 2 * slopes[j] - slopes[j + 1];
  const cube = slopes[j] + slopes[j + 1] - 2 * secant;
  return slopes[j] + z * (2 * square + 3 * z * cube);
}

/** Beyond the samples, the value at the nearer end. */
export function heldValueAt(cubic: Cubic, at: number): number {
  const { x, y } = cubic;
  if (at <= x[0]) return y[0];
  return at >= x[x.length - 1] ? y[y.length - 1] : valueAt(cubic, at);
}
