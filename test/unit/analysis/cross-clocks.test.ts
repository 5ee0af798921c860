import { expect, test } from 'vitest';
import { calculate } from '../../../src/core/analysis/calculate';
import type { Settings } from '../../../src/core/analysis/parameter';
import type { Dataset } from '../../../src/core/model/dataset';
import { analyse, cosine, expectClose, tabulate } from '../../support/calculate';
import { memoryFiles } from '../../support/files';
import { csv, load } from '../../support/pool';

/** Each is in the middle of a bin, and the last is at 0.9 of the source's Nyquist frequency. */
const TONES = [50, 150, 300, 450];
const BANDS = { width: '100', bands: '35-65,135-165,285-315,435-465' };
const sound = (time: number, tones = TONES) =>
  tones.reduce((sum, hertz) => sum + cosine(hertz, time, hertz), 0);

/** A flow at 1 kHz from 0 s to 1 s, and a microphone on a clock of its own. */
async function twoClocks(
  { frames, start, step }: { frames: number; start: number; step: number },
  heard: (time: number) => number,
) {
  const bench = await load(
    memoryFiles({
      'flow.csv': csv(1001, 1e-3, { p: (time) => 2 * sound(time) }),
      'mic.csv': csv(frames, step, { pressure: (time) => heard(start + time) }),
    }),
  );
  const [flow, mic] = ['flow', 'mic'].map((name) =>
    bench.datasets.find((one) => one.name.includes(name))!,
  );
  return async (name: string, settings: Settings, change: Partial<Dataset> = {}) => {
    const other = { ...mic, time: { frames, start, step }, ...change };
    const request = { function: name, settings: { with: 'id', ...settings } };
    const dataset = await bench.run((job) => calculate(job, flow, request, [other]));
    return analyse({ ...bench, dataset });
  };
}

async function expectGain(result: ReturnType<typeof analyse>, gain: number, bands = 4) {
  expectClose(
    await result.at(0, 'p.gain'),
    tabulate(bands, () => gain),
    1e-3,
  );
  expectClose(
    await result.at(0, 'p.phase'),
    tabulate(bands, () => 0),
    0.02,
  );
}

test('a faster reference is low-passed, over the common time, with its delay taken out', async () => {
  // At the source's rate, 850 Hz would fold onto 150 Hz.
  const heard = (time: number) => sound(time - 0.0123) + 5 * cosine(850, time);
  const calc = await twoClocks({ frames: 4000, start: 0.21337, step: 1 / 4410 }, heard);
  const result = await calc('transfer', { ...BANDS, delay: '0.0123' });
  await expectGain(result, 2);
  expect(result.notes).toMatch(/low-passed and resampled from 4410 Hz.*common time.*0\.202 to 1 s/);
  expect(result.dataset.origin?.settings.with).toMatch(/mic/);
  await expectGain(
    await calc('transfer', {
      ...BANDS,
      delay: '0.0123',
      width: '50',
      skip: '2',
      thinning: 'low-pass',
      bands: '25-95,115-185',
      window: 'hann',
    }),
    2,
    2,
  );
});

test('the same rate at another offset is interpolated, up to near its Nyquist frequency', async () => {
  const calc = await twoClocks({ frames: 1400, start: -0.2004, step: 1e-3 }, sound);
  await expectGain(await calc('transfer', BANDS), 2);
});

test('the bands stop where a slower reference does', async () => {
  const heard = (time: number) => sound(time, [50, 150]);
  const calc = await twoClocks({ frames: 560, start: -0.2, step: 1 / 400 }, heard);
  await expectGain(await calc('transfer', { width: '100', bands: '35-65,135-165' }), 2, 2);
  const result = await calc('coherence', { width: '100' });
  expect(result.dataset.bands?.centre.at(-1)).toBeCloseTo(190);
  expect(result.notes).toMatch(/nothing sure above 190 Hz/);
  await expect(calc('coherence', BANDS)).rejects.toThrow(/Keep the bands below/);
});

test('records that do not overlap are refused, with the delay that would join them', async () => {
  const calc = await twoClocks({ frames: 1001, start: 5, step: 1e-3 }, (time) => sound(time - 5));
  await expect(calc('coherence', {})).rejects.toThrow(/from 0 to 1 s.*from 5 to 6 s.*delay of 5 s/);
  await expectGain(await calc('transfer', { ...BANDS, delay: '5' }), 2);

  const untimed = { time: { frames: 1001, start: 0, step: null } };
  expect((await calc('phase', {}, untimed)).notes).toMatch(/taken to share its clock/);
  // The flow's density is not the microphone's, unless the user says so.
  const dense = { ...BANDS, density: '1.5' };
  await expectGain(await calc('transfer', dense, untimed), 3);
  await expectGain(await calc('transfer', { ...dense, referenceKinematic: 'true' }, untimed), 2);
});

test("the reference's calibration divides the gain, and is asked for by its own name", async () => {
  const calc = await twoClocks({ frames: 1001, start: 0, step: 1e-3 }, sound);
  const recording = { uncalibrated: true };
  expect((await calc('transfer', BANDS, recording)).notes).toMatch(/the reference's calibration/);
  await expectGain(
    await calc('transfer', { ...BANDS, referenceCalibration: '8' }, recording),
    0.25,
  );
});
