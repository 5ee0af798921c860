import { highestPoint } from '../explore/percentiles';
import { indicesWhere } from '../geometry/index-list';
import type { Job } from '../jobs/pool';
import { blockIndices, blockPoints, spanLength, splitSpan } from '../store/matrix';
import { writeBlock } from '../store/write-matrix';
import type { Complex, Eigensystem } from './hermitian';
import { batchesOf, joinSystems, settleVectors, solveAll, sumTerms } from './solve';
import type { Problem, Solution } from './solve';

/**
 * For fewer signals than segments, as with probes. It solves `√W Q Q* √W u = λ u`, whose modes
 * `u / √W` are those of the snapshots. A record is read a stretch at a time, however long it is.
 */
export async function byCrossSpectra(job: Job, problem: Problem): Promise<Solution> {
  const { inputs, segmenting, missing, kept } = problem;
  const present = indicesWhere(missing.length, (place) => !missing[place]);
  const points = present.map((place) => problem.points[place]);
  const weights = Float64Array.from(present, (place) => problem.weights[place]);
  const order = inputs.length * points.length;
  const all = { start: 0, end: segmenting.count };

  const systems: Eigensystem[] = [];
  for (const { bins, terms } of batchesOf(problem.bins, order)) {
    const requests = splitSpan(all, Math.ceil(all.end / terms)).map((segments) => ({
      inputs,
      segmenting,
      bins,
      points,
      weights,
      segments,
    }));
    const products = sumTerms(await job.all('signalProducts', requests));
    const system = await solveAll(job, products, order, kept);
    const powerOf = (band: number, signal: number): number =>
      products[band * order ** 2 + signal * (order + 1)] / weights[signal % points.length];
    settleVectors(
      system,
      order,
      () => 1,
      ({ real, imaginary }, band) => {
        const loudest = highestPoint(real.map((_, signal) => powerOf(band, signal)));
        return Math.atan2(imaginary[loudest], real[loudest]);
      },
    );
    systems.push(system);
  }

  const { values, vectors } = joinSystems(systems);
  await storeModes(job, problem, present, vectors);
  return { ranks: order, eigenvalues: values };
}

async function storeModes(
  { storage }: Job,
  { inputs, bins, weights, kept, outputs }: Problem,
  present: Uint32Array,
  vectors: Complex,
): Promise<void> {
  const order = inputs.length * present.length;
  for (const [index, matrix] of outputs.entries()) {
    const input = Math.floor(index / (2 * kept));
    const rank = Math.floor(index / 2) % kept;
    // The products conjugate their first factor, so their vectors are the modes' conjugates.
    const [part, sign] = index % 2 === 0 ? [vectors.real, 1] : [vectors.imaginary, -1];
    for (const block of blockIndices(matrix)) {
      const { start, end } = blockPoints(matrix, block);
      const values = new Float64Array(spanLength(bins) * (end - start)).fill(NaN);
      present.forEach((place, signal) => {
        if (place < start || place >= end) return;
        for (let band = 0; band < spanLength(bins); band++) {
          const value = part[(band * kept + rank) * order + input * present.length + signal];
          values[band * (end - start) + place - start] = (sign * value) / Math.sqrt(weights[place]);
        }
      });
      await writeBlock(storage, matrix, block, values);
    }
  }
}
