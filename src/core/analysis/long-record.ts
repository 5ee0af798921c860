// Calculations whose result adds up over a long record, which is then shared across the pool.

import { isLong, WIDEST_SEGMENT } from '../explore/long-record';
import { survey } from '../explore/survey';
import type { Job } from '../jobs/pool';
import type { Weights } from '../model/weights';
import { sliceRows, spanLength, splitSpan } from '../store/matrix';
import type { BlockRequest } from './block-task';
import type { Plan } from './plan';

/** Wide segments take about 80 bytes a frame, so only this many frames of them are worked on at once. */
const MOST_WIDE_FRAMES = 2 ** 24;

/** Thinning and d/dt reach across stretches, and so does leaving a point with a gap out of a sum. */
export function canSurvey(plan: Plan, weights: Weights | null): boolean {
  const { method, frames, inputs, sourceBands, average } = plan;
  const mixesSignals =
    average !== 'powers' &&
    weights?.rowStarts.some((start, row, starts) => row > 0 && start - starts[row - 1] > 1);
  return (
    method.totals !== undefined &&
    isLong(spanLength(frames.span)) &&
    frames.skip === 1 &&
    spanLength(sourceBands) === 1 &&
    !inputs.some(({ derivative }) => derivative) &&
    !mixesSignals
  );
}

/** Does the work of `calculateBlock` for all the requests. */
export async function calculateBySurvey(
  job: Job,
  { inputs, method, frames, sourceBands }: Plan,
  requests: BlockRequest[],
): Promise<void> {
  for (const input of inputs) {
    const own = requests.filter((request) => request.input === input);
    const first = sourceBands.start * own[0].sourceFrames;
    const rows = { start: first + frames.span.start, end: first + frames.span.end };
    const matrices = input.matrices.map((matrix) => sliceRows(matrix, rows));
    const segments = method.totals?.segments;
    if (segments && segments.width > WIDEST_SEGMENT) {
      const wide = own.map((request) => ({ ...request, matrices, segments }));
      const atOnce = MOST_WIDE_FRAMES / segments.width;
      for (const { start, end } of splitSpan({ start: 0, end: wide.length }, atOnce))
        await job.all('calculateWide', wide.slice(start, end));
      continue;
    }
    const needed = own.flatMap(({ weights, block }) =>
      weights
        ? Array.from(weights.columns, (point) => Math.floor(point / matrices[0].blockWidth))
        : block,
    );
    const blocks = [...new Set(needed)];
    await survey(job, { matrices, blocks, segments, precision: 'float64' }, (surveyed) =>
      job.all(
        'calculateFromSurvey',
        own.map((request) => ({ ...request, surveyed })),
      ),
    );
  }
}
