import { measurePoints } from '../../../src/core/geometry/measure';
import type { Dataset } from '../../../src/core/model/dataset';
import type { Points } from '../../../src/core/model/points';
import { newGroup } from '../../../src/core/store/storage';
import { storeRows } from '../../../src/core/store/store-rows';
import { analyse } from '../../support/calculate';
import { localPool, WatchedStorage } from '../../support/pool';

export interface Wave {
  hertz: number;
  speed: number;
  degrees?: number;
  rms: number;
  phase?: number;
}

/** Pressure at any points, from a function that gives each one's history. */
export async function openField(
  points: Points,
  frames: number,
  step: number,
  history: (x: number, y: number, point: number) => ArrayLike<number>,
) {
  const storage = new WatchedStorage();
  const pool = localPool(storage);
  const geometry = measurePoints(points);
  const count = geometry.sizes.length;
  const values = new Float64Array(frames * count);
  for (let point = 0; point < count; point++) {
    const own = history(
      geometry.positions?.[3 * point] ?? point,
      geometry.positions?.[3 * point + 1] ?? 0,
      point,
    );
    for (let frame = 0; frame < frames; frame++) values[frame * count + point] = own[frame];
  }
  const group = newGroup('field');
  const components = [await storeRows(storage, { group, name: 'p' }, count, values)];
  const dataset: Dataset = {
    name: 'field',
    group,
    format: 'test',
    points,
    geometry,
    variables: [{ name: 'p', unit: 'Pa', unitAssumed: false, components }],
    time: { frames, start: 0, step },
    notes: [],
  };
  return analyse({ dataset, storage, run: (work) => pool.run({ priority: 'batch' }, work) });
}

/** Plane waves on an ambient pressure. */
export function openWaves(points: Points, frames: number, step: number, waves: Wave[]) {
  const turns = waves.map(({ hertz }) =>
    [Math.cos, Math.sin].map((part) =>
      Float64Array.from({ length: frames }, (_, frame) => part(2 * Math.PI * hertz * frame * step)),
    ),
  );
  return openField(points, frames, step, (x, y) => {
    const history = new Float64Array(frames).fill(101325);
    waves.forEach(({ hertz, speed, degrees = 0, rms, phase = 0 }, wave) => {
      const angle = (degrees * Math.PI) / 180;
      const lag =
        phase + (2 * Math.PI * hertz * (x * Math.cos(angle) + y * Math.sin(angle))) / speed;
      const [a, b] = [Math.SQRT2 * rms * Math.cos(lag), Math.SQRT2 * rms * Math.sin(lag)];
      const [cos, sin] = turns[wave];
      for (let frame = 0; frame < frames; frame++)
        history[frame] += a * cos[frame] + b * sin[frame];
    });
    return history;
  });
}

/** Probes in rows along x. */
export function probes(along: number, spacing: number, across = 1): Points {
  const count = along * across;
  const place = (point: number) => [
    (point % along) * spacing,
    Math.floor(point / along) * spacing,
    0,
  ];
  return {
    count,
    positions: Float64Array.from(Array.from({ length: count }, (_, at) => place(at)).flat()),
  };
}
