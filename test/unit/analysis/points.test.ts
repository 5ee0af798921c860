import { describe, expect, test } from 'vitest';
import type { Settings } from '../../../src/core/analysis/parameter';
import type { MeshPoints } from '../../../src/core/model/points';
import {
  analyse,
  cosine,
  expectClose,
  level,
  openMesh,
  strip,
  tabulate,
} from '../../support/calculate';
import { gridCase } from '../../support/ensight';
import { memoryFiles } from '../../support/files';
import { unevenVolume } from '../../support/meshes';
import { sum } from '../../support/numbers';
import { load } from '../../support/pool';

const TIME = { frames: 128, step: 1e-3 };
const unitTone = (time: number, hertz = 125) => Math.SQRT2 * cosine(hertz, time);
const SINGLE = { bands: 'single' };

describe('on a strip of uneven faces, in three blocks', async () => {
  // Centres lie at x = 0.5, 2, 3.5, 5.5, 7.5, 9, 12, 14.5, 15.5 and 18.
  const AREAS = [1, 2, 1, 3, 1, 2, 4, 1, 1, 4];
  /** Signed: neighbours are in antiphase. */
  const RMS = [1, -2, 3, -4, 5, -6, 7, -8, 9, -10];
  const pressure = (point: number, time: number) => 101325 + point + RMS[point] * unitTone(time);
  const mesh = await openMesh(strip(AREAS), TIME, pressure);
  const ALL = [...AREAS.keys()];

  const meanOver = (faces: number[], value: (face: number) => number) =>
    sum(faces.map((face) => AREAS[face] * value(face))) / sum(faces.map((face) => AREAS[face]));
  const powers = (faces: number[]) => meanOver(faces, (face) => RMS[face] ** 2);
  const signals = (faces: number[]) => meanOver(faces, (face) => RMS[face]) ** 2;

  const line = { sampling: 'line', corner1: '3.6,0.5,1', corner2: '3.6,3,1', corner3: '26,0.5,1' };
  const cases: [Settings, number[][]][] = [
    [{}, ALL.map((face) => [face])],
    [{ points: '9,0,4-5' }, [[9], [0], [4], [5]]],
    [{ crop: '5,0,-1,13,1,1' }, [[3], [4], [5], [6]]],
    [{ sampling: 'probe' }, [ALL]],
    [{ sampling: 'Probe' }, [ALL]],
    [{ sampling: 'probe', crop: '5,0,-1,13,1,1' }, [[3, 4, 5, 6]]],
    [{ sampling: 'probe', subsample: '1' }, [ALL]],
    // The rake's points lie at x = 3.6, 14.8 and, beyond the strip, 26.
    [{ ...line, count: '3' }, [[2], [7], []]],
    [{ ...line, count: '3', radius: '4' }, [[0, 1, 2, 3, 4], [6, 7, 8, 9], []]],
  ];

  describe.each(cases)('%j', (settings, groups) => {
    const row = async (name: string, more: Settings = {}) =>
      (await mesh.calc(name, { ...settings, ...more })).row();

    test('powers are averaged by area', async () => {
      const expected = groups.map(powers);
      expectClose(await row('variance'), expected, 1e-5);
      expectClose(await row('band-std', SINGLE), expected.map(Math.sqrt), 1e-6);
      expectClose(await row('psd', { ...SINGLE, value: 'db' }), expected.map(level), 1e-6);
    });

    test('signals are averaged by area, if asked for or if the function is linear', async () => {
      const expected = groups.map(signals);
      expectClose(await row('band-variance', { ...SINGLE, average: 'signals' }), expected, 1e-5);
      const means = groups.map((faces) => meanOver(faces, (face) => 101325 + face));
      expectClose(await row('mean'), means, 1e-6);
      const starts = groups.map((faces) => Math.SQRT2 * meanOver(faces, (face) => RMS[face]));
      expectClose(await row('band-pass', SINGLE), starts, 1e-5);
    });
  });

  test('subsampling averages the faces that it merges', async () => {
    const merged = await mesh.calc('variance', { subsample: '2' });
    const { count, pointOf } = (merged.dataset.points as MeshPoints).merged!;
    const groups = tabulate(count, (point) => ALL.filter((face) => pointOf[face] === point));
    expect(count).toBeLessThan(AREAS.length);
    expectClose(await merged.row(), groups.map(powers), 1e-5);
    const cancelling = await mesh.calc('variance', { subsample: '2', average: 'signals' });
    expectClose(await cancelling.row(), groups.map(signals), 1e-5);
  });

  test('an average leaves out a point with a gap, and is missing if all have one', async () => {
    const gappy = await openMesh(strip(AREAS), TIME, (point, time, frame) =>
      point === 3 || (point === 4 && frame === 77) ? NaN : pressure(point, time),
    );
    const rest = [0, 1, 2, 5, 6, 7, 8, 9];
    const probe = async (name: string, settings: Settings) =>
      (await gappy.calc(name, { sampling: 'probe', ...settings })).row();
    expectClose(await probe('band-variance', SINGLE), [powers(rest)], 1e-5);
    expectClose(await probe('variance', { average: 'signals' }), [signals(rest)], 1e-5);
    expectClose(await probe('mean', {}), [meanOver(rest, (face) => 101325 + face)], 1e-6);
    expectClose(await probe('variance', { points: '3,4' }), [NaN]);
    const alone = await (await gappy.calc('sample', { points: '4' })).at();
    expect([...alone.keys()].filter((frame) => Number.isNaN(alone[frame]))).toEqual([77]);
  });

  test('points keep the numbers of the file through further selections', async () => {
    const cropped = await mesh.calc('sample', { crop: '5,0,-1,13,1,1' });
    expect([...(await cropped.calc('std')).dataset.numbers!]).toEqual([3, 4, 5, 6]);
    const chosen = await cropped.calc('std', { points: '6,4' });
    expect([...chosen.dataset.numbers!]).toEqual([6, 4]);
    expectClose(await chosen.row(), [7, 5], 1e-6);
    await expect(cropped.calc('std', { points: '0' })).rejects.toThrow('no point 0');
    expect((await cropped.calc('std', { sampling: 'probe' })).dataset.numbers).toBeUndefined();
  });

  test('a probe of levels is the level of their mean power', async () => {
    const levels = await mesh.calc('psd', { bands: '100-125,125-150', value: 'db' });
    const probe = await levels.calc('sample', { sampling: 'probe' });
    // Hann leaves a sixth of a tone in the bin below it.
    const expected = [1 / 6, 5 / 6].map((share) => level(share * powers(ALL)));
    expectClose(await probe.at(), expected, 1e-6);
    expect(probe.dataset).toMatchObject({ timeless: true, bands: levels.dataset.bands });
  });

  test('a probe of fractions weights each point by its power', async () => {
    const mixed = await openMesh(strip([1, 1]), TIME, (point, time) =>
      point === 0 ? unitTone(time) : 3 * unitTone(time, 250),
    );
    const settings = { sampling: 'probe', bands: '100-150,200-300', value: 'fraction' };
    expectClose(await (await mixed.calc('psd', settings)).at(), [0.1, 0.9], 1e-6);
  });
});

test('a profile through an uneven volume follows a linear field', async () => {
  const volume = unevenVolume(5, 4, 3, 1);
  const { positions } = (await openMesh(volume, { ...TIME, frames: 1 }, () => 0)).dataset.geometry;
  const rms = (at: Float64Array, point: number) => 1 + 2 * at[3 * point] + at[3 * point + 2];
  const source = await openMesh(volume, TIME, (point, t) => rms(positions!, point) * unitTone(t));
  const ends = { from: '0.05,0.3,0.4', to: '0.95,0.6,0.55' };
  const profile = await source.calc('band-std', { ...SINGLE, sampling: 'profile', ...ends });
  const values = await profile.row();
  expect(values.length).toBeGreaterThanOrEqual(5);
  expectClose(
    values,
    values.map((_, point) => rms(profile.dataset.geometry.positions!, point)),
    1e-5,
  );
});

describe('from an EnSight case of 1,200 faces, a result feeds another calculation', async () => {
  const p = (x: number, y: number, t: number) => x * unitTone(t) + y * unitTone(t, 250);
  const files = gridCase({ cells: [40, 30], frames: 64, variables: { p } });
  const grid = analyse(await load(memoryFiles(files)));
  const xs = tabulate(1200, (point) => (point % 40) + 0.5);
  const ys = tabulate(1200, (point) => Math.floor(point / 40) + 0.5);
  const passed = await grid.calc('band-pass', { bands: '100-150,200-300' });

  test('each band is treated on its own', async () => {
    const spread = await passed.calc('std');
    expectClose([await spread.row(0), await spread.row(1)].flat(), [...xs, ...ys], 1e-5);
    expect(spread.dataset.origin).toMatchObject({
      function: 'std',
      source: { origin: { function: 'band-pass', settings: { bands: '100-150,200-300' } } },
    });
  });

  test('frames are counted within each band', async () => {
    const frame = await passed.calc('sample', { first: '4', last: '4', points: '1199' });
    expectClose(await frame.at(), [-39.5 * Math.SQRT2, 29.5 * Math.SQRT2], 1e-5);
  });

  test('a spectrum needs one source band', async () => {
    await expect(passed.calc('psd')).rejects.toThrow('needs one source band');
    await expect(passed.calc('std', { sourceBand: '170' })).rejects.toThrow('No band holds');
    const spectrum = await passed.calc('band-std', { ...SINGLE, sourceBand: '250' });
    expectClose(await spectrum.row(), ys, 1e-5);
    const { bands } = (await passed.calc('std', { sourceBand: '250' })).dataset;
    expect([...bands!.low]).toEqual([200]);
  });

  test('a result too long for the blocks of its source is cut into narrower ones', async () => {
    const settings = { bands: '120-130', timing: 'resampled', outStep: '1e-5', outCount: '4200' };
    const slow = await grid.calc('band-pass', settings);
    const expected = xs.map((x) => x * unitTone(4199e-5));
    expectClose(await slow.row(4199), expected, 1e-4);
  });
});
