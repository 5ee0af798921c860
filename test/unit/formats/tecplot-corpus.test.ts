import { describe, expect, it } from 'vitest';
import { tecplot } from '../../../src/core/formats/tecplot';
import reference from '../../fixtures/reference/tecplot.json';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { load } from '../../support/pool';
import { cellSizes } from './tecplot-support';
import { readAll } from './text-support';

const specimen = (path: string) => diskFiles(corpusPath(`public/tecplot/${path}`));
const weightedSum = (values: number[]) =>
  values.reduce((sum, value, at) => sum + value * (at + 1), 0);

/** VTK holds values and positions as float32. */
function expectNear(actual: number, expected: number) {
  expect(Math.abs(actual - expected)).toBeLessThan(1e-5 * (1 + Math.abs(expected)));
}

describe.skipIf(!hasCorpus)("solvers' Tecplot files", () => {
  it.each(Object.entries(reference))('reads %s as VTK does', async (path, zones) => {
    const { recordings, failures } = await readAll(tecplot, specimen(path));
    expect([failures, recordings.length]).toEqual([[], zones[0].cell.length > 0 ? 2 : 1]);
    for (const { points, values, times } of recordings) {
      if (!points.mesh) throw new Error('There is no mesh.');
      const { parts } = points.mesh;
      expect(parts.length * Math.max(1, times.length)).toBe(zones.length);
      let first = 0;
      zones.forEach((zone, index) => {
        const { firstCell, cells } = parts[index % parts.length];
        expect(cells).toBe(zone.cells);
        expectNear(weightedSum(cellSizes(points).slice(firstCell, firstCell + cells)), zone.size);
        const count = points.location === 'node' ? zone.nodes : zone.cells;
        zone[points.location].forEach((sum, at) =>
          expectNear(weightedSum(values[at].slice(first, first + count)), sum),
        );
        first += count;
      });
    }
    expect(await load(specimen(path))).toMatchObject({
      failures: [],
      dataset: { format: tecplot.name },
    });
  });

  it("reads FEHM's files, which share from the first and give the time in a title", async () => {
    const [{ points, variables, times, values }] = (await readAll(tecplot, specimen('fehm-shared')))
      .recordings;
    expect(variables[1]).toEqual({ name: 'Temperature', unit: '°C', components: 1 });
    expect(times).toEqual([0, 0.25, 4.00005].map((days) => days * 86400));
    expect([1, 122, 243].map((at) => values[1][at])).toEqual([200, 119.195246, 110.000029]);
    expect(cellSizes(points)).toEqual(Array(100).fill(expect.closeTo(0.0025, 9)));
    expect((await load(specimen('fehm-shared'))).failures).toEqual([]);
  });

  it('reads a 125 Hz wave of 2 Pa rms that runs at 40 m/s', async () => {
    const files = diskFiles(corpusPath('typed/tecplot-transient.dat'));
    const [{ points, values }] = (await readAll(tecplot, files)).recordings;
    expect(values[0]).toHaveLength(18 * 16);
    values[0].forEach((value, at) => {
      const delay = points.mesh!.nodes[3 * (at % 18)] / 40;
      expect(value).toBeCloseTo(
        2 * Math.SQRT2 * Math.sin(2 * Math.PI * 125 * (Math.floor(at / 18) / 1000 - delay)),
        6,
      );
    });
    expect((await load(files)).dataset).toMatchObject({
      time: { frames: 16, step: 0.001 },
      variables: [{ unit: 'Pa' }],
    });
  });
});
