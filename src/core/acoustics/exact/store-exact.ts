import type { Job } from '../../jobs/pool';
import { blockIndices, blockPoints, chooseBlockWidth, evenRuns } from '../../store/matrix';
import type { Matrix } from '../../store/matrix';
import type { PointSource } from './point-source';
import type { SampleRequest } from './source-tasks';

/** A variable with every digit, since the pressure is a part in a million of the density's mean. */
export function exactMatrix(group: string, name: string, points: number, frames: number): Matrix {
  const blockWidth = chooseBlockWidth(points, frames);
  return {
    group,
    name,
    points,
    blockWidth,
    encoding: 'float64',
    runs: evenRuns(frames, blockWidth),
  };
}

/** Stores the pressure, and in further outputs the density and the velocity. */
export async function storeExact(
  job: Job,
  source: PointSource,
  { positions, time, delays }: Pick<SampleRequest, 'positions' | 'time' | 'delays'>,
  outputs: Matrix[],
): Promise<void> {
  const requests = blockIndices(outputs[0]).map((block) => {
    const { start, end } = blockPoints(outputs[0], block);
    const own = {
      positions: positions.slice(3 * start, 3 * end),
      delays: delays?.slice(start, end),
    };
    return { ...own, source, time, outputs, block };
  });
  await job.all('sampleExact', requests);
}
