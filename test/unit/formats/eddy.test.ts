import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { Dataset } from '../../../src/core/model/dataset';
import { diskFiles, memoryFiles } from '../../support/files';
import { unevenVolume } from '../../support/meshes';
import { load } from '../../support/pool';
import { exportFile, makeDataset, octaves, strip, worstError } from '../export/support';
import type { Field, Recipe } from '../export/support';
import { pythonWith } from '../../support/python';

const reopen = async (recipe: Recipe) =>
  load(memoryFiles({ 'results/made.eddy': await exportFile('eddy', recipe) }));

/** All that a file keeps, but the values. */
const facts = (dataset: Dataset) => ({
  ...dataset,
  group: null,
  timeless: Boolean(dataset.timeless),
  variables: dataset.variables.map((v) => ({ ...v, components: v.components.length })),
});

const wave: Field = (point, frame, band) => (1 + band) * Math.sin(0.7 * frame + point);
const record = { frames: 40, start: 0.5, step: 0.001 };
const source = { name: 'walls', format: 'EnSight Gold', points: 9, time: record };

describe('a result file', () => {
  it.each<[string, Recipe]>([
    [
      'a subsampled map with all that a result can carry',
      {
        points: {
          mesh: strip(3),
          location: 'cell',
          merged: { count: 2, pointOf: Uint32Array.of(0, 1, 1) },
        },
        geometry: {
          positions: Float64Array.of(0.5, 0.5, 0, 2, 0.5, 0),
          sizes: Float64Array.of(1, 2),
          dimensions: Uint8Array.of(2, 2),
        },
        numbers: Uint32Array.of(8, 3),
        bands: octaves(31.25, 62.5, 125),
        timeless: true,
        scales: { length: 0.2 },
        against: { name: 'p at point 8', chance: [[1, 0.41]] },
        unit: 'dB re 20 µPa',
        notes: [{ kind: 'caution', text: 'Under 3 bins: 31.5 Hz.' }],
        origin: {
          function: 'psd',
          settings: { width: '128' },
          source: { ...source, origin: { function: 'sample', settings: {}, source } },
        },
        fields: { p: wave },
      },
    ],
    [
      'vectors on the nodes of mixed cells',
      {
        points: { mesh: unevenVolume(3, 2, 2, 5), location: 'node' },
        time: record,
        fields: { U: [wave, () => 2, () => 3], k: wave },
      },
    ],
    [
      'named points in a unit that an import would convert',
      { points: { count: 2, names: ['α', 'b'] }, unit: 'kPa', fields: { p: wave } },
    ],
    [
      'a pressure with no unit and no time step',
      { time: { ...record, step: null }, unit: '', fields: { p: wave } },
    ],
  ])('restores %s', async (_, recipe) => {
    const { dataset, pool, failures } = await reopen(recipe);
    expect(failures).toEqual([]);
    expect(facts(dataset)).toEqual(facts((await makeDataset(recipe)).dataset));
    const matrices = dataset.variables.flatMap((variable) => variable.components);
    for (const [index, field] of Object.values(recipe.fields).flat().entries()) {
      expect(await worstError(pool, matrices[index], dataset.time.frames, field)).toBeLessThan(
        1e-6,
      );
    }
  });

  it('keeps missing values, and takes no large one for a sentinel', async () => {
    const field: Field = (point) => [NaN, -1e300, 1e37, Math.PI][point];
    const { dataset, pool } = await reopen({ points: { count: 4 }, fields: { p: field } });
    expect(await worstError(pool, dataset.variables[0].components[0], 1, field)).toBe(0);
  });

  it.each<[string, Field, number, number]>([
    ['a wave about zero', wave, 4, 3e-7],
    ['a whisper on the atmosphere', (...at) => 101_325 + 1e-3 * wave(...at), 8, 1e-9],
    [
      'a large mean at one point',
      (point, frame) => (point === 1099 ? 1e3 : 0) + wave(point, frame, 0),
      8,
      3e-7,
    ],
  ])('narrows %s only if that loses nothing', async (_, field, bytes, tolerance) => {
    // Two blocks of points, and two runs of frames in each band, the second of them a sliver.
    const [count, frames] = [1100, 1025];
    const file = await exportFile('eddy', {
      points: { mesh: strip(count), location: 'cell' },
      bands: octaves(125, 250),
      time: { ...record, frames },
      encoding: 'offset',
      fields: { p: field },
    });
    expect(file.length / (2 * count * frames)).toBeCloseTo(bytes, 0);
    const { dataset, pool } = await load(memoryFiles({ 'long.eddy': file }));
    const [matrix] = dataset.variables[0].components;
    expect(await worstError(pool, matrix, frames, field)).toBeLessThan(tolerance);
  });
});

describe('the files of version 1', () => {
  it('open as a banded map on a mesh', async () => {
    const { dataset, pool } = await load(diskFiles('test/fixtures/eddy/map-v1.eddy'));
    expect(dataset.points).toEqual({ mesh: strip(3), location: 'cell' });
    expect(dataset).toMatchObject({
      name: 'map-v1',
      timeless: true,
      bands: octaves(62.5, 125),
      numbers: Uint32Array.of(4, 5, 6),
      geometry: { sizes: Float64Array.of(1, 1, 1) },
      variables: [{ name: 'p', unit: 'dB re 20 µPa', unitAssumed: false }],
      origin: { function: 'psd', settings: { bands: 'octave', value: 'db' }, source },
      notes: [{ kind: 'caution', text: 'Cut by a frequency limit: 63 Hz.' }],
    });
    const centres = [0.5, 0.5, 0, 1.5, 0.5, 0, 2.5, 0.5, 0].map((x) => expect.closeTo(x, 12));
    expect([...dataset.geometry.positions!]).toEqual(centres);
    const level: Field = (point, _, band) =>
      point === 2 && band === 1 ? NaN : 100 + 20 * Math.log10(point + 1) - 3 * band;
    expect(await worstError(pool, dataset.variables[0].components[0], 1, level)).toBeLessThan(
      1e-12,
    );
  });

  it('open as a time series', async () => {
    const { dataset, pool } = await load(diskFiles('test/fixtures/eddy/series-v1.eddy'));
    expect(dataset).toMatchObject({
      points: { count: 2, names: ['near', 'far'], positions: Float64Array.of(1, 0, 0, 2, 0, 0) },
      time: { frames: 16, start: 0.5, step: 0.001 },
      scales: { length: 0.2, time: 0.005 },
      timeless: false,
    });
    const tone: Field = (point, frame) => Math.sin((2 * Math.PI * frame) / 8) / (point + 1);
    const [p, absolute] = dataset.variables.map((variable) => variable.components[0]);
    expect(await worstError(pool, p, 16, tone)).toBeLessThan(1e-7);
    expect(await worstError(pool, absolute, 16, (...at) => 101_325 + tone(...at))).toBeLessThan(
      1e-7,
    );
  });
});

const python = pythonWith('numpy');

it.skipIf(!python)('the NumPy reader in the documentation reads a new file', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'eddyscope-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = await exportFile('eddy', {
    points: { mesh: strip(3), location: 'cell' },
    bands: octaves(125, 250),
    time: { ...record, frames: 2 },
    fields: { p: (point, frame, band) => 100 * band + 10 * frame + point },
  });
  writeFileSync(join(folder, 'result.eddy'), file);
  const [, snippet] = /```python\n(.*?)```/s.exec(readFileSync('docs/saved-files.md', 'utf8'))!;
  const wanted = 'values, arrays["bands.centre"], arrays["points.positions"][:, 0]';
  const script = `${snippet}\nprint(json.dumps([array.tolist() for array in (${wanted})]))`;
  const { stdout, stderr } = spawnSync(python!, ['-c', script], { cwd: folder, encoding: 'utf8' });
  expect(stderr).toBe('');
  // prettier-ignore
  expect(JSON.parse(stdout)).toEqual([
    [[[0, 1, 2], [10, 11, 12]], [[100, 101, 102], [110, 111, 112]]],
    [125, 250],
    [0.5, 1.5, 2.5],
  ]);
});
