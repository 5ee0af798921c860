import { lendStretch, STRETCH_FRAMES } from '../explore/long-record';
import type { Survey, WelchSegments } from '../explore/survey';
import { readTotals } from '../explore/survey-tasks';
import type { Totals } from '../explore/survey-tasks';
import type { TaskContext } from '../jobs/context';
import type { StreamedRecord } from '../signal/kernel';
import { makeWindow } from '../signal/windows';
import { blockPoints, rowCount, spanLength, splitSpan } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import type { Block } from '../store/read-matrix';
import { writeBlock } from '../store/write-matrix';
import type { BlockRequest } from './block-task';
import { pointCalculationNamed } from './registry';
import { pickPoints, weigh } from './weigh';

export function calculateFromSurvey(
  request: BlockRequest & { surveyed: Survey },
  context: TaskContext,
): Promise<void> {
  return calculateFromTotals(request, context, (block) =>
    readTotals(context.storage, request.surveyed, block),
  );
}

/** For segments so wide that a spectrum for each share of a survey would outweigh the record. */
export function calculateWide(
  request: BlockRequest & { matrices: Matrix[]; segments: WelchSegments },
  context: TaskContext,
): Promise<void> {
  const { width, overlap, window } = request.segments;
  return calculateFromTotals(request, context, async (block) => {
    const record = streamBlock(context, request.matrices, block);
    const totals = await context.kernel.wideWelchPower(record, makeWindow(window, width), overlap);
    // A point is missing or not, even if its gap lies after the last whole segment.
    totals.variances.forEach((variance, point) => {
      if (!Number.isNaN(variance)) return;
      for (let at = point; at < totals.power.length; at += record.points) totals.power[at] = NaN;
    });
    return totals;
  });
}

function streamBlock(context: TaskContext, matrices: Matrix[], block: number): StreamedRecord {
  return {
    points: spanLength(blockPoints(matrices[0], block)),
    frames: rowCount(matrices[0]),
    async read(start, end, take) {
      for (const stretch of splitSpan({ start, end }, STRETCH_FRAMES)) {
        await lendStretch(context, { matrices, block }, stretch, ({ runs, offsets }) =>
          take(
            runs.map(({ rows, shifts }) => ({
              rows,
              shifts: shifts.map((shift, point) => shift + offsets[point]),
            })),
          ),
        );
      }
    },
  };
}

/** Computes and stores one block of output points, from the totals of the points it is made of. */
async function calculateFromTotals(
  request: BlockRequest,
  { storage }: TaskContext,
  totalsOf: (block: number) => Promise<Totals>,
): Promise<void> {
  const { input, outputs, block, weights } = request;
  const { totals, fromPower } = pointCalculationNamed(request.function).prepare(
    request.values,
    request.signal,
  );
  if (!totals) throw new Error(`${request.function} needs the whole record.`);

  const compute = async (source: number): Promise<Block<Float64Array>> => {
    const { scale, offset } = input;
    const { means, variances, power } = await totalsOf(source);
    if (scale !== 1) for (let at = 0; at < power.length; at++) power[at] *= scale * scale;
    const values = totals.compute({
      means: means.map((mean) => scale * mean + offset),
      variances: variances.map((variance) => scale * scale * variance),
      power,
    });
    return { width: means.length, values, offsets: new Float64Array(means.length) };
  };
  const computed = weights
    ? await weigh(weights, input.matrices[0].blockWidth, async (source, points) =>
        pickPoints(await compute(source), points),
      )
    : await compute(block);

  const width = spanLength(blockPoints(outputs[0], block));
  const length = rowCount(outputs[0]) * width;
  const rows = computed
    ? (fromPower?.(computed.values, width, input) ?? computed.values)
    : new Float64Array(outputs.length * length).fill(NaN);
  for (const [output, matrix] of outputs.entries())
    await writeBlock(storage, matrix, block, rows.subarray(output * length));
}
