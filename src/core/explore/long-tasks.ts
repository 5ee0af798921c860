// What the graphs need of a long record.

import type { TaskContext } from '../jobs/context';
import type { Moments } from '../signal/moments';
import { settlingWindows, windowsUnsettled } from '../signal/settling';
import { join } from '../store/join';
import { rowCount, splitSpan } from '../store/matrix';
import type { Matrix, Span } from '../store/matrix';
import { writeBlock } from '../store/write-matrix';
import { lendStretch, readPointFrames, STRETCH_FRAMES } from './long-record';
import { outlineOf } from './outline';
import type { Outline } from './outline';
import type { StoredOutlines, Survey } from './survey';
import { momentsOver, poolMoments, readTotals } from './survey-tasks';
import type { CountedMoments } from './survey-tasks';

export interface SurveyedSpectra extends Moments {
  /** The sum of weight times power in each bin, over the points that are not missing. */
  weightedPower: Float64Array;
  weight: number;
}

/** Stores the power of one block that has been surveyed. */
export async function totalSpectra(
  request: { surveyed: Survey; block: number; power: Matrix; weights: Float64Array },
  { storage }: TaskContext,
): Promise<SurveyedSpectra> {
  const { surveyed, block, weights } = request;
  const { means, variances, power } = await readTotals(storage, surveyed, block);
  const weightedPower = new Float64Array(power.length / weights.length);
  let weight = 0;
  weights.forEach((own, point) => {
    if (Number.isNaN(variances[point])) return;
    weight += own;
    for (let bin = 0; bin < weightedPower.length; bin++)
      weightedPower[bin] += own * power[bin * weights.length + point];
  });
  await writeBlock(storage, request.power, block, power);
  return { means, variances, weightedPower, weight };
}

/** What a survey has stored of one point. */
export async function recallPoint(
  { power, outlines, point }: { power: Matrix; outlines: StoredOutlines; point: number },
  context: TaskContext,
): Promise<{ power: Float64Array; outline: Outline }> {
  const read = (matrix: Matrix): Promise<Float64Array> =>
    readPointFrames(context, { matrices: [matrix], point });
  return {
    power: await read(power),
    outline: { frames: await read(outlines.frames), values: await read(outlines.values) },
  };
}

/** Some frames of some of a block's points, outlined in buckets of this many frames. */
export async function outlineFrames(
  request: { matrices: Matrix[]; block: number; columns: number[]; rows: Span; bucket: number },
  context: TaskContext,
): Promise<Outline[]> {
  const { columns, rows, bucket } = request;
  const parts: Outline[][] = [];
  for (const stretch of splitSpan(rows, STRETCH_FRAMES)) {
    await lendStretch(context, request, stretch, (read) =>
      parts.push(columns.map((column) => outlineOf(read, column, stretch, bucket))),
    );
  }
  return columns.map((_, index) => ({
    frames: join(parts.map((part) => part[index].frames)),
    values: join(parts.map((part) => part[index].values)),
  }));
}

/** As `startUpFrames`, from the moments of each window. A point with any gap adds nothing. */
export async function longStartUp(
  context: TaskContext,
  matrices: Matrix[],
  block: number,
): Promise<number> {
  const { count, length } = settlingWindows(rowCount(matrices[0]));
  const windows: CountedMoments[] = [];
  for (const window of splitSpan({ start: 0, end: count * length }, length)) {
    windows.push(await momentsOver(context, matrices, block, window));
  }
  const settled = poolMoments(windows.slice(count / 2)).means;
  const unbroken = [...poolMoments(windows).means.entries()].flatMap(([point, mean]) =>
    Number.isNaN(mean) ? [] : point,
  );
  const rms = windows.map(({ means, variances }) => {
    const square = (point: number): number =>
      variances[point] + (means[point] - settled[point]) ** 2;
    return Math.sqrt(unbroken.reduce((sum, point) => sum + square(point), 0));
  });
  return windowsUnsettled(rms) * length;
}
