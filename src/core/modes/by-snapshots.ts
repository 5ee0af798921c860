import type { Job } from '../jobs/pool';
import { blockIndices, blockPoints, splitSpan } from '../store/matrix';
import type { Complex, Eigensystem } from './hermitian';
import type { SegmentProducts, Weighted } from './product-tasks';
import { placesByBlock } from './segments';
import { batchesOf, joinSystems, settleVectors, solveAll, sumTerms } from './solve';
import type { Problem, Solution } from './solve';

/**
 * With Q a bin's coefficients, points by segments, and W the weights, it solves `Q* W Q ψ = λ ψ`
 * and forms the modes `Q ψ / √λ`. No more than a block of Q is ever held.
 */
export async function bySnapshots(job: Job, problem: Problem): Promise<Solution> {
  const { inputs, segmenting, points, missing, kept, outputs } = problem;
  const order = segmenting.count;
  const blocks = weightedBlocks(problem);

  const systems: Eigensystem[] = [];
  for (const { bins, terms } of batchesOf(problem.bins, order)) {
    const shares = splitSpan({ start: 0, end: blocks.length }, Math.ceil(blocks.length / terms));
    const gathered = await job.all(
      'segmentProducts',
      shares.map(({ start, end }) => ({
        inputs,
        segmenting,
        bins,
        blocks: blocks.slice(start, end),
      })),
    );
    const products = sumTerms(gathered.map((term) => term.products));
    const system = await solveAll(job, products, order, kept);
    settleVectors(
      system,
      order,
      (eigenvalue) => 1 / Math.sqrt(eigenvalue),
      (vector, band) => phaseAtLoudest(gathered, vector, band),
    );
    systems.push(system);
  }

  const { values, vectors: mixtures } = joinSystems(systems);
  const shared = { inputs, segmenting, bins: problem.bins, mixtures, outputs };
  const requests = (kept > 0 ? blockIndices(outputs[0]) : []).map((block) => {
    const { start, end } = blockPoints(outputs[0], block);
    return {
      ...shared,
      block,
      points: points.slice(start, end),
      missing: missing.slice(start, end),
    };
  });
  await job.all('formModes', requests);
  return { ranks: order, eigenvalues: values };
}

/** The points that have any weight, by the source's blocks. */
function weightedBlocks({ inputs, points, weights }: Problem): Weighted[] {
  return [...placesByBlock(points, inputs[0].matrices[0].blockWidth).values()]
    .map((places) => places.filter((place) => weights[place] > 0))
    .filter((places) => places.length > 0)
    .map((places) => ({
      points: Uint32Array.from(places, (place) => points[place]),
      weights: Float64Array.from(places, (place) => weights[place]),
    }));
}

/** The phase that a mixture of the segments has at the bin's loudest point. */
function phaseAtLoudest(terms: SegmentProducts[], mixture: Complex, band: number): number {
  const { real, imaginary } = terms.reduce((best, term) =>
    term.loudest.power[band] > best.loudest.power[band] ? term : best,
  ).loudest;
  let [x, y] = [0, 0];
  mixture.real.forEach((factor, segment) => {
    const at = band * mixture.real.length + segment;
    x += factor * real[at] - mixture.imaginary[segment] * imaginary[at];
    y += factor * imaginary[at] + mixture.imaginary[segment] * real[at];
  });
  return Math.atan2(y, x);
}
