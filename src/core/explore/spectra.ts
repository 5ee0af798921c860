import type { Job } from '../jobs/pool';
import type { Moments } from '../signal/moments';
import { binCount } from '../signal/segments';
import { join } from '../store/join';
import { blockIndices, blockPoints, blockShares, matrixLike, rowCount } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { fillGroup } from '../store/storage';
import { isLong } from './long-record';
import { surveySpectra } from './long-spectra';
import type { Segmentation } from './spectra-tasks';
import type { StoredOutlines } from './survey';

/** Every point's spectrum, transformed once so that choosing a band only has to add bins up. */
export interface Spectra extends Moments, Segmentation {
  /** Welch power with a row for each bin, in the square of the stored unit. */
  power: Matrix;
  /** The weighted mean of that power over the points that are not missing. */
  meanPower: Float64Array;
  /** Only for a long record. They share the group of `power`. */
  outlines?: StoredOutlines;
}

export function computeSpectra(
  job: Job,
  matrices: Matrix[],
  weights: Float64Array,
  segmentation: Segmentation,
): Promise<Spectra> {
  return fillGroup(job.storage, 'spectra', async (group) => {
    const [layout] = matrices;
    const bins = binCount(segmentation.width);
    const power = matrixLike(layout, { group, name: 'power' }, 'float32', bins);
    const long = isLong(rowCount(layout))
      ? await surveySpectra(job, matrices, weights, segmentation, power)
      : undefined;
    const blocks =
      long?.blocks ??
      (await job.all(
        'transformBlock',
        blockIndices(layout).map((block) => {
          const { start, end } = blockPoints(layout, block);
          return { ...segmentation, matrices, block, power, weights: weights.slice(start, end) };
        }),
      ));

    const weight = blocks.reduce((sum, block) => sum + block.weight, 0);
    const meanPower = new Float64Array(bins);
    for (const { weightedPower } of blocks) {
      for (let bin = 0; bin < bins; bin++) meanPower[bin] += weightedPower[bin] / weight;
    }
    const means = join(blocks.map((block) => block.means));
    const variances = join(blocks.map((block) => block.variances));
    return { ...segmentation, power, meanPower, means, variances, outlines: long?.outlines };
  });
}

/** Each point's total power in some bins, each times its factor if there are any. */
export async function bandPower(
  job: Job,
  { power }: Spectra,
  bins: Span,
  factors?: number[],
): Promise<Float64Array> {
  const requests = blockShares(power, job.workers).map((blocks) => ({
    power,
    bins,
    blocks,
    factors,
  }));
  return join((await job.all('sumBins', requests)).flat());
}
