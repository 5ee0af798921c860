import { measurePoints } from '../../geometry/measure';
import { AXES, vectorAt } from '../../geometry/vector';
import type { TaskContext } from '../../jobs/context';
import type { Dataset } from '../../model/dataset';
import type { TimeAxis } from '../../model/time-axis';
import type { Matrix } from '../../store/matrix';
import { writeBlock } from '../../store/write-matrix';
import { times } from './complex';
import { enclosureMesh } from './enclosure';
import type { Enclosure } from './enclosure';
import { disturbanceAt, instant } from './point-source';
import type { PointSource } from './point-source';

export async function buildEnclosure(
  enclosure: Enclosure,
): Promise<Pick<Dataset, 'points' | 'geometry'>> {
  const points = { mesh: enclosureMesh(enclosure), location: 'cell' as const };
  return { points, geometry: measurePoints(points) };
}

export interface SampleRequest {
  source: PointSource;
  /** Of this block's points. */
  positions: Float64Array;
  time: TimeAxis;
  /** For each of them, the seconds by which its clock is behind. */
  delays?: Float64Array;
  /** For the pressure fluctuation, and as many as are wanted of the density and x, y, z of velocity. */
  outputs: Matrix[];
  block: number;
}

export async function sampleExact(request: SampleRequest, { storage }: TaskContext): Promise<void> {
  const { source, positions, time, delays, outputs, block } = request;
  const { density, mach, soundSpeed } = source.medium;
  const width = positions.length / 3;
  const amplitudes = Array.from({ length: width }, (_, point) => {
    const { pressure, velocity } = disturbanceAt(source, vectorAt(positions, point));
    return [pressure, times(pressure, soundSpeed ** -2), ...velocity];
  });
  const means = [0, density, ...AXES.map((axis) => mach[axis] * soundSpeed)];

  for (const [output, matrix] of outputs.entries()) {
    const values = new Float64Array(time.frames * width).map((_, at) => {
      const moment =
        time.start + (delays?.[at % width] ?? 0) + Math.floor(at / width) * (time.step ?? 0);
      return means[output] + instant(amplitudes[at % width][output], source.tone, moment);
    });
    await writeBlock(storage, matrix, block, values);
  }
}
