import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { blockIndices, matrixLike } from '../store/matrix';
import type { Matrix } from '../store/matrix';
import { fillGroup } from '../store/storage';
import type { TimePlan } from './time-repair';

/** Replaces the frames as written by those of the plan. */
export async function retime(job: Job, dataset: Dataset, plan: TimePlan): Promise<Dataset> {
  const result = await fillGroup(job.storage, 'dataset', async (group) => {
    const moved = (matrix: Matrix): Matrix =>
      matrixLike(matrix, { group, name: matrix.name }, matrix.encoding, plan.axis.frames);
    const requests = dataset.variables
      .flatMap((variable) => variable.components)
      .concat(dataset.motion ?? [])
      .flatMap((written) =>
        blockIndices(written).map((block) => ({ written, repaired: moved(written), block, plan })),
      );
    await job.all('retimeBlock', requests);
    const variables = dataset.variables.map((variable) => ({
      ...variable,
      components: variable.components.map(moved),
    }));
    return { ...dataset, group, variables, motion: dataset.motion && moved(dataset.motion) };
  });
  await job.storage.remove(dataset.group);
  return result;
}
