import type { Samples, Span } from '../store/matrix';
import type { Banding } from './banding';

/** A band may hold millions of bins, whose weights are not worth keeping. */
const BINS_AT_ONCE = 1024;

/** For each band, a row with the sum of its bins' rows, each times `weight(bin)`. */
export function sumBands(
  rows: Samples,
  points: number,
  { count, binsOf }: Pick<Banding, 'count' | 'binsOf'>,
  weight: (bin: number, bins: Span) => number,
): Float64Array {
  const sums = new Float64Array(count * points);
  const factors = new Float64Array(BINS_AT_ONCE);
  for (let band = 0; band < count; band++) {
    const bins = binsOf(band);
    for (let start = bins.start; start < bins.end; start += BINS_AT_ONCE) {
      const end = Math.min(bins.end, start + BINS_AT_ONCE);
      for (let bin = start; bin < end; bin++) factors[bin - start] = weight(bin, bins);
      addBins(sums, band * points, rows, points, factors, start, end);
    }
  }
  return sums;
}

/** Apart from the closures above, each of which would have this loop compiled anew. */
function addBins(
  sums: Float64Array,
  at: number,
  rows: Samples,
  points: number,
  factors: Float64Array,
  start: number,
  end: number,
): void {
  let bin = start;
  // Four rows at a time, so that the sums are read and written a quarter as often.
  for (; bin + 4 <= end; bin += 4) {
    const a = factors[bin - start];
    const b = factors[bin - start + 1];
    const c = factors[bin - start + 2];
    const d = factors[bin - start + 3];
    for (let to = at, from = bin * points; to < at + points; to++, from++) {
      const pair = a * rows[from] + b * rows[from + points];
      sums[to] += pair + (c * rows[from + 2 * points] + d * rows[from + 3 * points]);
    }
  }
  for (; bin < end; bin++) {
    for (let point = 0; point < points; point++)
      sums[at + point] += factors[bin - start] * rows[bin * points + point];
  }
}
