// A Hermitian matrix of order n is packed into n² numbers: at `i * n + j`, the real part of entry
// (i, j) on and above the diagonal, and below it the imaginary part of entry (j, i).

export interface Complex {
  real: Float64Array;
  imaginary: Float64Array;
}

export interface Eigensystem {
  /** From the highest down. */
  values: Float64Array;
  /** A row for each, orthonormal even where values are equal. */
  vectors: Complex;
}

/** Convergence is quadratic, and takes about ten. */
const MOST_SWEEPS = 60;

export function complexZeros(length: number): Complex {
  return { real: new Float64Array(length), imaginary: new Float64Array(length) };
}

/** Adds `sum(conj(row i) * row j)` to each entry of `packed`, for `order` rows of equal length. */
export function addProducts(
  packed: Float64Array,
  order: number,
  { real, imaginary }: Complex,
): void {
  const length = real.length / order;
  for (let i = 0; i < order; i++) {
    for (let j = i; j < order; j++) {
      let [x, y] = [0, 0];
      for (let a = i * length, b = j * length; a < (i + 1) * length; a++, b++) {
        x += real[a] * real[b] + imaginary[a] * imaginary[b];
        y += real[a] * imaginary[b] - imaginary[a] * real[b];
      }
      packed[i * order + j] += x;
      if (j > i) packed[j * order + i] += y;
    }
  }
}

/**
 * By cyclic Jacobi rotations, for a matrix with no negative eigenvalue. A real solver would need a
 * matrix of twice the order, whose doubled vectors cannot simply be paired where values are equal.
 */
export function eigensystem(packed: Float64Array, order: number): Eigensystem {
  const matrix = unpack(packed, order);
  const basis = complexZeros(order * order);
  let trace = 0;
  for (let at = 0; at < order * order; at += order + 1) {
    basis.real[at] = 1;
    trace += packed[at];
  }
  const negligible = (Number.EPSILON * trace) / (16 * order);

  for (let sweep = 0, turned = true; turned && sweep < MOST_SWEEPS; sweep++) {
    turned = false;
    for (let p = 0; p < order; p++) {
      for (let q = p + 1; q < order; q++)
        turned = annul(matrix, basis, order, p, q, negligible) || turned;
    }
  }

  const diagonal = (at: number): number => Math.max(0, matrix.real[at * (order + 1)]);
  const ranked = [...Array(order).keys()].sort((a, b) => diagonal(b) - diagonal(a));
  const vectors = complexZeros(order * order);
  ranked.forEach((row, rank) => {
    // The rotations were applied to rows, so the basis holds the vectors' conjugates.
    for (let at = 0; at < order; at++) {
      vectors.real[rank * order + at] = basis.real[row * order + at];
      vectors.imaginary[rank * order + at] = -basis.imaginary[row * order + at];
    }
  });
  return { values: Float64Array.from(ranked, diagonal), vectors };
}

function unpack(packed: Float64Array, order: number): Complex {
  const { real, imaginary } = complexZeros(order * order);
  for (let i = 0; i < order; i++) {
    for (let j = i; j < order; j++) {
      const [above, below] = [i * order + j, j * order + i];
      real[above] = real[below] = packed[above];
      if (j === i) continue;
      imaginary[above] = packed[below];
      imaginary[below] = -packed[below];
    }
  }
  return { real, imaginary };
}

/** Rotates entry (p, q) to zero, unless it is negligible already. */
function annul(
  matrix: Complex,
  basis: Complex,
  order: number,
  p: number,
  q: number,
  negligible: number,
): boolean {
  const { real, imaginary } = matrix;
  const [pp, qq, pq] = [p * order + p, q * order + q, p * order + q];
  const size = Math.hypot(real[pq], imaginary[pq]);
  if (!(size > negligible)) return false;
  const gap = (real[qq] - real[pp]) / (2 * size);
  const tangent = (gap < 0 ? -1 : 1) / (Math.abs(gap) + Math.hypot(1, gap));
  const cosine = 1 / Math.hypot(1, tangent);
  const x = (tangent * cosine * real[pq]) / size;
  const y = (tangent * cosine * imaginary[pq]) / size;
  const diagonal = [real[pp] - tangent * size, real[qq] + tangent * size];

  rotateRows(matrix, p * order, q * order, order, cosine, x, y);
  rotateRows(basis, p * order, q * order, order, cosine, x, y);
  [real[pp], real[qq]] = diagonal;
  real[pq] = imaginary[pq] = imaginary[pp] = imaginary[qq] = 0;
  mirrorRow(matrix, order, p);
  mirrorRow(matrix, order, q);
  return true;
}

/** With s = x + iy, the rows at `a` and `b` become `cosine a - s b` and `conj(s) a + cosine b`. */
function rotateRows(
  { real, imaginary }: Complex,
  a: number,
  b: number,
  length: number,
  cosine: number,
  x: number,
  y: number,
): void {
  for (const end = a + length; a < end; a++, b++) {
    const realA = real[a];
    const realB = real[b];
    const imaginaryA = imaginary[a];
    const imaginaryB = imaginary[b];
    real[a] = cosine * realA - x * realB + y * imaginaryB;
    imaginary[a] = cosine * imaginaryA - x * imaginaryB - y * realB;
    real[b] = cosine * realB + x * realA + y * imaginaryA;
    imaginary[b] = cosine * imaginaryB + x * imaginaryA - y * realA;
  }
}

function mirrorRow({ real, imaginary }: Complex, order: number, row: number): void {
  for (let at = 0; at < order; at++) {
    real[at * order + row] = real[row * order + at];
    imaginary[at * order + row] = -imaginary[row * order + at];
  }
}
