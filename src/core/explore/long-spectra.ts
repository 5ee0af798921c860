import type { Job } from '../jobs/pool';
import { defaultOverlap } from '../signal/segments';
import { blockIndices, blockPoints } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import type { SurveyedSpectra } from './long-tasks';
import type { Segmentation } from './spectra-tasks';
import { planOutlines, survey } from './survey';
import type { StoredOutlines, SurveyRequest } from './survey';

/** Fills `power` from a long record, and outlines each point's signal in the same pass and group. */
export function surveySpectra(
  job: Job,
  matrices: Matrix[],
  weights: Float64Array,
  { width, window }: Segmentation,
  power: Matrix,
): Promise<{ blocks: SurveyedSpectra[]; outlines: StoredOutlines }> {
  const segments = { width, window, overlap: defaultOverlap(width) };
  const blocks = blockIndices(power);
  const request: SurveyRequest = { matrices, blocks, segments, precision: 'float32' };
  const outlines = planOutlines(request, power.group);
  return survey(job, { ...request, outlines }, async (surveyed) => ({
    outlines,
    blocks: await job.all(
      'totalSpectra',
      blocks.map((block) => {
        const { start, end } = blockPoints(power, block);
        return { surveyed, block, power, weights: weights.slice(start, end) };
      }),
    ),
  }));
}
