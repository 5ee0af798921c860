import { beforeAll, describe, expect, it } from 'vitest';
import { boundsOf } from '../../../src/core/geometry/bounds';
import { ensight } from '../../../src/core/formats/ensight';
import type { MeshPoints } from '../../../src/core/model/points';
import { gridSteps } from '../../../src/core/volume/grid';
import type { VolumeRequest } from '../../../src/core/volume/volume-tasks';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import {
  areaOf,
  cut,
  greatest,
  gridOf,
  linearError,
  nodesOf,
  sample,
  valuesOf,
  volumeOf,
} from './volumes';

describe.skipIf(!hasCorpus)("the mirror's wake", () => {
  let wake: VolumeRequest;
  beforeAll(async () => {
    const files = diskFiles(corpusPath('openfoam-mirror/wake'));
    const cases = [...files.values()].filter((file) => file.path.endsWith('.case'));
    wake = volumeOf((await ensight.scan(cases, files)).recordings[0].points as MeshPoints);
  });

  it("is cut round the mirror's half cylinder", async () => {
    const surface = await cut(wake, [0, 0, 0.1], [0, 0, 1]);
    // By vtkCutter and vtkMassProperties.
    expect(areaOf(surface)).toBeCloseTo(0.237161, 5);
    expect(linearError(wake, surface)).toBeLessThan(1e-6);
  });

  it('fills its own volume of a grid, and leaves the mirror empty', async () => {
    const grid = await gridOf(wake, boundsOf(wake.source.points.mesh.nodes), 96);
    const { values } = await sample(
      grid,
      valuesOf(wake, ([x, y, z]) => x + y + z),
    );
    const filled = nodesOf(grid).flatMap(([x, y, z], node) =>
      Number.isNaN(values![node]) ? [] : [{ x, y, z, error: values![node] - x - y - z }],
    );
    const [dx, dy, dz] = gridSteps(grid);
    expect((filled.length * dx * dy * dz) / 0.078027).toBeCloseTo(1, 1);
    expect(greatest(filled.map(({ error }) => error))).toBeLessThan(1e-4);
    expect(
      filled.filter(({ x, y, z }) => x < -0.005 && Math.hypot(x, y) < 0.095 && z < 0.2),
    ).toEqual([]);
  });
});
