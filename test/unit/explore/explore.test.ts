import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bandPass, computeModes, fieldAt } from '../../../src/core/explore/animation';
import {
  highestPoint,
  percentile,
  representativePoints,
} from '../../../src/core/explore/percentiles';
import { bandPower, computeSpectra } from '../../../src/core/explore/spectra';
import type { FileSet } from '../../../src/core/formats/source';
import { averagingWeights } from '../../../src/core/geometry/measure';
import { binsIn, proportionalBands, sumOver } from '../../../src/core/signal/bands';
import type { WindowName } from '../../../src/core/signal/windows';
import { readRows } from '../../../src/core/store/read-matrix';
import { writeBlock } from '../../../src/core/store/write-matrix';
import { level } from '../../support/calculate';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { gridCase } from '../../support/ensight';
import { diskFiles, memoryFiles } from '../../support/files';
import { csv, load } from '../../support/pool';
import { whiteNoise } from '../../support/random';

const sine = (rms: number, hertz: number, time: number) =>
  Math.SQRT2 * rms * Math.sin(2 * Math.PI * hertz * time);

async function explore(files: FileSet, width: number, window: WindowName = 'hann') {
  const { dataset, run } = await load(files);
  const matrices = dataset.variables[0].components;
  const weights = averagingWeights(dataset.geometry);
  const spectra = await run((job) => computeSpectra(job, matrices, weights, { width, window }));
  const modes = await run((job) => computeModes(job, matrices));
  return { dataset, run, matrices, spectra, modes };
}

test.each(['offset', 'float64'] as const)(
  'a 1 mPa tone on 101325 Pa comes out within 0.01 dB from %s tiles',
  async (encoding) => {
    const table = csv(1024, 0.001, { p: (time) => 101325 + sine(0.001, 125, time) });
    const { dataset, run, storage } = await load(memoryFiles({ 'tone.csv': table }));
    const [read] = dataset.variables[0].components;
    const tiles = {
      ...read,
      name: 'copy',
      encoding,
      runs: [300, 724].map((rows) => ({ name: `${rows}`, rows })),
    };
    await writeBlock(
      storage,
      tiles,
      0,
      await readRows(storage, read, { start: 0, end: 1024 }, Float64Array),
    );
    const spectra = await run((job) =>
      computeSpectra(job, [tiles], Float64Array.of(1), { width: 256, window: 'hann' }),
    );
    const bins = binsIn({ low: 100, high: 150 }, { width: 256, step: 0.001 });
    const [power] = await run((job) => bandPower(job, spectra, bins));
    expect(level(power)).toBeCloseTo(level(1e-6), 3);
    expect(level(spectra.variances[0])).toBeCloseTo(level(1e-6), 3);
    expect(spectra.means[0]).toBeCloseTo(101325, 7);
  },
);

test('a point beside one 140 dB louder, or beside NaN, is unaffected', async () => {
  const amplitudes = [1e4, 1e-3, NaN, 1e-3];
  const p = (x: number, _: number, time: number) =>
    sine(amplitudes[Math.floor(x)], x < 1 ? 250 : 125, time);
  const files = memoryFiles(gridCase({ variables: { p }, cells: [4, 1], frames: 256 }));
  const { run, spectra, modes } = await explore(files, 64);

  const all = await run((job) => bandPower(job, spectra, { start: 1, end: 33 }));
  expect(Array.from(all, level)).toEqual(
    amplitudes.map((rms) => (rms ? expect.closeTo(level(rms ** 2), 3) : NaN)),
  );
  // The missing point is left out of the mean, rather than counted as silent.
  expect(level(sumOver(spectra.meanPower, { start: 1, end: 33 }))).toBeCloseTo(level(1e8 / 3), 3);

  const { animation } = await run((job) => bandPass(job, modes, { start: 1, end: 129 }));
  const field = await run((job) => fieldAt(job, animation, 1));
  expect([...field.subarray(1)]).toEqual([expect.closeTo(1e-3, 8), NaN, expect.closeTo(1e-3, 8)]);
});

test('for any length, powers sum to the variance and bands add up to the signal', () =>
  fc.assert(
    fc.property(fc.integer({ min: 8, max: 211 }), fc.nat(), async (frames, seed) => {
      const signal = whiteNoise(frames, seed);
      const table = csv(frames, 0.001, { p: (time) => 50 + signal[Math.round(time / 0.001)] });
      const { run, matrices, spectra } = await explore(
        memoryFiles({ 'noise.csv': table }),
        frames,
        'none',
      );
      const mean = signal.reduce((a, b) => a + b) / frames;
      const variance = signal.reduce((sum, value) => sum + (value - mean) ** 2, 0) / frames;

      let power = 0;
      const sum = new Float64Array(frames);
      for (const { bins } of proportionalBands('third', { width: frames, step: 0.001 })) {
        power += (await run((job) => bandPower(job, spectra, bins)))[0];
        const { values: band } = await run((job) =>
          job.run('filterPoint', { matrices, point: 0, bins }),
        );
        band.forEach((value, frame) => (sum[frame] += value));
      }
      expect(power / variance).toBeCloseTo(1, 5);
      expect([...sum]).toEqual(Array.from(signal, (value) => expect.closeTo(value - mean, 5)));
    }),
    { numRuns: 25 },
  ));

describe('a travelling wave among others, over several blocks of points', async () => {
  const wave = (x: number, time: number) => sine(2, 125, time - x / 40);
  const p = (x: number, _: number, time: number) => 300 + wave(x, time) + sine(5, 31.25, time);
  const files = memoryFiles(
    gridCase({ variables: { p }, cells: [1100, 2], size: [1.1, 1], frames: 128 }),
  );
  const { run, modes, matrices } = await explore(files, 64);
  const bins = binsIn({ low: 100, high: 150 }, { width: 128, step: 0.001 });
  const worstError = (field: Float32Array, exact: (x: number) => number) =>
    Math.max(
      ...field.map((value, point) => Math.abs(value - exact(((point % 1100) + 0.5) / 1000))),
    );

  test.each([
    { way: 'summed from its modes', key: 'modes', bins, limit: Infinity, between: 1e-4 },
    { way: 'made from its envelope', key: 'envelope', bins, limit: 0, between: 1e-4 },
    {
      way: 'inverted and interpolated',
      key: 'matrices',
      bins: { start: bins.start, end: 60 },
      limit: 0,
      between: 0.02,
    },
  ])('is recovered at and between the frames when $way', async ({ key, bins, limit, between }) => {
    const { animation, power } = await run((job) => bandPass(job, modes, bins, limit));
    expect(animation).toHaveProperty(key);
    expect(Math.max(...power.map((value) => Math.abs(value - 4)))).toBeLessThan(1e-4);
    for (const position of [0, 17, 17.3, 64.5, 127]) {
      const field = await run((job) => fieldAt(job, animation, position));
      const tolerance = Number.isInteger(position) ? 1e-4 : between;
      expect(worstError(field, (x) => wave(x, position / 1000))).toBeLessThan(tolerance);
    }
  });

  test('shows raw between the frames too, less its datum', async () => {
    const field = await run((job) => fieldAt(job, { matrices, datum: 300 }, 40.5));
    expect(worstError(field, (x) => p(x, 0, 0.0405) - 300)).toBeLessThan(0.03);
  });
});

test('percentiles go by weight, and pass over missing values', () => {
  const values = [1, 2, NaN, 3];
  const points = representativePoints(Float64Array.of(70, 20, 500, 10));
  const at = (fraction: number) => percentile((point) => values[point], points, fraction);
  expect([0, 0.68, 0.72, 0.88, 0.92, 1].map(at)).toEqual([1, 1, 2, 2, 3, 3]);
  expect(highestPoint(values)).toBe(3);
});

describe.skipIf(!hasCorpus)('the side mirror', () => {
  test('gives the levels and the band-passed values of VTK and SciPy', async () => {
    const { run, spectra, modes } = await explore(
      diskFiles(corpusPath('openfoam-mirror/walls')),
      128,
    );
    const inPascals = (power: number) => level(1.2 ** 2 * power);
    const near = (values: number[]) => values.map((value) => expect.closeTo(value, 2.7));
    expect(highestPoint(spectra.variances)).toBe(1226);
    expect(inPascals(spectra.variances[1226])).toBeCloseTo(145.623, 3);

    const bands = proportionalBands('octave', { width: 128, step: 0.0004 });
    const maps = await Promise.all(
      bands.map(({ bins }) => run((job) => bandPower(job, spectra, bins))),
    );
    expect(maps.map((map) => inPascals(map[1226]))).toEqual(
      near([136.543, 140.984, 141.974, 134.343, 124.483, 110.581, 102.074]),
    );
    expect(bands.map(({ bins }) => inPascals(sumOver(spectra.meanPower, bins)))).toEqual(
      near([122.857, 124.12, 125.332, 121.534, 110.014, 97.172, 93.839]),
    );

    const bins = binsIn({ low: 60, high: 140 }, { width: 512, step: 0.0004 });
    const { animation } = await run((job) => bandPass(job, modes, bins));
    const fields = await Promise.all(
      [0, 1, 2].map((frame) => run((job) => fieldAt(job, animation, frame))),
    );
    expect(fields.map((field) => 1.2 * field[1226])).toEqual(near([62.754, 38.991, 11.952]));
  });
});
