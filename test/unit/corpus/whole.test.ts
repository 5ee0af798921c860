// Every file in the corpus, opened as a drop would open it. What each reader makes of its own
// specimens is checked beside that reader.

import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { calculate } from '../../../src/core/analysis/calculate';
import { adjust } from '../../../src/core/import/adjust';
import { datasetKind } from '../../../src/core/model/dataset';
import type { Dataset } from '../../../src/core/model/dataset';
import { pointCount } from '../../../src/core/model/points';
import { startUpFrames } from '../../../src/core/signal/settling';
import { readScalarPoint, readScalarRow } from '../../../src/core/store/read-scalar';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { load } from '../../support/pool';

const open = (path: string) => load(diskFiles(corpusPath(path)));
const facts = (dataset: Dataset) => [
  datasetKind(dataset),
  pointCount(dataset.points),
  dataset.time.frames,
];

describe.skipIf(!hasCorpus)('one tone in many spellings', () => {
  const UNTIMED = ['no-time-column.txt', 'fluent-steps-only.out', 'fluent-export'];

  test.each(hasCorpus ? readdirSync(corpusPath('typed')) : [])(
    '%s is 100 dB at 125 Hz',
    async (name) => {
      const { datasets, failures, run, storage } = await open(`typed/${name}`);
      expect([datasets.length, failures]).toEqual([1, []]);
      expect(datasets[0].time.step === null).toBe(UNTIMED.includes(name));

      // A lift coefficient has no unit, and so no level in Pa until it is given one.
      const isCoefficient = name.startsWith('su2');
      const calibrations = new Map(isCoefficient ? [['CL', { factor: 1, unit: 'Pa' }]] : []);
      const settings = {
        bands: 'octave',
        value: 'db',
        points: '0',
        timeStep: UNTIMED.includes(name) ? '0.001' : '',
      };
      // The three series hold two periods, too few for a window to leave the tone in its octave.
      const window = datasets[0].time.frames === 16 ? 'none' : 'hann';
      const source = adjust(datasets[0], { calibrations });
      const result = await run((job) =>
        calculate(job, source, { function: 'psd', settings: { ...settings, window } }),
      );
      const [level] = await readScalarRow(
        storage,
        result.variables[0].components,
        result.bands!.nominal.indexOf(125),
      );
      expect(result.variables[0].unit).toBe('dB re 20 µPa');
      expect(Math.abs(level - 100)).toBeLessThan(0.05);
    },
  );
});

describe.skipIf(!hasCorpus)('whole cases', () => {
  const CASES = {
    'openfoam-mirror': {
      walls: ['surface', 3946, 512],
      wake: ['volume', 40016, 128],
      probes: ['channels', 5, 3025],
      'wake-vtk': ['volume', 48072, 3],
    },
    'openfoam-cylinder': {
      midplane: ['surface', 20608, 256],
      wall: ['surface', 112, 256],
      permeable: ['surface', expect.any(Number), 256],
      microphones: ['channels', 12, expect.any(Number)],
      probes: ['channels', 4, expect.any(Number)],
      forces: ['channels', 1, expect.any(Number)],
      forceCoeffs: ['channels', 1, expect.any(Number)],
    },
  };

  test.each(Object.entries(CASES))(
    '%s opens as a whole and folder by folder',
    async (name, folders) => {
      const whole = await open(name);
      expect(whole.failures).toEqual([]);
      let singly = 0;
      for (const [folder, expected] of Object.entries(folders)) {
        const { datasets, failures } = await open(`${name}/${folder}`);
        expect(failures).toEqual([]);
        expect(datasets.map(facts), folder).toContainEqual(expected);
        for (const dataset of datasets)
          expect(whole.datasets.map(facts)).toContainEqual(facts(dataset));
        singly += datasets.length;
      }
      expect(whole.datasets).toHaveLength(singly);
    },
  );

  test("the cylinder's start-up is found, and none in the settled mirror", async () => {
    const suggestion = async (path: string, variable: string, point: number) => {
      const { dataset, storage } = await open(path);
      const { components } = dataset.variables.find(({ name }) => name === variable)!;
      return startUpFrames(await readScalarPoint(storage, components, point)) * dataset.time.step!;
    };
    const seconds = await suggestion('openfoam-cylinder/forceCoeffs', 'Cd', 0);
    expect(seconds).toBeGreaterThan(0);
    expect(seconds).toBeLessThan(0.04);
    expect(await suggestion('openfoam-mirror/walls', 'p', 1226)).toBe(0);
  });
});
