import { expect, test } from 'vitest';
import { placementAt } from '../../../src/core/explore/motion';
import { fanNormals, findFans } from '../../../src/core/geometry/fans';
import { extractSurface } from '../../../src/core/geometry/surface';
import { unit } from '../../../src/core/geometry/vector';
import { Shape } from '../../../src/core/model/mesh';
import type { MeshPoints } from '../../../src/core/model/points';
import { gridCase } from '../../support/ensight';
import { memoryFiles } from '../../support/files';
import { CUBE, singleCell } from '../../support/meshes';
import { load } from '../../support/pool';

const directionAt = (normals: Float32Array, fan: number) =>
  unit([normals[3 * fan], normals[3 * fan + 1], normals[3 * fan + 2]]);

test('a cube keeps three normals at each corner, each along an axis', () => {
  const surface = extractSurface({ mesh: singleCell(Shape.hexahedron, CUBE), location: 'cell' });
  const fans = findFans(surface);
  const normals = fanNormals(surface, fans);
  expect(fans.count).toBe(24);
  for (let fan = 0; fan < fans.count; fan++)
    expect(directionAt(normals, fan).map(Math.abs).sort()).toEqual([0, 0, 1]);
});

test('triangles that are wound against each other share a normal, and do not cancel', () => {
  const positions = Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0);
  const square = { positions, triangles: Uint32Array.of(0, 1, 2, 0, 3, 2) };
  const fans = findFans(square);
  const normals = fanNormals(square, fans);
  expect(fans.count).toBe(4);
  const upwards = Array.from(
    fans.ofCorners,
    (code) => directionAt(normals, code >> 1)[2] * (code % 2 ? -1 : 1),
  );
  expect(upwards).toEqual([1, 1, 1, -1, -1, -1]);
});

test('a flat plate that rolls into an arc has radial normals', async () => {
  const move = (x: number, y: number, time: number): [number, number, number] =>
    time === 0 ? [x, y, 0] : [Math.sin(x), y, Math.cos(x)];
  const plate = gridCase({ variables: { p: () => 0 }, cells: [20, 2], size: [2, 1], move });
  const { dataset, run } = await load(memoryFiles(plate));
  const surface = extractSurface(dataset.points as MeshPoints);
  const at = (position: number) =>
    run((job) => placementAt(job, surface, dataset.motion!, position));

  const flat = await at(0);
  expect(flat.box.max[2] - flat.box.min[2]).toBeCloseTo(0, 6);
  const { positions, normals, fans, box } = await at(3);
  expect(box.max[2] - box.min[2]).toBeCloseTo(1 - Math.cos(2), 5);
  surface.triangles.forEach((vertex, corner) => {
    const [x, z] = [0, 2].map((axis) => positions[3 * vertex + axis] + surface.origin[axis]);
    const normal = directionAt(normals, fans.ofCorners[corner] >> 1);
    // A vertex on the rim has faces on one side only, which lie half a cell round the arc.
    expect(Math.abs(normal[0] * x + normal[2] * z)).toBeGreaterThan(Math.cos(0.051));
  });
});
