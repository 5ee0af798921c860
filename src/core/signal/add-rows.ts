import type { Samples } from '../store/matrix';

export function addRows(sums: Samples, rows: Samples[], weights: number[]): void {
  const points = sums.length;
  let row = 0;
  // Four at a time, so that the sums are read and written a quarter as often.
  for (; row + 4 <= rows.length; row += 4) {
    const [a, b, c, d] = rows.slice(row, row + 4);
    const [wa, wb, wc, wd] = weights.slice(row, row + 4);
    for (let at = 0; at < points; at++)
      sums[at] += wa * a[at] + wb * b[at] + (wc * c[at] + wd * d[at]);
  }
  for (; row < rows.length; row++) {
    const [values, weight] = [rows[row], weights[row]];
    for (let at = 0; at < points; at++) sums[at] += weight * values[at];
  }
}

/** Views of the rows of an array. */
export function rowsOf<S extends Samples>(values: S, points: number): S[] {
  return Array.from(
    { length: values.length / points },
    (_, row) => values.subarray(row * points, (row + 1) * points) as S,
  );
}
