import { describe, expect, it } from 'vitest';
import { readRows } from '../../../src/core/store/read-matrix';
import { expectClose, tabulate } from '../../support/calculate';
import { memoryFiles } from '../../support/files';
import { load } from '../../support/pool';
import { count, exportCase, exportFields, holed, ZOO_SIZES } from './field-cases';
import { makeDataset, octaves, strip } from './support';

describe.each(['pvd', 'case'])('a .%s export', (extension) => {
  it('opens again with the same cells, times and values', async () => {
    const { files, notes } = await exportCase('cells', extension);
    const { datasets, dataset, storage } = await load(memoryFiles(files));
    expect([datasets.length, notes]).toEqual([1, []]);
    expect(dataset.time).toEqual({ frames: 3, start: 0.5, step: 0.25 });

    const read = (variable: number, component: number) =>
      readRows(
        storage,
        dataset.variables[variable].components[component],
        { start: 2, end: 3 },
        Float64Array,
      );
    const points = [...(await read(0, 0))].map((n) => Math.round(n - count(0, 2, 0)));
    expectClose(
      await read(1, 1),
      points.map((point) => holed(point, 2, 0)),
      1e-5,
    );
    const sizes = ZOO_SIZES.map(() => 0);
    points.forEach((point, at) => (sizes[point] += dataset.geometry.sizes[at]));
    expectClose(sizes, ZOO_SIZES);
  });

  it.each(['nodes', 'bands', 'probes'] as const)('of %s opens again', async (name) => {
    const { dataset } = await load(memoryFiles((await exportCase(name, extension)).files));
    const expected = { nodes: 2, bands: 4, probes: extension === 'pvd' ? 2 : 7 };
    expect(dataset.variables).toHaveLength(expected[name]);
    expect(dataset.time.frames).toBe(name === 'bands' ? 1 : 3);
  });

  it('refuses a band for every bin', async () => {
    const made = await makeDataset({
      points: { mesh: strip(2), location: 'cell' },
      bands: octaves(...tabulate(201, (bin) => bin + 1)),
      fields: { p: count },
    });
    await expect(exportFields(extension, made)).rejects.toThrow(/201 bands.*wider or fewer/);
  });
});

it('keeps units in VTK, in single precision where that is enough', async () => {
  const { files } = await exportCase('cells', 'pvd');
  expect(Buffer.from(files['cells_pvd/frame-0000.vtu']).includes('"Float32" Name="n"')).toBe(true);
  expect((await load(memoryFiles(files))).dataset.variables[0].unit).toBe('Pa');
});

it("says what EnSight's single precision spoils", async () => {
  expect((await exportCase('probes', 'case')).notes[0].text).toContain('the fluctuation of p.');
  const made = await makeDataset({
    points: { count: 2, positions: Float64Array.of(1e6, 0, 0, 1e6 + 0.01, 0, 0) },
    time: { frames: 3, start: 1000, step: 1e-5 },
    fields: { p: count },
  });
  const { notes } = await exportFields('case', made);
  expect(notes[0].text).toContain('coarsens the positions and the times.');
});
