import type { Recording } from '../formats/format';
import type { TaskContext } from '../jobs/context';
import { resampleEvenly } from '../signal/resample';
import { join } from '../store/join';
import { rowCount } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { readBlock, restoreOffsets } from '../store/read-matrix';
import { writeBlock } from '../store/write-matrix';
import { planTimeAxis } from './time-repair';
import type { TimePlan } from './time-repair';

export async function planTime(request: {
  times: Float64Array[];
  clock: Recording['clock'];
  stretch?: number;
}): Promise<TimePlan> {
  return planTimeAxis(join(request.times), request.clock, request.stretch);
}

/** Copies one block of frames as they were written onto the repaired time axis. */
export async function retimeBlock(
  request: {
    written: Matrix;
    repaired: Matrix;
    block: number;
    plan: Pick<TimePlan, 'rows' | 'axis'> & Partial<Pick<TimePlan, 'unevenTimes'>>;
  },
  { storage }: TaskContext,
): Promise<void> {
  const { written, repaired, block, plan } = request;
  const rows = { start: 0, end: rowCount(written) };
  const stored = await readBlock(storage, written, block, rows, Float64Array);
  const { width } = stored;
  const values = restoreOffsets(stored);

  const kept = new Float64Array(plan.rows.length * width);
  plan.rows.forEach((row, frame) => {
    for (let point = 0; point < width; point++) {
      kept[frame * width + point] = values[row * width + point];
    }
  });
  const even = plan.unevenTimes ? resampleEvenly(kept, width, plan.unevenTimes, plan.axis) : kept;
  await writeBlock(storage, repaired, block, even);
}
