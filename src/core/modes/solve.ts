// What both methods share. How the work is cut depends on the data alone, never on the pool, and
// terms are added in their own order, so every machine gives the same digits.

import type { Job } from '../jobs/pool';
import { isResolved } from '../model/decomposition';
import { join } from '../store/join';
import { spanLength, splitSpan } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import type { Complex, Eigensystem } from './hermitian';
import type { Analysis, Weighted } from './product-tasks';

/** The matrices of as many bins as fit are gathered in one reading of the data. */
const ENTRIES_PER_BATCH = 2 ** 20;
/** Of all the terms of a batch together. */
const MOST_HELD_ENTRIES = 2 ** 23;
const MOST_TERMS = 32;
/** The order cubed, times the bins: about a tenth of a second. */
const WORK_PER_TASK = 2 ** 21;

/** A decomposition to be made, over points whose weights sum to one. */
export interface Problem extends Analysis, Weighted {
  /** 1 for each point that has gaps, and so no weight. */
  missing: Uint8Array;
  kept: number;
  /** Where the modes go, in the order of `modeNames`. */
  outputs: Matrix[];
}

export interface Solution {
  ranks: number;
  eigenvalues: Float64Array;
}

/** Runs of bins, each with the number of terms that its sum may be cut into. */
export function batchesOf(bins: Span, order: number): { bins: Span; terms: number }[] {
  return splitSpan(bins, ENTRIES_PER_BATCH / order ** 2).map((batch) => ({
    bins: batch,
    terms: Math.min(MOST_TERMS, Math.floor(MOST_HELD_ENTRIES / (spanLength(batch) * order ** 2))),
  }));
}

/** Uses up the first term. */
export function sumTerms([sum, ...terms]: Float64Array[]): Float64Array {
  for (const term of terms) for (let at = 0; at < sum.length; at++) sum[at] += term[at];
  return sum;
}

export async function solveAll(
  job: Job,
  products: Float64Array,
  order: number,
  kept: number,
): Promise<Eigensystem> {
  const size = order ** 2;
  const spans = splitSpan({ start: 0, end: products.length / size }, WORK_PER_TASK / order ** 3);
  const requests = spans.map(({ start, end }) => ({
    products: products.slice(start * size, end * size),
    order,
    kept,
  }));
  return joinSystems(await job.all('solveBins', requests));
}

export function joinSystems(systems: Eigensystem[]): Eigensystem {
  return {
    values: join(systems.map(({ values }) => values)),
    vectors: {
      real: join(systems.map(({ vectors }) => vectors.real)),
      imaginary: join(systems.map(({ vectors }) => vectors.imaginary)),
    },
  };
}

/**
 * Multiplies each vector by `sizeOf` its eigenvalue, and turns it back by `phaseOf` it. One whose
 * eigenvalue is lost in rounding becomes missing.
 */
export function settleVectors(
  { values, vectors }: Eigensystem,
  order: number,
  sizeOf: (eigenvalue: number) => number,
  phaseOf: (vector: Complex, band: number) => number,
): void {
  const kept = vectors.real.length / values.length;
  for (let band = 0, at = 0; band < values.length / order; band++) {
    const eigenvalues = values.subarray(band * order, (band + 1) * order);
    for (let rank = 0; rank < kept; rank++, at += order) {
      const real = vectors.real.subarray(at, at + order);
      const imaginary = vectors.imaginary.subarray(at, at + order);
      const size = isResolved(eigenvalues, rank) ? sizeOf(eigenvalues[rank]) : NaN;
      const phase = phaseOf({ real, imaginary }, band);
      const [x, y] = [size * Math.cos(phase), -size * Math.sin(phase)];
      real.forEach((before, index) => {
        real[index] = x * before - y * imaginary[index];
        imaginary[index] = x * imaginary[index] + y * before;
      });
    }
  }
}
