import { describe, expect, it } from 'vitest';
import { pointTable } from '../../../src/core/formats/point-table';
import { Shape } from '../../../src/core/model/mesh';
import { pointCount } from '../../../src/core/model/points';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { load } from '../../support/pool';
import { readAll } from './text-support';

const files = (path: string) => diskFiles(corpusPath(path));
const SURFACE = 'public/openfoam-raw/dambreak-freesurface/postProcessing/freeSurface';

describe.skipIf(!hasCorpus)('tables of points in the corpus', () => {
  it.each([
    ['fluent-export', 'steps', 90, 1, 0.1],
    ['starccm-tables', 'seconds', 0.995, 0.001, 1.005],
  ])('finds the travelling wave in %s', async (folder, clock, start, step, crest) => {
    const { recordings } = await readAll(pointTable, files(`typed/${folder}`));
    expect(recordings).toMatchObject([{ clock }]);
    const [{ points, times, values }] = recordings;
    expect(pointCount(points)).toBe(18);
    expect(times).toEqual(
      Array.from({ length: 16 }, (_, n) => expect.closeTo(start + n * step, 9)),
    );
    values[0].forEach((value, at) => {
      const time = (clock === 'steps' ? 0.001 : 1) * times[Math.floor(at / 18)];
      const x = points.mesh?.nodes[3 * (at % 18)] ?? NaN;
      // The phase is not stated: `crest` is a time at which the files peak at x = 0.
      const phase = 2 * Math.PI * 125 * (time - crest - x / 40);
      expect(value).toBeCloseTo(2 * Math.SQRT2 * Math.cos(phase), 6);
    });
  });

  it('names the changing count of an iso-surface, and opens one time of it', async () => {
    const { datasets, failures } = await load(files(SURFACE));
    expect(datasets).toEqual([]);
    expect(failures).toEqual([expect.stringMatching(/changes over time: 321 here, but 278/)]);
    for (const [time, count] of Object.entries({ 0.1: 278, 0.2: 321, 0.4: 582 })) {
      const { dataset } = await load(files(`${SURFACE}/${time}`));
      expect(pointCount(dataset.points)).toBe(count);
      expect(dataset.variables.map(({ name }) => name)).toEqual(['U', 'p']);
    }
  });

  it.each([
    ['davis', [[4096, 2]]],
    ['insight-cavity', [[1763, 6]]],
    [
      'openpiv',
      [
        [660, 1],
        [1280, 1],
        [4977, 2],
      ],
    ],
  ])('opens the vectors of %s as grids', async (folder, sizes) => {
    const { datasets, failures, passedOver } = await load(files(`public/piv/${folder}`));
    expect([...failures, ...passedOver]).toEqual([]);
    const found = datasets.map(({ points, time }) => [pointCount(points), time.frames]);
    expect(found.sort(([a], [b]) => a - b)).toEqual(sizes);
    for (const { points, time, variables } of datasets) {
      expect(new Set(points.mesh?.shapes)).toEqual(new Set([Shape.quad]));
      expect(time.step).toBeNull();
      expect(variables[0].components).toHaveLength(3);
    }
  });
});
