import { blockPower } from '../analysis/block-power';
import type { PowerPlan } from '../analysis/block-power';
import { averagingWeights } from '../geometry/measure';
import type { TaskContext } from '../jobs/context';
import { clamp } from '../model/numbers';
import { pointCount } from '../model/points';
import type { Source } from '../sampling/spec';
import { decibels } from '../signal/level';
import { blockPoints, rowCount, spanLength } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { readBlock, restoreOffsets } from '../store/read-matrix';
import { writeBlock } from '../store/write-matrix';
import { chiefOf, matcher } from './match';
import type { Way } from './match';
import type { Terms } from './match-mesh';

const MOST_TRIED = 50_000;

interface SubtractRequest {
  source: Source;
  other: Source;
  blocks: number[];
  own: PowerPlan;
  /** The other run's band powers, on its own points. */
  theirs: Matrix;
  /** What 0 dB stands for. */
  reference: number;
  /** The difference, and then the two levels if they are wanted. */
  outputs: Matrix[];
}

export interface Subtracted {
  /** How many points were matched in each way. */
  ways: Partial<Record<Way, number>>;
  /** The area or volume of those points. */
  matched: number;
  /** For each band: weight times power, summed over the points where both runs have one. */
  ownSums: Float64Array;
  theirSums: Float64Array;
}

export async function storeBandPower(
  { plan, block, power }: { plan: PowerPlan; block: number; power: Matrix },
  context: TaskContext,
): Promise<void> {
  await writeBlock(context.storage, power, block, await blockPower(plan, block, context));
}

export async function subtractLevels(
  { source, other, blocks, own, theirs, reference, outputs }: SubtractRequest,
  context: TaskContext,
): Promise<Subtracted> {
  const match = await context.remember(theirs.group, 'matcher', () => matcher(source, other));
  const weights = averagingWeights(source.geometry);
  const bands = rowCount(theirs);
  const [ownSums, theirSums] = [new Float64Array(bands), new Float64Array(bands)];
  const result: Subtracted = { ways: {}, matched: 0, ownSums, theirSums };

  for (const block of blocks) {
    const span = blockPoints(outputs[0], block);
    const width = spanLength(span);
    const rows = Array.from({ length: width }, (_, column) => {
      const { terms, way } = match(span.start + column);
      if (terms.length === 0) return terms;
      result.ways[way] = (result.ways[way] ?? 0) + 1;
      result.matched += weights[span.start + column];
      return terms;
    });
    const ours = await blockPower(own, block, context);
    const carried = await carry(theirs, rows, context);
    for (let at = 0; at < ours.length; at++) {
      if (Number.isNaN(ours[at] + carried[at])) continue;
      const [band, weight] = [Math.floor(at / width), weights[span.start + (at % width)]];
      ownSums[band] += weight * ours[at];
      theirSums[band] += weight * carried[at];
    }
    const levels = [ours, carried].map((powers) => powers.map((one) => decibels(one, reference)));
    const values = [levels[0].map((level, at) => level - levels[1][at]), ...levels];
    for (const [output, matrix] of outputs.entries())
      await writeBlock(context.storage, matrix, block, values[output]);
  }
  return result;
}

/**
 * Interpolates stored powers. Weights may be negative and powers span decades, so a result is kept
 * within the values that it draws on. Beside a missing point, the nearest value stands alone.
 */
async function carry(
  power: Matrix,
  rows: Terms[],
  { storage, signal }: TaskContext,
): Promise<Float64Array> {
  const [width, bands] = [rows.length, rowCount(power)];
  const filled = (value: number): Float64Array => new Float64Array(bands * width).fill(value);
  const [sums, chiefs, least, most] = [filled(0), filled(NaN), filled(Infinity), filled(0)];
  const byBlock = new Map<number, { column: number; term: Terms[number]; isChief: boolean }[]>();
  rows.forEach((terms, column) => {
    const chief = chiefOf(terms);
    for (const term of terms) {
      const block = Math.floor(term[0] / power.blockWidth);
      if (!byBlock.has(block)) byBlock.set(block, []);
      byBlock.get(block)?.push({ column, term, isChief: term[0] === chief });
    }
  });

  for (const [block, entries] of byBlock) {
    signal.throwIfAborted();
    const stored = await readBlock(storage, power, block, { start: 0, end: bands }, Float64Array);
    const values = restoreOffsets(stored);
    for (const { column, term, isChief } of entries) {
      let from = term[0] % power.blockWidth;
      for (let to = column; to < sums.length; to += width, from += stored.width) {
        sums[to] += term[1] * values[from];
        least[to] = Math.min(least[to], values[from]);
        most[to] = Math.max(most[to], values[from]);
        if (isChief) chiefs[to] = values[from];
      }
    }
  }
  return sums.map((sum, at) =>
    Number.isNaN(sum + chiefs[at]) ? chiefs[at] : clamp(sum, least[at], most[at]),
  );
}

/** The other run's point for each of some of the source's; -1 where it has none. */
export async function findCounterparts(request: {
  source: Source;
  other: Source;
  points: number[];
}): Promise<number[]> {
  const match = matcher(request.source, request.other);
  return request.points.map((point) => chiefOf(match(point).terms));
}

/** Whether the other run reaches any point of the source, judging a large one by an even sample. */
export async function runsOverlap(runs: { source: Source; other: Source }): Promise<boolean> {
  const match = matcher(runs.source, runs.other);
  const count = pointCount(runs.source.points);
  for (let at = 0; at < count; at += Math.max(1, count / MOST_TRIED))
    if (match(Math.floor(at)).terms.length > 0) return true;
  return false;
}
