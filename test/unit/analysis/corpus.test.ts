import { beforeAll, describe, expect, test } from 'vitest';
import type { Settings } from '../../../src/core/analysis/parameter';
import { analyse, expectClose } from '../../support/calculate';
import type { Analysed } from '../../support/calculate';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { load } from '../../support/pool';

const open = async (path: string) => analyse(await load(diskFiles(corpusPath(path))));

// The answers are from VTK and SciPy, to three decimals.
describe.skipIf(!hasCorpus)("the mirror's walls", () => {
  const density = '1.2';
  const octaves = { density, bands: 'octave', value: 'db', width: '128' };
  const MEAN_LEVELS = [122.857, 124.12, 125.332, 121.534, 110.014, 97.172, 93.839];
  let walls: Analysed;
  beforeAll(async () => void (walls = await open('openfoam-mirror/walls')));

  test('the loudest face', async () => {
    const at = async (name: string, settings = {}) =>
      (await walls.calc(name, { density, points: '1226', ...settings })).at();
    expectClose([await at('mean'), await at('std')].flat(), [-516.299, 382.121], 1e-3);
    const levels = [136.543, 140.984, 141.974, 134.343, 124.483, 110.581, 102.074];
    expectClose(await at('psd', octaves), levels, 1e-3);
    const passed = await at('band-pass', { bands: '60-140' });
    expectClose(passed.slice(0, 3), [62.754, 38.991, 11.952], 1e-3);
  });

  test.each<Settings>([{}, { subsample: '2' }])(
    'a probe of %j is the area-weighted mean',
    async (more) => {
      const probe = await walls.calc('psd', { ...octaves, ...more, sampling: 'probe' });
      expect([...probe.dataset.bands!.nominal]).toEqual([16, 31.5, 63, 125, 250, 500, 1000]);
      expectClose(await probe.at(), MEAN_LEVELS, 1e-3);
    },
  );

  test.each<Settings>([{}, { subsample: '2' }])(
    'so is a probe of the levels of %j',
    async (more) => {
      const levels = await walls.calc('psd', { ...octaves, ...more });
      expectClose(
        await (await levels.calc('sample', { sampling: 'probe' })).at(),
        MEAN_LEVELS,
        1e-3,
      );
    },
  );
});

describe.skipIf(!hasCorpus)("the cylinder's microphones", () => {
  test('hear the tone in the third octave at 630 Hz, on absolute pressure', async () => {
    const microphones = await open('openfoam-cylinder/microphones');
    const settings = { bands: 'third', value: 'db', width: 'max', points: '0-6' };
    const result = await microphones.calc('psd', settings);
    const levels = await result.row(result.dataset.bands!.nominal.indexOf(630));
    expectClose(levels, [82.83, 110.79, 115.46, 116.85, 116.08, 111.37, 83.21], 0.01);
  });
});
