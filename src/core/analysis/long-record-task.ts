import type { Survey } from '../explore/survey';
import { readTotals } from '../explore/survey-tasks';
import type { TaskContext } from '../jobs/context';
import { blockPoints, rowCount, spanLength } from '../store/matrix';
import type { Block } from '../store/read-matrix';
import { writeBlock } from '../store/write-matrix';
import type { BlockRequest } from './block-task';
import { calculationNamed } from './registry';
import { pickPoints, weigh } from './weigh';

/** Computes and stores one block of output points, from the totals of the points it is made of. */
export async function calculateFromSurvey(
  request: BlockRequest & { surveyed: Survey },
  { storage }: TaskContext,
): Promise<void> {
  const { input, outputs, block, weights, surveyed } = request;
  const { totals, fromPower } = calculationNamed(request.function).prepare(
    request.values,
    request.signal,
  );
  if (!totals) throw new Error(`${request.function} needs the whole record.`);

  const compute = async (source: number): Promise<Block<Float64Array>> => {
    const { scale, offset } = input;
    const { means, variances, power } = await readTotals(storage, surveyed, source);
    if (scale !== 1) for (let at = 0; at < power.length; at++) power[at] *= scale * scale;
    const values = totals.compute({
      means: means.map((mean) => scale * mean + offset),
      variances: variances.map((variance) => scale * scale * variance),
      power,
    });
    return { width: means.length, values, offsets: new Float64Array(means.length) };
  };
  const computed = weights
    ? await weigh(weights, surveyed.partials.blockWidth, async (source, points) =>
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
