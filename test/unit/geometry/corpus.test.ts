import { describe, expect, it } from 'vitest';
import { ensight } from '../../../src/core/formats/ensight';
import { measurePoints } from '../../../src/core/geometry/measure';
import { extractSurface } from '../../../src/core/geometry/surface';
import type { Points } from '../../../src/core/model/points';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { sum } from '../../support/numbers';

async function readPoints(folder: string): Promise<Points> {
  const files = diskFiles(corpusPath(folder));
  const cases = [...files.values()].filter((file) => file.path.endsWith('.case'));
  return (await ensight.scan(cases, files)).recordings[0].points;
}

// The expected sizes and position are VTK 9.1's.
describe.skipIf(!hasCorpus)('the side mirror', () => {
  it('has the area of its walls, and the loudest face in its place', async () => {
    const { sizes, positions } = measurePoints(await readPoints('openfoam-mirror/walls'));
    expect(sum(sizes)).toBeCloseTo(2.534, 4);
    expect([...positions!.subarray(3 * 1226, 3 * 1227)]).toEqual(
      [0.2437, -0.1063, 0].map((coordinate) => expect.closeTo(coordinate, 3)),
    );
  });

  it('has the volume of its wake, inside a closed surface', async () => {
    const points = await readPoints('openfoam-mirror/wake');
    // vtkMassProperties of the outer surface. vtkCellSizeFilter's cells sum to 0.01% more.
    const volume = 0.078027;
    expect(sum(measurePoints(points).sizes)).toBeCloseTo(volume, 5);

    const { positions, triangles } = extractSurface({ mesh: points.mesh!, location: 'cell' });
    expect(triangles).toHaveLength(3 * 17_200);
    let enclosed = 0;
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(3 * triangles[at + corner]));
      const shadow = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
      enclosed += (shadow * (a[2] + b[2] + c[2])) / 3;
    }
    expect(enclosed).toBeCloseTo(volume, 5);
  });
});
