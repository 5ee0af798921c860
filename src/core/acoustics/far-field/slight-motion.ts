import type { Job } from '../../jobs/pool';
import type { Dataset } from '../../model/dataset';
import { formatNumber } from '../../model/format-number';

/** Of the largest coordinate. Six printed digits resolve as little as 1e-5 of it, which is 2% of this. */
const SLIGHT = 5e-4;
/** Shares of the record, uneven so that they do not all meet a vibration at the same phase. */
const SAMPLES = [0.07, 0.19, 0.38, 0.53, 0.61, 0.83, 0.94, 1];

/** Velocities are differences of the stored nodes, so rounding spoils those of a slight motion. */
export async function slightMotionWarnings(job: Job, datasets: Dataset[]): Promise<string[]> {
  const warnings = [];
  for (const { name, motion, time } of datasets) {
    if (!motion) continue;
    const [first, ...later] = await job.all(
      'readRow',
      [0, ...SAMPLES].map((share) => ({
        matrices: [motion],
        row: Math.round(share * (time.frames - 1)),
      })),
    );
    let [reach, largest] = [0, 0];
    for (let at = 0; at < first.length; at++) {
      largest = Math.max(largest, Math.abs(first[at]));
      for (const nodes of later) reach = Math.max(reach, Math.abs(nodes[at] - first[at]));
    }
    if (reach < SLIGHT * largest)
      warnings.push(
        `${name} moves by only about ${formatNumber(reach, 2)} m, so the rounding of its coordinates may spoil the levels. For a vibrating wall, give a fixed mesh with the wall's velocity on it.`,
      );
  }
  return warnings;
}
