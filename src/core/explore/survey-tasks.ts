import type { TaskContext } from '../jobs/context';
import type { ShiftedRows } from '../signal/kernel';
import { moments } from '../signal/moments';
import type { Moments } from '../signal/moments';
import { segmentCount } from '../signal/segments';
import { makeWindow } from '../signal/windows';
import { blockPoints, rowCount, spanLength, splitSpan } from '../store/matrix';
import type { Matrix, Samples, Span } from '../store/matrix';
import { readBlock } from '../store/read-matrix';
import type { Precision, TiledBlock } from '../store/read-matrix';
import { readScalarBlock } from '../store/read-scalar';
import type { TileStorage } from '../store/storage';
import { writeBlock } from '../store/write-matrix';
import { lendStretch, STRETCH_FRAMES } from './long-record';
import { outlineOf } from './outline';
import type { Outline } from './outline';
import { MOMENT_ROWS } from './survey';
import type { Share, StoredOutlines, Survey, SurveyRequest } from './survey';

/** What a survey finds of one block's points. */
export interface Totals extends Moments {
  /** Welch power with a row for each bin; empty if no segments were asked for. */
  power: Float64Array;
}

interface ShareRequest extends SurveyRequest {
  share: Share;
  block: number;
  partials: Matrix;
  outlines?: StoredOutlines;
}

export async function surveyShare(request: ShareRequest, context: TaskContext): Promise<void> {
  const { matrices, block, share, segments, partials, outlines } = request;
  const { storage, kernel } = context;
  const points = spanLength(blockPoints(partials, block));
  const precision: Precision<Samples> =
    request.precision === 'float32' ? Float32Array : Float64Array;
  const welch = segments && { ...segments, taper: makeWindow(segments.window, segments.width) };
  const frames = rowCount(matrices[0]);
  const partial = new Float64Array(partials.runs[0].rows * points);
  const power = partial.subarray(MOMENT_ROWS * points);
  const parts: CountedMoments[] = [];
  const outlined: Outline[][] = [];

  for (const stretch of share.stretches) {
    if (!welch) {
      parts.push(await momentsOver(context, matrices, block, stretch));
      continue;
    }
    // The last segment that starts in a stretch ends in the next.
    const rows = { start: stretch.start, end: Math.min(frames, stretch.end + welch.overlap) };
    await lendStretch(context, request, rows, (read) => {
      const own = { means: new Float64Array(points), variances: new Float64Array(points) };
      const { runs } = read;
      const signals = runs.every(isFloat32) ? { runs, precision } : runs[0].rows;
      const found = kernel.welchPower(signals, points, welch.taper, welch.overlap, own);
      const weight = stretch.segments / segmentCount(frames, welch.width, welch.overlap);
      for (let at = 0; at < power.length; at++) power[at] += weight * found[at];
      read.offsets.forEach((offset, point) => (own.means[point] += offset));
      parts.push({ ...own, frames: spanLength(rows) });
      if (!outlines) return;
      const outline = (column: number): Outline =>
        outlineOf(read, column, stretch, outlines.bucket);
      outlined.push(Array.from({ length: points }, (_, column) => outline(column)));
    });
    if (rows.end === stretch.end) continue;
    // The kernel's moments took in those frames too, and the next stretch will count them again.
    const shared = await momentsOver(context, matrices, block, { ...rows, start: stretch.end });
    parts.push({ ...shared, frames: -shared.frames });
  }

  const { means, variances } = poolMoments(parts);
  partial.set(means);
  partial.set(variances, points);
  const write = (matrix: Matrix, values: Float64Array): Promise<void> => {
    const runs = [{ name: share.name, rows: values.length / points }];
    return writeBlock(storage, { ...matrix, runs }, block, values);
  };
  await write(partials, partial);
  if (!outlines) return;
  for (const key of ['frames', 'values'] as const)
    await write(outlines[key], interleave(outlined, key));
}

function isFloat32(run: TiledBlock['runs'][number]): run is ShiftedRows {
  return run.rows instanceof Float32Array;
}

/** The outlines of each stretch and point, as rows of all the points. */
function interleave(outlined: Outline[][], key: keyof Outline): Float64Array {
  const length = outlined.flat().reduce((sum, outline) => sum + outline[key].length, 0);
  const rows = new Float64Array(length);
  let at = 0;
  for (const points of outlined) {
    for (let entry = 0; entry < points[0][key].length; entry++)
      for (const outline of points) rows[at++] = outline[key][entry];
  }
  return rows;
}

/** Adds up one block's shares. A point with a gap anywhere is missing in every bin. */
export async function readTotals(
  storage: TileStorage,
  { shares, partials }: Survey,
  block: number,
): Promise<Totals> {
  const points = spanLength(blockPoints(partials, block));
  const [{ rows }] = partials.runs;
  const power = new Float64Array((rows - MOMENT_ROWS) * points);
  const parts: CountedMoments[] = [];
  for (const [index, { stretches }] of shares.entries()) {
    const run = { start: index * rows, end: (index + 1) * rows };
    const { values } = await readBlock(storage, partials, block, run, Float64Array);
    parts.push({
      means: values.slice(0, points),
      variances: values.slice(points, MOMENT_ROWS * points),
      frames: stretches.reduce((sum, stretch) => sum + spanLength(stretch), 0),
    });
    for (let at = 0; at < power.length; at++) power[at] += values[MOMENT_ROWS * points + at];
  }
  const pooled = poolMoments(parts);
  pooled.variances.forEach((variance, point) => {
    if (!Number.isNaN(variance)) return;
    for (let at = point; at < power.length; at += points) power[at] = NaN;
  });
  return { ...pooled, power };
}

export interface CountedMoments extends Moments {
  frames: number;
}

export async function momentsOver(
  { storage, signal }: TaskContext,
  matrices: Matrix[],
  block: number,
  rows: Span,
): Promise<CountedMoments> {
  const parts: CountedMoments[] = [];
  for (const stretch of splitSpan(rows, STRETCH_FRAMES)) {
    signal.throwIfAborted();
    const read = await readScalarBlock(storage, matrices, block, stretch, Float64Array);
    parts.push({ ...moments(read), frames: spanLength(stretch) });
  }
  return { ...poolMoments(parts), frames: spanLength(rows) };
}

/** The moments of a record, from those of its parts. A negative count takes a part away. */
export function poolMoments(parts: CountedMoments[]): Moments {
  const frames = parts.reduce((sum, part) => sum + part.frames, 0);
  const average = (term: (part: Moments) => number): number =>
    parts.reduce((sum, part) => sum + part.frames * term(part), 0) / frames;
  // Summing differences from the first part keeps the mean of a constant signal exact.
  const means = parts[0].means.map(
    (first, point) => first + average((part) => part.means[point] - first),
  );
  const variances = means.map((mean, point) =>
    average((part) => part.variances[point] + (part.means[point] - mean) ** 2),
  );
  return { means, variances };
}
