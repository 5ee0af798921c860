import type { TaskContext } from '../jobs/context';
import { spanLength, splitSpan } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { writeBlock } from '../store/write-matrix';
import { complexZeros, eigensystem } from './hermitian';
import type { Complex, Eigensystem } from './hermitian';
import type { Analysis } from './product-tasks';
import { everySegment, framesOf, groupsAtOnce, lendHistories, segmentTransform } from './segments';

/** For each packed matrix in turn, all its eigenvalues and its first `kept` vectors. */
export async function solveBins(request: {
  products: Float64Array;
  order: number;
  kept: number;
}): Promise<Eigensystem> {
  const { products, order, kept } = request;
  const bands = products.length / order ** 2;
  const values = new Float64Array(bands * order);
  const vectors = complexZeros(bands * kept * order);
  for (let band = 0; band < bands; band++) {
    const solved = eigensystem(products.subarray(band * order ** 2), order);
    values.set(solved.values, band * order);
    for (const part of ['real', 'imaginary'] as const)
      vectors[part].set(solved.vectors[part].subarray(0, kept * order), band * kept * order);
  }
  return { values, vectors };
}

interface FormRequest extends Analysis {
  /** For each bin and rank, how much of each segment goes into the mode. */
  mixtures: Complex;
  /** For each input and rank, the real part and then the imaginary. */
  outputs: Matrix[];
  block: number;
  /** The source's point for each of the block's, and 1 for each that is left out. */
  points: Uint32Array;
  missing: Uint8Array;
}

/** Stores one block of points of every mode. */
export async function formModes(request: FormRequest, context: TaskContext): Promise<void> {
  const { inputs, segmenting, bins, mixtures, outputs, block, points, missing } = request;
  const { count } = segmenting;
  const kept = outputs.length / (2 * inputs.length);
  const transform = segmentTransform(context, segmenting);
  const frames = framesOf(segmenting, { start: 0, end: count });
  const modes = Array.from({ length: kept }, () => complexZeros(spanLength(bins) * points.length));
  const parts = modes.flatMap(({ real, imaginary }) => [real, imaginary]);

  for (const [index, input] of inputs.entries()) {
    for (const part of parts) part.fill(0);
    await lendHistories(context, [input], points, frames, (histories) => {
      for (const strip of splitSpan(
        { start: 0, end: points.length },
        groupsAtOnce(segmenting, count),
      )) {
        const cuts = everySegment(segmenting, strip, (column) => (missing[column] ? NaN : 1));
        const coefficientsAt = transform(histories, cuts);
        for (let band = 0; band < spanLength(bins); band++) {
          const coefficients = coefficientsAt(bins.start + band);
          const at = band * points.length + strip.start;
          for (let rank = 0; rank < kept; rank++)
            mix(modes[rank], at, coefficients, mixtures, (band * kept + rank) * count, count);
        }
      }
    });
    for (const [at, part] of parts.entries())
      await writeBlock(context.storage, outputs[index * parts.length + at], block, part);
  }
}

/** Adds `count` rows to `into` from `at`, each times the next of the factors from `first`. */
function mix(
  into: Complex,
  at: number,
  { real, imaginary }: Complex,
  factors: Complex,
  first: number,
  count: number,
): void {
  const length = real.length / count;
  for (let row = 0, from = 0; row < count; row++) {
    const x = factors.real[first + row];
    const y = factors.imaginary[first + row];
    for (let to = at; to < at + length; to++, from++) {
      into.real[to] += x * real[from] - y * imaginary[from];
      into.imaginary[to] += x * imaginary[from] + y * real[from];
    }
  }
}
