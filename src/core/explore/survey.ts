// One pass over a long record, shared across the pool, that gathers all that can be added up.

import type { Job } from '../jobs/pool';
import { binCount, segmentCount } from '../signal/segments';
import type { WindowName } from '../signal/windows';
import { rowCount, splitSpan } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { newGroup } from '../store/storage';
import { STRETCH_FRAMES } from './long-record';
import { bucketFor, outlineLength } from './outline';

/** Enough to keep a pool busy and show progress. It is fixed, so that every pool rounds alike. */
const TASKS_WANTED = 32;
/** Wide segments are shared less, since each share stores a spectrum of its own. */
const MOST_PARTIAL_BINS = 2 ** 23;

export interface WelchSegments {
  width: number;
  overlap: number;
  window: WindowName;
}

export interface SurveyRequest {
  matrices: Matrix[];
  blocks: number[];
  /** Without them, only the moments are gathered. */
  segments?: WelchSegments;
  precision: 'float32' | 'float64';
}

/** Frames that belong to no other stretch, and how many segments start among them. */
interface Stretch extends Span {
  segments: number;
}

/** One task's frames, of any block. */
export interface Share {
  name: string;
  stretches: Stretch[];
}

export interface Survey {
  shares: Share[];
  /** A run for each share: its means, its variances, and then its part of each bin's power. */
  partials: Matrix;
}

/** The `Outline` of every point, with a row for each entry. */
export interface StoredOutlines {
  frames: Matrix;
  values: Matrix;
  bucket: number;
}

/** Rows of a share's partial results that come before the power. */
export const MOMENT_ROWS = 2;

function planShares({ matrices, blocks, segments }: SurveyRequest): Share[] {
  const frames = rowCount(matrices[0]);
  const { width, overlap } = segments ?? { width: 1, overlap: 0 };
  const hop = width - overlap;
  const count = segmentCount(frames, width, overlap);
  const stretches = splitSpan({ start: 0, end: count }, Math.ceil(STRETCH_FRAMES / hop)).map(
    ({ start, end }) => ({
      start: start * hop,
      end: end === count ? frames : end * hop,
      segments: end - start,
    }),
  );
  const partialBins = binCount(width) * matrices[0].blockWidth;
  const wanted = Math.ceil(Math.min(TASKS_WANTED, MOST_PARTIAL_BINS / partialBins) / blocks.length);
  return splitSpan({ start: 0, end: stretches.length }, Math.ceil(stretches.length / wanted)).map(
    ({ start, end }, index) => ({ name: String(index), stretches: stretches.slice(start, end) }),
  );
}

/** Where in a group the outlines of a survey will go. */
export function planOutlines(request: SurveyRequest, group: string): StoredOutlines {
  const [layout] = request.matrices;
  const bucket = bucketFor(rowCount(layout));
  const runs = planShares(request).map(({ name, stretches }) => ({
    name,
    rows: stretches.reduce((sum, { start, end }) => sum + outlineLength(end - start, bucket), 0),
  }));
  const { points, blockWidth } = layout;
  const shape = { group, points, blockWidth, runs, encoding: 'float64' as const };
  return { frames: { ...shape, name: 'frames' }, values: { ...shape, name: 'values' }, bucket };
}

/** Surveys some blocks. The partial results stay in storage for as long as `finish` takes. */
export async function survey<T>(
  job: Job,
  request: SurveyRequest & { outlines?: StoredOutlines },
  finish: (survey: Survey) => Promise<T>,
): Promise<T> {
  const { matrices, blocks, segments } = request;
  const shares = planShares(request);
  const rows = MOMENT_ROWS + (segments ? binCount(segments.width) : 0);
  const partials: Matrix = {
    group: newGroup('partials'),
    name: 'partials',
    points: matrices[0].points,
    blockWidth: matrices[0].blockWidth,
    encoding: 'float64',
    runs: shares.map(({ name }) => ({ name, rows })),
  };
  try {
    await job.all(
      'surveyShare',
      shares.flatMap((share) => blocks.map((block) => ({ ...request, share, block, partials }))),
    );
    return await finish({ shares, partials });
  } finally {
    await job.storage.remove(partials.group);
  }
}
