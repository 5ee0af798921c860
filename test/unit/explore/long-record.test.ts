import { beforeAll, expect, test } from 'vitest';
import { computeSpectra } from '../../../src/core/explore/spectra';
import { averagingWeights } from '../../../src/core/geometry/measure';
import { loadKernel } from '../../../src/core/signal/kernel';
import { moments } from '../../../src/core/signal/moments';
import { makeWindow } from '../../../src/core/signal/windows';
import { analyse, expectClose, openMesh, strip } from '../../support/calculate';
import type { Analysed } from '../../support/calculate';
import { memoryFiles } from '../../support/files';
import { sum } from '../../support/numbers';
import { load } from '../../support/pool';
import { floatWav } from '../../support/wav';

const [FRAMES, CHANNELS, RATE] = [700_001, 5, 8000];
const SPIKE = 400_003;
const START_UP = 70_000;

/** A tone that swells, so that no stretch can stand for another; then one channel for each hazard. */
function sample(frame: number, channel: number): number {
  const tone = Math.sin((2 * Math.PI * frame) / 8);
  if (channel === 0) return frame === SPIKE ? 9 : 3 + (frame / FRAMES) * (1 + tone);
  if (channel === 1) return frame === FRAMES - 1 ? NaN : tone;
  if (channel === 2) return 0.3;
  if (channel === 3) return (frame < FRAMES / 2 ? 2 : 3) * tone;
  return (frame < START_UP ? 5 : 1) * tone;
}

const channel = (index: number, first = 0) =>
  new Float64Array(FRAMES - first).map((_, frame) => Math.fround(sample(first + frame, index)));

let record: Analysed;
const matrices = () => record.dataset.variables[0].components;
const spectraOf = (width: number) =>
  record.run((job) =>
    computeSpectra(job, matrices(), averagingWeights(record.dataset.geometry), {
      width,
      window: 'hann',
    }),
  );

beforeAll(async () => {
  record = analyse(await load(memoryFiles({ 'a.wav': floatWav(FRAMES, CHANNELS, RATE, sample) })));
});

test('a WAV file has the clock that its header states', () => {
  expect(record.dataset.time).toEqual({ frames: FRAMES, start: 0, step: 1 / RATE });
});

test.each([
  { width: 1000, overlap: 500, first: 0 },
  { width: 375, overlap: 7, first: 11 },
  { width: 300_000, overlap: 150_000, first: 0 },
])('power by stretches is that of the whole record: %o', async ({ width, overlap, first }) => {
  const settings = { width: `${width}`, overlap: `${overlap}`, first: `${first}` };
  const result = await record.calc('psd', { ...settings, value: 'power', points: '0,1,4' });
  for (const [place, index] of [
    [0, 0],
    [2, 4],
  ]) {
    const whole = (await loadKernel()).welchPower(
      channel(index, first),
      1,
      makeWindow('hann', width),
      overlap,
    );
    const cut = await result.at(place);
    expect(cut).toHaveLength(whole.length - 1);
    expect(
      cut.reduce((most, power, bin) => Math.max(most, Math.abs(power - whole[bin + 1])), 0),
    ).toBeLessThan(1e-12);
  }
  // Its gap lies after the last whole segment.
  expect((await result.at(1)).every(Number.isNaN)).toBe(true);
  expect([...record.storage.groups].filter((group) => group.startsWith('partials'))).toEqual([]);
});

test('segments of over a million frames give the power of each tone, and keep a gap', async () => {
  const [width, frames] = [1_080_000, 1_620_001];
  const tones = (frame: number, index: number): number =>
    index === 1 && frame === frames - 1 ? NaN : 7 + index * Math.sin((2 * Math.PI * frame) / 8);
  const wide = analyse(await load(memoryFiles({ 'a.wav': floatWav(frames, 3, RATE, tones) })));
  const settings = { width: `${width}`, value: 'power', bands: '999.99-1000.01,1-999' };
  const result = await wide.calc('psd', settings);
  expect([...(await result.at(0))]).toEqual([0, 0]);
  expect([...(await result.at(1))]).toEqual([NaN, NaN]);
  const powers = [...(await result.at(2))].sort((a, b) => a - b);
  expect(powers[0]).toBeLessThan(1e-20);
  expect(powers[1]).toBeCloseTo(2, 5);
});

test('moments by stretches are those of the whole record', async () => {
  const whole = Array.from({ length: CHANNELS }, (_, index) =>
    moments({ width: 1, values: channel(index), offsets: new Float64Array(1) }),
  );
  expectClose(
    await (await record.calc('mean')).row(),
    whole.map(({ means }) => means[0]),
  );
  const deviations = await (await record.calc('std')).row();
  expectClose(
    deviations,
    whole.map(({ variances }) => Math.sqrt(variances[0])),
  );
  expect(deviations[2]).toBe(0);
});

test('the spectra on screen come with an outline that keeps every peak in its place', async () => {
  const { power, outlines, meanPower, variances } = await spectraOf(64);
  const recall = (point: number) =>
    record.run((job) => job.run('recallPoint', { power, outlines: outlines!, point }));
  const pins = await Promise.all([0, 2, 3, 4].map(recall));
  expect(sum([...pins[2].power])).toBeCloseTo((2 + 4.5) / 2, 3);
  expect(variances[3]).toBeCloseTo((2 + 4.5) / 2, 3);
  expect(meanPower[8]).toBeCloseTo(sum(pins.map((pin) => pin.power[8])) / 4, 6);

  const { frames, values } = pins[0].outline;
  expect(frames.length).toBeLessThan(FRAMES / 5);
  expect(frames.every((frame, at) => at === 0 || frame >= frames[at - 1])).toBe(true);
  expect(values.every((value, at) => Math.abs(value - sample(frames[at], 0)) < 1e-6)).toBe(true);
  expect(frames).toContain(SPIKE);
});

test('float32 tiles that every stretch and bucket crosses give the same', async () => {
  const frames = 270_000;
  const pressure = (frame: number) => 101325 + (frame === 262_149 ? 9 : sample(frame, 0));
  const mesh = await openMesh(strip([1]), { frames, step: 1 }, (_, __, frame) => pressure(frame));
  const stored = mesh.dataset.variables[0].components;
  const found = await mesh.run(async (job) => {
    const spectra = await computeSpectra(job, stored, Float64Array.of(1), {
      width: 4096,
      window: 'hann',
    });
    const request = { power: spectra.power, outlines: spectra.outlines!, point: 0 };
    return { ...spectra, ...(await job.run('recallPoint', request)) };
  });
  const values = new Float64Array(frames).map((_, frame) => pressure(frame));
  const whole = moments({ width: 1, values, offsets: new Float64Array(1) });
  expect(found.means[0]).toBeCloseTo(whole.means[0], 6);
  expect(found.variances[0]).toBeCloseTo(whole.variances[0], 7);
  const { outline } = found;
  expect(
    outline.values.every((value, at) => Math.abs(value - values[outline.frames[at]]) < 1e-6),
  ).toBe(true);
  expect(outline.frames).toContain(262_149);
});

test('a spectrogram and a table of numbers read the right frames', async () => {
  const [point, time] = [3, { start: 0, step: 1 }];
  const { columns, rows, values } = await record.run((job) =>
    job.run('spectrogram', { matrices: matrices(), point, width: 64, window: 'hann', time }),
  );
  const tone = values.subarray(rows.centres.indexOf(1 / 8) * columns.centres.length);
  // Hann's window leaves two thirds of a tone in its own bin.
  const misses = columns.centres.filter(
    (frame, at) => !(Math.abs(tone[at] - (2 / 3) * (frame < FRAMES / 2 ? 2 : 4.5)) < 1e-5),
  );
  expect([...misses].map((frame) => Math.abs(frame - FRAMES / 2) < 32)).toEqual([true, true]);

  const outline = { frames: new Float64Array(), values: new Float64Array() };
  const series = {
    x: time,
    stored: { matrices: matrices(), point: 0 },
    outline,
    conversion: { scale: 2 },
  };
  const curves = [{ title: 'p', series, rows: { start: SPIKE, end: SPIKE + 1 } }];
  const chunks = await record.run((job) => job.run('spellCurves', { xTitle: 't', curves }));
  expect(Buffer.concat(chunks).toString()).toBe(`t,p\n${SPIKE},18\n`);
});

test('a start-up is found a stretch at a time', async () => {
  const [matrix] = matrices();
  const point = CHANNELS - 1;
  expect(matrix.blockWidth).toBe(point);
  expect(await record.run((job) => job.run('findStartUp', { matrices: [matrix], point }))).toBe(
    START_UP,
  );
});
