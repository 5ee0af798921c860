import { describe, expect, it } from 'vitest';
import { withDerived } from '../../../src/core/derived/attach';
import { deriveVortices } from '../../../src/core/derived/vortex';
import { measurePoints } from '../../../src/core/geometry/measure';
import { vectorAt } from '../../../src/core/geometry/vector';
import { adjust } from '../../../src/core/import/adjust';
import type { Dataset } from '../../../src/core/model/dataset';
import type { Mesh } from '../../../src/core/model/mesh';
import { rowCount } from '../../../src/core/store/matrix';
import type { Matrix } from '../../../src/core/store/matrix';
import { readRows } from '../../../src/core/store/read-matrix';
import { writeRun } from '../../../src/core/store/write-matrix';
import { buildMesh, unevenSurface, unevenVolume } from '../../support/meshes';
import type { Triple } from '../../support/meshes';
import { localPool, WatchedStorage } from '../../support/pool';

type Flow = (position: Triple, frame: number, point: number) => number[];

async function derive(mesh: Mesh, location: 'cell' | 'node', flow: Flow, frames = 1) {
  const storage = new WatchedStorage();
  const geometry = measurePoints({ mesh, location });
  const points = geometry.sizes.length;
  const positions = Array.from({ length: points }, (_, at) =>
    vectorAt(geometry.positions ?? [], at),
  );
  const components: Matrix[] = [];
  for (const axis of [0, 1, 2]) {
    const runs = [{ name: '0', rows: frames }];
    const matrix: Matrix = {
      group: 'flow',
      name: String(axis),
      points,
      blockWidth: 32,
      encoding: 'float64',
      runs,
    };
    const rows = Array.from({ length: frames }, (_, frame) =>
      Float64Array.from(positions, (position, point) => flow(position, frame, point)[axis]),
    );
    await writeRun(storage, matrix, '0', rows);
    components.push(matrix);
  }
  const velocity = { name: 'U', unit: 'm/s', unitAssumed: false, components };
  const dataset: Dataset = {
    name: 'flow',
    group: 'flow',
    format: 'test',
    points: { mesh, location },
    geometry,
    variables: [velocity],
    time: { frames, start: 0, step: 1 },
    notes: [],
  };
  const derived = await localPool(storage).run({ priority: 'batch' }, (job) =>
    deriveVortices(job, dataset, velocity),
  );
  /** Vorticity along x, y and z, and Q. */
  const read = ({ variables }: Dataset) =>
    Promise.all(
      variables
        .slice(1)
        .flatMap((variable) => variable.components)
        .map((matrix) =>
          readRows(storage, matrix, { start: 0, end: rowCount(matrix) }, Float64Array),
        ),
    );
  return {
    dataset,
    derived,
    positions,
    storage,
    read,
    fields: await read(withDerived(dataset, derived, 1)),
  };
}

function expectUniform(fields: Float64Array[], expected: number[], tolerance = 1e-5) {
  expected.forEach((value, at) => {
    const worst = fields[at].reduce((most, found) => Math.max(most, Math.abs(found - value)), 0);
    expect(worst).toBeLessThan(tolerance);
  });
}

const mapped = (mesh: Mesh, move: (position: Triple) => number[]): Mesh => ({
  ...mesh,
  nodes: Float64Array.from(
    Array.from({ length: mesh.nodes.length / 3 }, (_, node) =>
      move(vectorAt(mesh.nodes, node)),
    ).flat(),
  ),
});
const cloudOf = ({ nodes }: Mesh): Mesh => ({ ...buildMesh([], []), nodes });

/** About (1, 2, 3) rad/s: the vorticity is twice that, and Q is its square. */
const rotation: Flow = ([x, y, z]) => [40 + 2 * z - 3 * y, 3 * x - z, y - 2 * x];
const volume = unevenVolume(5, 4, 4, 1);
const thin = mapped(volume, ([x, y, z]) => [x, y / 1000, z]);

describe.each([
  ['mixed cells', volume, 'cell', 1e-5],
  ['nodes', volume, 'node', 1e-5],
  ['a cloud', cloudOf(volume), 'node', 1e-5],
  ['cells stretched a thousandfold', thin, 'cell', 1e-2],
  ['a stretched cloud', cloudOf(thin), 'node', 1e-2],
] as const)('on %s', (_, mesh, location, tolerance) => {
  it('gives solid rotation exactly, up to the boundary', async () => {
    expectUniform((await derive(mesh, location, rotation)).fields, [2, 4, 6, 14], tolerance);
  });

  it('finds vorticity but no vortex in shear, and a negative Q in strain', async () => {
    const shear = await derive(mesh, location, ([, y]) => [5 * y, 0, 0]);
    expectUniform(shear.fields, [0, 0, -5, 0], tolerance);
    const strain = await derive(mesh, location, ([x, y, z]) => [x, y, -2 * z]);
    expectUniform(strain.fields, [0, 0, 0, -3], tolerance);
  });
});

it.each(['cell', 'node'] as const)(
  'converges on Taylor-Green vortices, by %s',
  async (location) => {
    const errors: number[][] = [];
    for (const cells of [6, 12]) {
      const { fields, positions } = await derive(
        unevenVolume(cells, cells, cells, 2),
        location,
        ([x, y, z]) => [
          Math.sin(3 * x) * Math.cos(3 * y) * Math.cos(3 * z),
          -Math.cos(3 * x) * Math.sin(3 * y) * Math.cos(3 * z),
          0,
        ],
      );
      const squares = [0, 0];
      positions.forEach((position, point) => {
        const [sx, sy] = position.map((along) => Math.sin(3 * along));
        const [cx, cy, cz] = position.map((along) => Math.cos(3 * along));
        squares[0] += (fields[2][point] / 6 - sx * sy * cz) ** 2;
        squares[1] += (fields[3][point] / 9 - cz ** 2 * ((sx * sy) ** 2 - (cx * cy) ** 2)) ** 2;
      });
      errors.push(squares.map((sum) => Math.sqrt(sum / positions.length)));
    }
    errors[1].forEach((fine, at) => expect(fine).toBeLessThan(Math.min(0.05, errors[0][at] / 1.8)));
  },
);

describe('on a surface', () => {
  const square = unevenSurface(7, 6, 3);

  it.each(['cell', 'node'] as const)(
    'keeps the normal part of a tilted plane, by %s',
    async (at) => {
      // The normal is (0, -0.8, 0.6), about which the flow turns at 0.2 rad/s.
      const tilted = mapped(square, ([x, y]) => [x, 0.6 * y, 0.8 * y]);
      expectUniform((await derive(tilted, at, rotation)).fields, [0, -0.32, 0.24, 0.04]);
    },
  );

  it('refuses a curved one', async () => {
    const curved = mapped(square, ([x, y]) => [x, y, x * x]);
    await expect(derive(curved, 'cell', rotation)).rejects.toThrow(/not flat/);
  });

  it('leaves out a missing neighbour, in its frame alone', async () => {
    const flow: Flow = (position, frame, point) =>
      point === 10 + frame ? [NaN, NaN, NaN] : rotation(position, frame, point);
    const { fields, positions } = await derive(square, 'node', flow, 2);
    const missing = [...fields[3].keys()].filter((at) => Number.isNaN(fields[3][at]));
    expect(missing).toEqual([10, positions.length + 11]);
    expectUniform(
      fields.map((field) => field.filter(Number.isFinite)),
      [0, 0, 6, 9],
    );
  });
});

it('follows later corrections, and stores nothing outside the dataset', async () => {
  const speeding: Flow = ([x, y], frame) => [-frame * y, frame * x, 0];
  const { dataset, derived, read, storage } = await derive(volume, 'cell', speeding, 40);
  expect([...storage.groups]).toEqual(['flow']);
  const calibrated = (unit: string) => new Map([['U', { factor: 0.002, unit }]]);
  const corrections = { derived, lengthUnit: 'mm', trim: 39, calibrations: calibrated('m/s') };
  expectUniform(await read(adjust(dataset, corrections)), [0, 0, 156, 78 ** 2], 1e-2);
  const force = adjust(dataset, { derived, calibrations: calibrated('N') });
  expect(force.variables.map(({ name }) => name)).toEqual(['U']);
});
