import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { calculate } from '../../../src/core/analysis/calculate';
import { averagingWeights } from '../../../src/core/geometry/measure';
import type { Job } from '../../../src/core/jobs/pool';
import { eigenvaluesAt, eigenvaluesOf, powerAt } from '../../../src/core/model/decomposition';
import { Shape } from '../../../src/core/model/mesh';
import {
  analyse,
  cosine,
  expectClose,
  openMesh,
  openTable,
  strip,
  tabulate,
} from '../../support/calculate';
import type { Analysed } from '../../support/calculate';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles, memoryFiles } from '../../support/files';
import { buildMesh, cell, unevenSurface } from '../../support/meshes';
import { load } from '../../support/pool';
import type { WatchedStorage } from '../../support/pool';
import { whiteNoise } from '../../support/random';
import { exporter, makeDataset } from '../export/support';
import type { Field, Recipe } from '../export/support';
import { sum } from '../../support/numbers';
import { pythonWith } from '../../support/python';

async function open(frames: number, recipe: Recipe) {
  const time = { frames, start: 0, step: 1 / 64 };
  const { pool, dataset } = await makeDataset({ time, blockWidth: 4, ...recipe });
  const run = <T>(work: (job: Job) => Promise<T>) => pool.run({ priority: 'batch' }, work);
  return analyse({ dataset, run, storage: pool.storage as unknown as WatchedStorage });
}

const samples = whiteNoise(2 ** 15, 3);
const noise =
  (seed: number): Field =>
  (point, frame) =>
    (1 + (point % 3)) * samples[(5003 * seed + 701 * point + frame) % samples.length];

const surface = { mesh: unevenSurface(4, 3, 1), location: 'cell' } as const;

function weightsOf({ dataset }: Analysed) {
  const weights = [...averagingWeights(dataset.geometry)];
  return weights.map((weight) => weight / sum(weights));
}

/** One mode in one band, over all its quantities in turn. */
async function modeOf({ dataset, run }: Analysed, band: number, rank: number) {
  const part = async (name: string) => {
    const variables = dataset.variables.filter((one) =>
      one.name.endsWith(`mode${rank + 1}.${name}`),
    );
    const rows = variables.map(({ components: matrices }) =>
      run((job) => job.run('readRow', { matrices, row: band })),
    );
    return (await Promise.all(rows)).flatMap((row) => [...row]);
  };
  return { real: await part('re'), imaginary: await part('im') };
}

async function exported(extension: string, { run, dataset }: Analysed) {
  const pieces: Uint8Array[] = [];
  await run((job) =>
    exporter(extension).write(job, dataset, async (bytes) => void pieces.push(bytes)),
  );
  return Buffer.concat(pieces);
}

test('two waves of one frequency on an uneven mesh come back with their shapes and powers', async () => {
  // The first is loudest on face 0. The second has faces of its own, and so is orthogonal to it,
  // but for face 0, where it is weak and which face 1 balances.
  const areas = [1, 3, 0.5, 2, 4, 1.5, 0.25];
  const amplitudes = [
    [9, 3, 4, 5, 0, 0, 0],
    [1, 1, 0, 0, 2, 1, 3],
  ];
  const phases = [
    [0, 0.4, 0.8, 1.2, 0, 0, 0],
    [0, 0.4 + Math.PI, 0, 0, -1, -2, -3],
  ];
  // The second changes sign from segment to segment, so the two are incoherent.
  const p: Field = (point, frame) =>
    101325 +
    sum(
      [1, (-1) ** Math.floor(frame / 16)].map(
        (sign, wave) =>
          sign * amplitudes[wave][point] * cosine(12, frame / 64, 1 + phases[wave][point]),
      ),
    );
  const source = await open(64, {
    points: { mesh: strip(areas), location: 'cell' },
    fields: { p },
  });
  const result = await source.calc('spod', {
    width: '16',
    overlap: '0',
    window: 'none',
    lowest: '12',
    highest: '13',
  });

  const powers = amplitudes.map(
    (wave) => sum(wave.map((size, point) => (areas[point] * size ** 2) / 2)) / sum(areas),
  );
  expect([...result.dataset.bands!.centre]).toEqual([12]);
  expectClose(result.dataset.decomposition!.eigenvalues, [...powers, 0, 0]);
  for (const wave of [0, 1]) {
    const { real, imaginary } = await modeOf(result, 0, wave);
    const expected = (part: (angle: number) => number) =>
      amplitudes[wave].map(
        (size, point) => (size * part(phases[wave][point])) / Math.sqrt(2 * powers[wave]),
      );
    expectClose(real, expected(Math.cos));
    expectClose(imaginary, expected(Math.sin));
  }
  expect((await modeOf(result, 0, 2)).real.every(Number.isNaN)).toBe(true);
  expect(result.notes).toContain('In 1 bin, modes are missing');
});

const python = pythonWith('numpy');

describe.each([
  ['by snapshots', 45, surface],
  ['with fewer signals than segments', 130, { mesh: strip([1, 3, 0.5, 2, 4]), location: 'cell' }],
] as const)('a vector %s', (_, frames, points) => {
  const U = [noise(1), noise(2)];
  const settings = { variable: 'U.x,U.y', width: '12', overlap: '5' };
  const made = open(frames, { points, fields: { U } }).then(async (source) => ({
    source,
    result: await source.calc('spod', settings),
    weights: [...weightsOf(source), ...weightsOf(source)],
  }));

  test('has modes that are orthonormal in the weights', async () => {
    const { result, weights } = await made;
    const modes = await Promise.all([0, 1, 2].map((rank) => modeOf(result, 2, rank)));
    const weighted = (term: (at: number) => number) => sum(weights.map((w, at) => w * term(at)));
    for (const a of modes) {
      for (const b of modes) {
        const real = weighted((at) => a.real[at] * b.real[at] + a.imaginary[at] * b.imaginary[at]);
        const imaginary = weighted(
          (at) => a.real[at] * b.imaginary[at] - a.imaginary[at] * b.real[at],
        );
        expectClose([real, imaginary], [Number(a === b), 0], 1e-12);
      }
    }
  });

  test('has eigenvalues that sum to the weighted spectrum', async () => {
    const { source, weights } = await made;
    const valuesOf = async (name: string, more = {}) => {
      const table = await exported(
        'csv',
        await source.calc(name, { ...settings, lowest: '0', ...more }),
      );
      return table
        .toString()
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(','));
    };
    const [spectra, eigenvalues] = [await valuesOf('psd'), await valuesOf('spod', { modes: '0' })];
    const byBin = (lines: string[][], weight: (point: number) => number) =>
      tabulate(7, (bin) =>
        sum(lines.filter((_, at) => at % 7 === bin).map((line) => weight(+line[0]) * +line[9])),
      );
    expectClose(
      byBin(eigenvalues, () => 1),
      byBin(spectra, (point) => weights[point]),
    );
  });

  test.skipIf(!python)("agrees with NumPy's singular value decomposition", async () => {
    const { result, weights } = await made;
    const signals = U.flatMap((field) =>
      Array.from({ length: weights.length / 2 }, (_, point) =>
        tabulate(frames, (frame) => field(point, frame, 0)),
      ),
    );
    const input = JSON.stringify({ signals, weights, width: 12, overlap: 5 });
    const { stdout } = spawnSync(python!, ['scripts/reference/spod.py'], {
      input,
      encoding: 'utf8',
    });
    const bins: { eigenvalues: number[]; real: number[][]; imaginary: number[][] }[] =
      JSON.parse(stdout);
    expect(bins).toHaveLength(6);
    for (const [band, { eigenvalues, real, imaginary }] of bins.entries()) {
      expectClose(eigenvaluesAt(result.dataset.decomposition!, band), eigenvalues, 1e-12);
      for (const rank of [0, 1, 2]) {
        const mode = await modeOf(result, band, rank);
        expectClose([...mode.real, ...mode.imaginary], [...real[rank], ...imaginary[rank]]);
      }
    }
  });

  test('leaves out a point with a gap in one component, as if it had not been chosen', async () => {
    const { source, weights } = await made;
    const gapped: Field = (point, frame) =>
      point === 0 && frame === frames - 1 ? NaN : U[1](point, frame, 0);
    const result = await (
      await open(frames, { points, fields: { U: [U[0], gapped] } })
    ).calc('spod', settings);
    const count = weights.length / 2;
    const chosen = await source.calc('spod', { ...settings, points: `1-${count - 1}` });
    expect(result.notes).toContain(`Left out for missing values: 1 point of ${count}.`);
    expect(chosen.dataset.numbers![0]).toBe(1);
    expectClose(result.dataset.decomposition!.eigenvalues, [
      ...chosen.dataset.decomposition!.eigenvalues,
    ]);
    const { real } = await modeOf(chosen, 1, 1);
    expectClose((await modeOf(result, 1, 1)).real, [
      NaN,
      ...real.slice(0, count - 1),
      NaN,
      ...real.slice(count - 1),
    ]);
  });
});

test('a line beside a surface carries no weight, and has the modes extended to it', async () => {
  const nodes = [
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [0, 1, 0],
  ];
  const mesh = buildMesh(nodes, [cell(Shape.quad, 0, 1, 2, 3), cell(Shape.line, 0, 1)]);
  const p: Field = (point, frame) => (1 - 4 * point) * noise(1)(0, frame, 0);
  const result = await (
    await open(64, { points: { mesh, location: 'cell' }, fields: { p } })
  ).calc('spod', { width: '16' });
  expectClose((await modeOf(result, 2, 0)).real, [1, -3]);
});

test('every digit is the same whatever the pool', async () => {
  const time = { frames: 64, start: 0, step: 1 };
  const { pool, dataset } = await makeDataset({
    time,
    points: surface,
    blockWidth: 2,
    fields: { p: noise(1) },
  });
  const request = { function: 'spod', settings: { width: '16' } };
  const [usual, backwards] = await pool.run({ priority: 'batch' }, async (job) => {
    const all: Job['all'] = async (name, inputs) =>
      (await job.all(name, inputs.toReversed())).reverse();
    return [
      await calculate(job, dataset, request),
      await calculate({ ...job, workers: 7, all }, dataset, request),
    ];
  });
  expect(backwards.decomposition).toEqual(usual.decomposition);
});

test('a result file keeps the eigenvalues, which can then be tabulated', async () => {
  const result = await (
    await open(64, { points: surface, fields: { p: noise(1) } })
  ).calc('spod', { width: '16' });
  const saved = analyse(
    await load(memoryFiles({ 'modes.eddy': new Uint8Array(await exported('eddy', result)) })),
  );
  const decomposition = result.dataset.decomposition!;
  expect(saved.dataset.decomposition).toEqual(decomposition);
  expect(await modeOf(saved, 3, 2)).toEqual(await modeOf(result, 3, 2));
  const table = await saved.calc('eigenvalues', { value: 'power' });
  expect(await table.at(0, 'eigenvalue2')).toEqual([...eigenvaluesOf(decomposition, 1)]);
});

test('hundreds of segments are refused over many points, and taken over a few', async () => {
  const source = await open(1204, {
    points: { count: 260 },
    blockWidth: 260,
    fields: { p: noise(1) },
  });
  await expect(source.calc('spod', { width: '8' })).rejects.toThrow(
    /300 segments.*width of 10 or more/,
  );
  const few = await source.calc('spod', { width: '8', points: '7,3', modes: '5' });
  expect(few.dataset.decomposition).toMatchObject({ segments: 300, ranks: 2, kept: 2 });
});

test('a drifting record that is read in several stretches has no steps between them', async () => {
  const cells = strip(Array.from({ length: 128 }, () => 1));
  const run = await openMesh(cells, { frames: 2560, step: 1e-3 }, (_, time) => 1e5 + 100 * time);
  const settings = { width: '512', highest: '10' };
  const first = await (await run.calc('spod', { ...settings, modes: '0' })).at();
  expectClose(first, await (await run.calc('psd', settings)).at(), 1e-3);
});

test('one segment is said to give one mode', async () => {
  const run = await openMesh(strip([1, 1]), { frames: 32, step: 1e-3 }, (at, time) =>
    cosine(125, time, at),
  );
  const { notes } = await run.calc('spod', { width: '32' });
  expect(notes).toMatch(/only one mode, the Fourier transform/);
  expect(notes).not.toContain('100%');
});

test('one column of a table is not decomposed or ranked without a word', async () => {
  const table = await openTable(64, 1e-3, { a: (time) => cosine(125, time), b: Math.sin });
  expect((await table.calc('spod', {})).notes).toMatch(/only one signal/);
  expect((await table.calc('hot-spots', {})).notes).toMatch(/only one point/);
});

test('mixed units are refused, and so is a variable that is missing everywhere', async () => {
  const source = await open(64, { fields: { p: noise(1), k: () => NaN } });
  await expect(source.calc('spod', { variable: 'k' })).rejects.toThrow(
    'missing values at every point',
  );
  source.dataset.variables[1].unit = 'K';
  await expect(source.calc('spod', { variable: 'p,k' })).rejects.toThrow(
    'p is in Pa and k is in K',
  );
});

test.skipIf(!hasCorpus)("the cylinder's first mode holds nearly all of its tone", async () => {
  const source = analyse(await load(diskFiles(corpusPath('openfoam-cylinder/midplane'))));
  const { dataset } = await source.calc('spod', { lowest: '500', highest: '700', modes: '1' });
  const band = dataset.bands!.high.findIndex((high) => high > 630);
  const decomposition = dataset.decomposition!;
  expect(eigenvaluesAt(decomposition, band)[0] / powerAt(decomposition, band)).toBeGreaterThan(
    0.99,
  );
});
