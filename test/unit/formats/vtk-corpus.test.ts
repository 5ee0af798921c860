import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { measurePoints } from '../../../src/core/geometry/measure';
import { pointCount } from '../../../src/core/model/points';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { load } from '../../support/pool';
import { readVtk } from '../../support/vtk';

type Checksum = [magnitude: number, weighted: number];
type Expected = Record<'nodes' | 'cells' | 'area' | 'volume', number> &
  Record<'node' | 'cell', Record<string, Checksum>> & { coordinates: Checksum };

/** From VTK's own readers, through scripts/reference/vtk_corpus.py. */
const REFERENCE: Record<string, Expected> = JSON.parse(
  readFileSync(new URL('../../fixtures/reference/vtk-corpus.json', import.meta.url), 'utf8'),
);

function expectChecksum(values: number[], [magnitude, weighted]: Checksum, label: string) {
  const sum = (term: (value: number, at: number) => number) =>
    values.reduce((total, value, at) => total + term(value || 0, at), 0);
  const tolerance = 3e-7 * magnitude;
  expect(Math.abs(sum(Math.abs) - magnitude), label).toBeLessThanOrEqual(tolerance);
  expect(Math.abs(sum((v, at) => v * (1 + (at % 7))) - weighted), label).toBeLessThanOrEqual(
    tolerance,
  );
}

describe.skipIf(!hasCorpus)('VTK files of the corpus', () => {
  it.each(Object.entries(REFERENCE))('agrees with VTK on %s', async (path, expected) => {
    const [folder, name] = path.split(/\/(?=[^/]*$)/);
    const only = `${folder.split('/').at(-1)}/${name}`;
    const found = await readVtk(diskFiles(corpusPath(folder)), only);
    expect(found.failures).toEqual([]);
    const [{ mesh }] = found.recordings;
    expect([mesh.nodes.length / 3, mesh.shapes.length]).toEqual([expected.nodes, expected.cells]);
    expectChecksum([...mesh.nodes], expected.coordinates, 'coordinates');

    const { sizes, dimensions } = measurePoints({ mesh, location: 'cell' });
    for (const [dimension, size] of [
      [2, expected.area],
      [3, expected.volume],
    ]) {
      const total = sizes.reduce(
        (sum, own, at) => sum + (dimensions[at] === dimension ? own : 0),
        0,
      );
      // VTK cuts a warped face along one diagonal, where we fan it about its middle.
      expect(Math.abs(total - size)).toBeLessThanOrEqual((dimension === 3 ? 1e-4 : 1e-6) * size);
    }
    for (const [recording, arrays] of [
      [found.nodes, expected.node],
      [found.cells, expected.cell],
    ] as const) {
      for (const [variable, checksum] of Object.entries(arrays)) {
        const components = recording.values(variable);
        const tuples = components[0].flatMap((_, at) => components.map((values) => values[at]));
        expectChecksum(tuples, checksum, variable);
      }
    }
  });

  const open = async (folder: string) => {
    const { datasets, failures, passedOver } = await load(diskFiles(corpusPath(folder)));
    expect(passedOver).toEqual([]);
    const facts = datasets.map(({ name, points, time }) => [
      name,
      pointCount(points),
      time.frames,
      time.step,
    ]);
    return { facts, failures };
  };
  const step = (seconds: number) => expect.closeTo(seconds, 7);

  it.each([
    ['openfoam-cylinder/wall', [['cylinder', 112, 256, step(1.28e-4)]]],
    ['openfoam-cylinder/permeable', [['ring', 112, 256, step(1.28e-4)]]],
    ['openfoam-mirror/wake-vtk', [['mirror', 48072, 3, step(8e-4)]]],
    ['public/vtk/su2-legacy-series', [['flow', 394, 8, null]]],
    [
      'public/vtk/foamtovtk-series-partial',
      [
        ['Fluid2', 11800, 1, null],
        ['Fluid2 (nodes)', 12823, 1, null],
        ['inlet', 500, 16, step(0.01)],
        ['inlet (nodes)', 521, 16, step(0.01)],
      ],
    ],
    [
      'public/vtk/vtk-data-static',
      [
        ['ex-blow_5', 945, 1, null],
        ['multicomb_1', 864, 1, null],
        ['office.binary', 8400, 1, null],
      ],
    ],
  ])('opens %s', async (folder, expected) => {
    const { facts, failures } = await open(folder);
    expect(failures).toEqual([]);
    expect(facts.sort()).toEqual(expected.sort());
  });

  it('opens every encoding but LZMA', async () => {
    const { facts, failures } = await open('public/vtk/encodings');
    expect(facts).toHaveLength(2 * 12);
    expect(failures).toEqual(Array(4).fill(expect.stringContaining('compressed with LZMA')));
  });

  it('says that the spheres change their point count', async () => {
    const { failures } = await open('public/vtk/paraview-pvd-series');
    expect(failures).toEqual(Array(2).fill(expect.stringContaining('point count changes')));
  });
});
