import type { Weights } from '../model/weights';
import type { Span } from '../store/matrix';
import type { Block } from '../store/read-matrix';

/** Some rows of a weight matrix, as one of their own. */
export function sliceWeights(
  { rowStarts, columns, values }: Weights,
  { start, end }: Span,
): Weights {
  const [first, last] = [rowStarts[start], rowStarts[end]];
  return {
    rowStarts: rowStarts.slice(start, end + 1).map((at) => at - first),
    columns: columns.slice(first, last),
    values: values.slice(first, last),
  };
}

/** The entries of a weight matrix that fall in one block of source points. */
interface Share {
  /** The points of the block that are needed, each with its place among them. */
  places: Map<number, number>;
  entries: { output: number; place: number; weight: number }[];
}

/**
 * Applies a weight matrix, a block of source points at a time. `load` gives the rows of just the
 * listed points of a block. A missing point is left out of an average, whose other weights then
 * make up for it. Returns null if no output has any source.
 */
export async function weigh(
  weights: Weights,
  blockWidth: number,
  load: (block: number, points: number[]) => Promise<Block<Float64Array>>,
): Promise<Block<Float64Array> | null> {
  const { rowStarts } = weights;
  const width = rowStarts.length - 1;
  const offsets = new Float64Array(width);
  const totals = new Float64Array(width);
  // A point that stands alone keeps its gaps, and an extrapolation cannot do without a neighbour.
  const keepsGaps = Array.from({ length: width }, (_, output) => {
    const row = weights.values.subarray(rowStarts[output], rowStarts[output + 1]);
    return row.length === 1 || row.some((weight) => weight < 0);
  });
  let sums: Float64Array | undefined;

  for (const [block, { places, entries }] of sharesOf(weights, blockWidth)) {
    const source = await load(block, [...places.keys()]);
    const missing = missingPoints(source);
    const rows = source.values.length / source.width;
    sums ??= new Float64Array(rows * width);

    const usable = entries.filter(({ output, place }) => !missing[place] || keepsGaps[output]);
    for (const { output, place, weight } of usable) {
      offsets[output] += weight * source.offsets[place];
      totals[output] += weight;
    }
    for (let row = 0; row < rows; row++) {
      for (const { output, place, weight } of usable) {
        sums[row * width + output] += weight * source.values[row * source.width + place];
      }
    }
  }
  if (!sums) return null;

  // Where nothing was usable this is 0 / 0, which marks the output as missing.
  for (let row = 0; row < sums.length; row += width) {
    for (let output = 0; output < width; output++) sums[row + output] /= totals[output];
  }
  return { width, values: sums, offsets: offsets.map((offset, output) => offset / totals[output]) };
}

function sharesOf({ rowStarts, columns, values }: Weights, blockWidth: number): Map<number, Share> {
  const shares = new Map<number, Share>();
  for (let output = 0; output < rowStarts.length - 1; output++) {
    for (let at = rowStarts[output]; at < rowStarts[output + 1]; at++) {
      const block = Math.floor(columns[at] / blockWidth);
      const point = columns[at] % blockWidth;
      const share: Share = shares.get(block) ?? { places: new Map(), entries: [] };
      const place = share.places.get(point) ?? share.places.size;
      share.places.set(point, place);
      share.entries.push({ output, place, weight: values[at] });
      shares.set(block, share);
    }
  }
  return shares;
}

function missingPoints({ width, values }: Block<Float64Array>): Uint8Array {
  const missing = new Uint8Array(width);
  for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) missing[at % width] = 1;
  return missing;
}

export function pickPoints(block: Block<Float64Array>, points: number[]): Block<Float64Array> {
  const width = points.length;
  const values = new Float64Array((block.values.length / block.width) * width);
  for (let row = 0, at = 0; at < values.length; row += block.width) {
    for (const point of points) values[at++] = block.values[row + point];
  }
  return { width, values, offsets: Float64Array.from(points, (point) => block.offsets[point]) };
}
