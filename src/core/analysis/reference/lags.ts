// Eddies travel far slower than sound, at a speed that only the signals can tell.

import { distance, vectorAt } from '../../geometry/vector';
import type { Job } from '../../jobs/pool';
import type { Dataset } from '../../model/dataset';
import { formatCount, formatNumber } from '../../model/format-number';
import type { Note } from '../../model/note';
import { largestSmoothLength } from '../../signal/segments';
import { spanLength } from '../../store/matrix';
import type { Matrix } from '../../store/matrix';
import type { ValuesOf } from '../parameter';
import type { Plan } from '../plan';
import { planSegments } from '../segmentation';
import type { SegmentSchema } from '../segmentation';
import { drawnPoints, evenSample, MOST_BLOCKS, neighbours } from './lag-points';
import type { BlockPoints } from './lag-points';
import { LARGE_SHARE, SOUND_IN_AIR } from './travel';

const MOST_VALUES_IN_BLOCK = 2 ** 16;
const MOST_SEGMENTS = 64;
/** Fewer neighbours with a lag than this give no speed. */
const FEWEST_LAGS = 3;

interface Gauge {
  /** Of a segment, in frames. */
  width: number;
  step: number;
  /** The points that certainly lag, each with its frames behind the reference. */
  measure: (
    blocks: (BlockPoints & { matrices: Matrix[] })[],
  ) => Promise<{ point: number; lag: number }[]>;
}

/** A caution if the `drawn` points, or else all, lag the reference by much of a segment. */
export async function lagNotes(
  job: Job,
  plan: Plan,
  source: Dataset,
  drawn: Uint32Array | undefined,
  reference: Float64Array,
): Promise<Note[]> {
  if (!plan.reference) return [];
  const { channel, delay, isInSource } = plan.reference;
  const gauge = gaugeOf(job, plan, source, reference);
  const { positions } = source.geometry;
  let text = await longLagWarning(gauge, plan, drawn, delay);
  // Once a delay is given, the user knows which way things travel, and how fast.
  if (!text && positions && isInSource && delay === 0) {
    const origin = vectorAt(positions, channel.point);
    const distances = source.geometry.sizes.map((_, at) =>
      distance(origin, vectorAt(positions, at)),
    );
    text = await convectionWarning(gauge, channel.matrices, distances, drawn);
  }
  return text ? [{ kind: 'caution', text }] : [];
}

function gaugeOf(job: Job, plan: Plan, source: Dataset, reference: Float64Array): Gauge {
  const { width, step } = planSegments(plan.values as ValuesOf<SegmentSchema>, plan.signal).grid;
  const frames = largestSmoothLength(Math.min(reference.length, MOST_SEGMENTS * width));
  const { span, skip, thinning } = plan.frames;
  const start = plan.sourceBands.start * source.time.frames + span.start;
  const rows = { start, end: start + Math.min(spanLength(span), frames * skip) };
  const shared = { rows, skip, thinning, width, reference: reference.slice(0, frames) };
  const most = Math.max(2 * FEWEST_LAGS, Math.ceil(MOST_VALUES_IN_BLOCK / (frames * skip)));
  return {
    width,
    step,
    async measure(blocks) {
      const requests = blocks.map((own) => ({
        ...shared,
        ...own,
        points: evenSample(own.points, most),
      }));
      const lags = await job.all('measureLags', requests);
      return requests
        .flatMap(({ block, points, matrices: [{ blockWidth }] }, request) =>
          points.map((point, at) => ({
            point: block * blockWidth + point,
            lag: lags[request][at],
          })),
        )
        .filter(({ lag }) => lag !== 0);
    },
  };
}

async function longLagWarning(
  { width, step, measure }: Gauge,
  { inputs }: Plan,
  drawn: Uint32Array | undefined,
  delay: number,
): Promise<string | undefined> {
  const blocks = drawnPoints(inputs[0].matrices[0], drawn);
  const all = inputs.flatMap(({ matrices }) => blocks.map((block) => ({ ...block, matrices })));
  const found = await measure(evenSample(all, MOST_BLOCKS));
  const longest = found.reduce((most, { lag }) => (Math.abs(lag) > Math.abs(most) ? lag : most), 0);
  const size = Math.abs(longest);
  if (size <= LARGE_SHARE * width) return undefined;
  return `Some signals ${longest > 0 ? 'follow' : 'lead'} the reference by as much as ${formatNumber(size * step, 3)} s, which is ${Math.round((100 * size) / width)}% of a segment. Broadband coherence and gain read low there. Use longer segments, of ${formatCount(Math.round(size / LARGE_SHARE), 'frame')} if the record allows; or, for those points alone, give a delay of ${formatNumber(delay - longest * step, 3)} s.`;
}

/** Far downstream too little is left of an eddy to time it, but its speed shows nearby. */
async function convectionWarning(
  { width, step, measure }: Gauge,
  matrices: Matrix[],
  distances: Float64Array,
  drawn: Uint32Array | undefined,
): Promise<string | undefined> {
  const blocks = neighbours(matrices[0], distances).map((block) => ({ ...block, matrices }));
  const speeds = (await measure(blocks))
    .map(({ point, lag }) => distances[point] / Math.abs(lag * step))
    .sort((a, b) => a - b);
  const speed = speeds[speeds.length >> 1];
  // Sound has a warning of its own.
  if (speeds.length < FEWEST_LAGS || speed > SOUND_IN_AIR / 2) return undefined;
  const reach = LARGE_SHARE * width * step * speed;
  // To the nearest frame, so that the width that a long lag calls for is enough here too.
  const isBeyond = (far: number): boolean => far > reach + (speed * step) / 2;
  if (!(drawn?.some((point) => isBeyond(distances[point])) ?? distances.some(isBeyond)))
    return undefined;
  return `Eddies pass the reference at about ${formatNumber(speed, 2)} m/s, so more than ${formatNumber(reach, 2)} m up or down the stream their delay is over a tenth of a segment. Broadband coherence and gain read low there. Longer segments reach further.`;
}
