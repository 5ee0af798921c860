import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { calculate } from '../../../src/core/analysis/calculate';
import type { Settings } from '../../../src/core/analysis/parameter';
import { CALCULATIONS } from '../../../src/core/analysis/registry';
import { schemaOf } from '../../../src/core/analysis/schema';
import type { Job } from '../../../src/core/jobs/pool';
import { isInputError } from '../../../src/core/model/input-error';
import { cosine, openMesh, openTable, strip } from '../../support/calculate';
import type { Analysed } from '../../support/calculate';
import { unevenVolume } from '../../support/meshes';

const TIME = { frames: 100, step: 1e-3 };
const signal = (point: number, time: number) => cosine(120, time, point);
const surface = await openMesh(strip([1, 2, 3, 4, 5]), TIME, signal);

/** The error of a calculation, if any, having checked that it came before any work. */
async function refusal({ dataset, run, storage }: Analysed, name: string, settings: Settings) {
  const before = [...storage.groups];
  const tasks: string[] = [];
  const watched = (job: Job): Job => ({
    ...job,
    all: (task, inputs) => (tasks.push(task), job.all(task, inputs)),
  });
  try {
    const { group } = await run((job) =>
      calculate(watched(job), dataset, { function: name, settings }),
    );
    await storage.remove(group);
    return undefined;
  } catch (error) {
    if (!isInputError(error)) throw error;
    expect(tasks).toEqual([]);
    expect([...storage.groups]).toEqual(before);
    return error;
  }
}

test.each<[string, Settings, RegExp]>([
  ['spectrum', {}, /no function "spectrum".*psd/],
  ['psd', { widht: '64' }, /no setting called "widht"/],
  ['psd', { variable: 'U.x' }, /no "U.x".*p/],
  ['psd', { window: 'blackman' }, /"blackman" is not one of hann/],
  ['psd', { parts: 'wing' }, /no "wing"/],
  ['psd', { points: '5' }, /no point 5.*0 to 4/],
  ['psd', { points: '1-2-3' }, /"2-3" is not a whole number/],
  ['psd', { crop: '20,0,0,30,1,1' }, /crop/i],
  ['psd', { sampling: 'line' }, /needs "Corner 1"/],
  ['psd', { width: '101' }, /101 is beyond the record, which has 100/],
  ['psd', { width: '51', skip: '2' }, /51 is beyond the record, which has 50/],
  ['psd', { width: '1' }, /from 2/],
  ['psd', { width: '32', overlap: '32' }, /less than the segment width, 32/],
  ['psd', { bands: '600-700' }, /above the Nyquist frequency, 500 Hz/],
  ['psd', { bands: '60-140,300-400', skip: '2' }, /above the Nyquist frequency, 250 Hz/],
  ['psd', { lowest: '501' }, /above the Nyquist frequency/],
  ['psd', { lowest: '200', highest: '100' }, /above the lowest/],
  ['psd', { bands: '140-60' }, /must end above/],
  ['psd', { bands: '60-1e999' }, /"1e999" is not a number/],
  ['psd', { bands: '1-2' }, /No bin lies in these bands.*15.625 Hz apart/],
  ['psd', { bands: 'octave', highest: '3' }, /No bin lies/],
  ['psd', { value: 'db', sum: 'rms' }, /no meaning/],
  ['psd', { value: 'dba', sum: 'mean' }, /no meaning/],
  ['psd', { value: 'fraction', sum: 'mean' }, /no meaning/],
  ['psd', { value: 'density', sum: 'rms' }, /no meaning/],
  ['psd', { value: 'db', dbReference: '0' }, /above 0/],
  ['psd', { timeStep: '1e-320' }, /Time step/],
  ['psd', { timeStep: '1e308' }, /Time step/],
  ['psd', { timeStep: '0,001' }, /decimal point/],
  ['psd', { first: '5', last: '5' }, /several frames/],
  ['mean', { last: '100' }, /no frame 100.*0 to 99/],
  ['mean', { first: '9', last: '8' }, /after the last/],
  ['mean', { skip: '101' }, /more than the 100 frames/],
  ['mean', { dimensionless: 'p', referenceSpeed: '1' }, /needs the reference density/],
  ['mean', { dimensionless: 'time', referenceSpeed: '1' }, /needs the reference length/],
  ['band-pass', { bands: '500-600' }, /above the Nyquist frequency/],
  ['band-pass', { outLast: '100' }, /no output frame 100/],
  ['band-pass', { timing: 'resampled', outStart: '1' }, /after the end of the record/],
  ['band-pass', { timing: 'resampled', outStep: '1e-15' }, /would take/],
])('%s %j is refused before any work', async (name, settings, reason) => {
  expect((await refusal(surface, name, settings))?.message).toMatch(reason);
});

test('with no time step there are statistics, but no hertz until one is given', async () => {
  const dataset = { ...surface.dataset, time: { frames: 100, start: 0, step: null } };
  const untimed = { ...surface, dataset };
  expect(await refusal(untimed, 'std', {})).toBeUndefined();
  expect(await refusal(untimed, 'psd', {})).toMatchObject({ key: 'timeStep' });
  expect(await refusal(untimed, 'mean', { derivative: 'true' })).toMatchObject({ key: 'timeStep' });
  expect(await refusal(untimed, 'psd', { timeStep: '1' })).toBeUndefined();
});

test('a setting that has no effect is noted', async () => {
  expect((await surface.calc('mean', { window: 'hann' })).notes).toContain('no effect');
});

test('any settings give a result or a refusal, and never another error', async () => {
  const sources = [
    surface,
    await openMesh(unevenVolume(2, 2, 2, 1), { ...TIME, frames: 7 }, signal),
    await openTable(20, 1e-3, { p: (time) => signal(0, time) }),
    await surface.calc('band-pass'),
    await surface.calc('psd', { value: 'db', subsample: '1' }),
  ];
  const odd = ['', ' ', ',', '-1', '1e308', '1e-320', 'NaN', '__proto__', 'constructor', '0-1e308'];
  const plausible = ['0', '1', '2', '3', '0.5', '120', 'true', 'p', 'time', '0-50', '2,2', '1,1,1'];
  const places = ['0,0,0', '3,0,0', '3,1,0', '0,0,0,9,9,9', '0,0,0;1,0,0;0,0,1'];
  const texts = fc.oneof(
    { arbitrary: fc.constantFrom(...plausible), weight: 5 },
    fc.constantFrom(...places),
    fc.constantFrom(...odd),
    fc.string({ maxLength: 3 }),
  );
  const requests = fc.constantFrom(...CALCULATIONS).chain((calculation) => {
    const entries = Object.entries(schemaOf(calculation)).map(([key, { control }]) => {
      const options = control.kind === 'choice' ? control.options.map(({ value }) => value) : [];
      const text = options.length > 0 ? fc.oneof(fc.constantFrom(...options), texts) : texts;
      return fc.tuple(fc.constant(key), text);
    });
    const settings = fc.array(fc.oneof(...entries), { maxLength: 8, size: 'max' });
    return fc.tuple(fc.constant(calculation.name), settings.map(Object.fromEntries));
  });

  const outcomes = new Set<boolean>();
  await fc.assert(
    fc.property(fc.nat(sources.length - 1), requests, async (source, [name, settings]) => {
      outcomes.add((await refusal(sources[source], name, settings)) === undefined);
    }),
    { numRuns: 1500 },
  );
  expect(outcomes.size).toBe(2);
});
