import type { Box } from '../../../src/core/geometry/bounds';
import { measurePoints } from '../../../src/core/geometry/measure';
import type { Surface } from '../../../src/core/geometry/surface';
import { addScaled, cross, subtract, vectorAt } from '../../../src/core/geometry/vector';
import type { Vector } from '../../../src/core/geometry/vector';
import type { TaskInput, TaskName, TaskOutput } from '../../../src/core/jobs/tasks';
import { Shape, type Mesh } from '../../../src/core/model/mesh';
import type { MeshPoints } from '../../../src/core/model/points';
import { weightedCentres } from '../../../src/core/sampling/weights';
import { newGroup } from '../../../src/core/store/storage';
import type { StoredGrid } from '../../../src/core/volume/spec';
import type { GridSample, VolumeRequest } from '../../../src/core/volume/volume-tasks';
import { buildMesh, cell } from '../../support/meshes';
import { localPool } from '../../support/pool';

export type Field = (position: Vector) => number;
type Triangles = Pick<Surface, 'origin' | 'positions' | 'triangles'>;

export const UNIT_BOX: Box = { min: [0, 0, 0], max: [1, 1, 1] };

const pool = localPool();

export function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskOutput<Name>> {
  return pool.run({ priority: 'interactive' }, (job) => job.run(name, input, 0));
}

export function volumeOf(points: MeshPoints, geometry = measurePoints(points)): VolumeRequest {
  return { source: { points, geometry }, key: { group: newGroup('mesh'), name: 'mesh' } };
}

export const cloudOf = (nodes: number[][]): Mesh =>
  buildMesh(
    nodes,
    nodes.map((_, node) => cell(Shape.vertex, node)),
  );

export const cut = (
  volume: VolumeRequest,
  point: Vector,
  normal: Vector,
  hiddenParts: string[] = [],
): Promise<Surface> => runTask('cutVolume', { ...volume, plane: { point, normal }, hiddenParts });

export const gridOf = (volume: VolumeRequest, box: Box, resolution: number): Promise<StoredGrid> =>
  runTask('buildGrid', { ...volume, box, resolution, group: newGroup('grid') });

export const sample = (
  grid: StoredGrid,
  values: Float32Array,
  isoValues: number[] = [],
): Promise<GridSample> => runTask('sampleGrid', { grid, values, isoValues, keepValues: true });

export function valuesOf({ source }: VolumeRequest, field: Field): Float32Array {
  const { positions, sizes } = source.geometry;
  return Float32Array.from(sizes, (_, point) => field(vectorAt(positions!, point)));
}

export const verticesOf = ({ origin, positions }: Triangles): Vector[] =>
  Array.from({ length: positions.length / 3 }, (_, at) =>
    addScaled(origin, vectorAt(positions, at), 1),
  );

export function nodesOf({ box, counts: [nx, ny, nz] }: StoredGrid): Vector[] {
  const [width, depth, height] = subtract(box.max, box.min);
  return Array.from({ length: nx * ny * nz }, (_, node) => [
    box.min[0] + (width * (node % nx)) / (nx - 1),
    box.min[1] + (depth * (Math.floor(node / nx) % ny)) / (ny - 1),
    box.min[2] + (height * Math.floor(node / (nx * ny))) / (nz - 1),
  ]);
}

/** Each triangle's area times its unit normal. */
export function areaVectors({ positions, triangles }: Triangles): Vector[] {
  return Array.from({ length: triangles.length / 3 }, (_, triangle) => {
    const [a, b, c] = [0, 1, 2].map((at) => vectorAt(positions, triangles[3 * triangle + at]));
    return addScaled([0, 0, 0], cross(subtract(b, a), subtract(c, a)), 0.5);
  });
}

export const areaOf = (surface: Triangles): number =>
  areaVectors(surface).reduce((sum, area) => sum + Math.hypot(...area), 0);

export const greatest = (values: number[]): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** How far a cut's weights miss their vertices, which bounds the error in any linear field. */
export function linearError({ source }: VolumeRequest, surface: Surface): number {
  const centres = weightedCentres(surface.vertexWeights!, source.geometry.positions!);
  return greatest(
    verticesOf(surface).flatMap((at, vertex) => subtract(at, vectorAt(centres, vertex))),
  );
}
