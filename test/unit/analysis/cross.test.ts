import { describe, expect, test } from 'vitest';
import { chanceLevels } from '../../../src/core/model/against';
import { loadKernel } from '../../../src/core/signal/kernel';
import { coherence } from '../../../src/core/analysis/functions/cross-coherence';
import expected from '../../fixtures/reference/cross.json';
import {
  cosine,
  expectClose,
  level,
  openMesh,
  openTable,
  strip,
  tabulate,
} from '../../support/calculate';
import { mean } from '../../support/numbers';
import { whiteNoise } from '../../support/random';

const STEP = 1e-3;
const frameOf = (time: number, step = STEP) => Math.round(time / step);
const rms = (values: number[]) => Math.sqrt(mean(values.map((value) => value ** 2)));
const wrapped = (degrees: number) => degrees - 360 * Math.round(degrees / 360);

/** Cells of unit area, each with its signal as a function of the frame. */
const openCells = (frames: number, ...signals: ((frame: number) => number)[]) =>
  openMesh(strip(signals.map(() => 1)), { frames, step: STEP }, (point, _, frame) =>
    signals[point](frame),
  );

const table = await openTable(expected.force.length, expected.step, {
  'F [N]': (time) => expected.force[frameOf(time, expected.step)],
  'p [Pa]': (time) => expected.pressure[frameOf(time, expected.step)],
});

test.each(expected.cases)('every function agrees with SciPy for $settings', async (known) => {
  const settings = { ...(known.settings as object), reference: 'F' };
  const calc = (name: string, more = {}) => table.calc(name, { ...settings, ...more });
  const parts = await calc('cross-spectrum', { complex: 'parts' });
  expectClose(await parts.at(0, 'p.re'), known.real);
  expectClose(await parts.at(0, 'p.im'), known.imaginary);
  expectClose(await (await calc('coherence')).at(), known.coherence, 1e-7);
  expectClose(await (await calc('coherent-power')).at(), known.coherent, 1e-8);
  const turns = (await (await calc('phase')).at()).map((at, bin) => wrapped(at - known.phase[bin]));
  expect(rms(turns)).toBeLessThan(1e-5);
  expectClose(await (await calc('transfer')).at(0, 'p.gain'), known.gain, 1e-6);
  expectClose(await (await calc('coherence', { bands: known.band })).at(), [known.inBand]);
  const levels = known.real.map(
    (real, bin) => 10 * Math.log10(Math.hypot(real, known.imaginary[bin]) / 20e-6),
  );
  expectClose(await (await calc('cross-spectrum', { value: 'db-per-hz' })).at(), levels, 1e-6);
});

test('units follow from both signals', async () => {
  const units = async (name: string, settings = {}) =>
    (await table.calc(name, { reference: 'F', ...settings })).dataset.variables.map(
      ({ name, unit }) => `${name} ${unit}`,
    );
  expect(await units('coherence')).toEqual(['p ']);
  expect(await units('transfer')).toEqual(['p.gain Pa/N', 'p.phase °']);
  expect(await units('cross-spectrum')).toEqual(['p.magnitude Pa·N/Hz', 'p.phase °']);
  expect(await units('coherent-power', { value: 'db' })).toEqual(['p dB re 20 µPa']);
});

describe('on a mesh', async () => {
  const FRAMES = 4100;
  const [noise, other] = [1, 2].map((seed) => whiteNoise(FRAMES + 8, seed));
  const cells = await openCells(
    FRAMES,
    (frame) => 1e5 + noise[frame + 8],
    (frame) => noise[frame + 5],
    (frame) => noise[frame + 8] + noise[frame + 7],
    (frame) => -noise[frame + 8],
    () => 101325.3,
    (frame) => (frame === FRAMES - 1 ? NaN : noise[frame]),
    (frame) => 2 * other[frame],
  );
  const settings = { reference: '0', width: '256' };
  const frequencies = tabulate(128, (bin) => (bin + 1) / 256 / STEP);

  test('a delay gives its phase slope, and costs a wide band no coherence', async () => {
    const phases = await (await cells.calc('phase', settings)).at(1);
    const errors = phases.map((at, bin) => wrapped(at + 360 * frequencies[bin] * 3 * STEP));
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(2);
    const wide = await cells.calc('coherence', { ...settings, bands: 'single' });
    expect((await wide.row())[1]).toBeGreaterThan(0.995);
    const undone = await cells.calc('phase', { ...settings, delay: '-0.003' });
    expect(rms(await undone.at(1))).toBeLessThan(1e-3);
  });

  test('the sum of two neighbouring frames has the gain 2 cos(pi f dt)', async () => {
    const gains = await (await cells.calc('transfer', settings)).at(2);
    expectClose(
      gains,
      frequencies.map((f) => 2 * Math.cos(Math.PI * f * STEP)),
      0.02,
    );
  });

  test.each([
    'coherence',
    'coherent-power',
    'coherent-field',
    'phase',
    'cross-spectrum',
    'transfer',
  ])('%s is missing where a point never changes or has a gap', async (name) => {
    const row = await (await cells.calc(name, settings)).row(3);
    expect(row.map(Number.isNaN)).toEqual([false, false, false, false, true, true, false]);
  });

  test('a probe averages powers or signals, and never plain angles', async () => {
    const probe = { ...settings, sampling: 'probe', bands: 'single' };
    const value = async (name: string, more: object) =>
      (await (await cells.calc(name, { ...probe, ...more })).at())[0];
    // A power of 1 that is all coherent, beside one of 4 of which chance gives about a thirtieth.
    expect(await value('coherence', { points: '0,6' })).toBeCloseTo((1 + 4 / 30) / 5, 1);
    const decibels = await value('coherent-power', { points: '0,3', value: 'db' });
    expect(Math.abs(decibels - level(1))).toBeLessThan(0.3);
    expect(await value('coherent-power', { points: '0,3', average: 'signals' })).toBeLessThan(
      1e-12,
    );

    const tones = await openCells(
      512,
      ...[0, 170, -170].map(
        (lead) => (frame: number) => cosine(125, frame * STEP, (lead * Math.PI) / 180),
      ),
    );
    const [band, both] = [
      { reference: '0', bands: '110-140' },
      { sampling: 'probe', points: '1,2' },
    ];
    const map = await tones.calc('phase', band);
    expectClose(await map.row(), [0, 170, -170], 1e-4);
    for (const result of [
      await tones.calc('phase', { ...band, ...both }),
      await map.calc('sample', both),
    ])
      expect(Math.abs((await result.at())[0])).toBeCloseTo(180, 3);
  });

  test('the coherent field is the filtered reference, without the noise', async () => {
    const heard = (frame: number) => 3 * noise[frame + 5];
    const mixed = await openCells(
      FRAMES,
      (frame) => noise[frame + 8],
      heard,
      (frame) => heard(frame) + 3 * other[frame],
    );
    const band = { bands: '100-200' };
    const field = await mixed.calc('coherent-field', { ...settings, ...band });
    expect(field.dataset.time).toEqual({ frames: FRAMES - 256, start: 128 * STEP, step: STEP });
    const exact = (await (await mixed.calc('band-pass', band)).at(1)).slice(128, -128);
    const error = async (point: number) =>
      rms((await field.at(point)).map((value, at) => value - exact[at])) / rms(exact);
    expect(await error(1)).toBeLessThan(0.06);
    expect(await error(2)).toBeLessThan(0.22);
  });

  test('a clean tone between bins does not ring where the reference is weak', async () => {
    const tone = (frame: number, lead = 0) => cosine(131.7, frame * STEP, lead);
    const tones = await openCells(
      1000,
      (frame) => tone(frame) + 1e-5 * other[frame],
      (frame) => 2 * tone(frame, 1) + 0.1 * noise[frame],
    );
    const field = await (
      await tones.calc('coherent-field', { reference: '0', width: '100' })
    ).at(1);
    expectClose(
      field,
      tabulate(900, (frame) => 2 * tone(frame + 50, 1)),
      0.15,
    );
  });

  test.each([
    [{}, /Choose a reference\. mesh has the points 0 to 6/],
    [{ reference: '7' }, /no reference "7"/],
    [{ reference: '4' }, /p at point 4, never changes/],
    [{ reference: '5' }, /missing values, the first at 4\.099 s/],
    [{ reference: '0', referenceVariable: 'U.x' }, /has no "U.x". Choose from: p/],
    [{ reference: '0', width: 'max' }, /needs several segments/],
  ])('coherence refuses %o', async (given, reason) => {
    await expect(cells.calc('coherence', given)).rejects.toThrow(reason);
  });
});

test('float32 read where it lies gives what float64 gives, over many strips', async () => {
  const [frames, points] = [300, 601];
  const stored = Float32Array.from(whiteNoise(frames * points, 3));
  const shifts = whiteNoise(points, 4);
  stored[stored.length - 2] = NaN;
  const runs = [
    { rows: stored.subarray(0, 130 * points), shifts: new Float64Array(points) },
    { rows: stored.subarray(130 * points), shifts },
  ];
  const values = Float64Array.from(
    stored,
    (value, at) => 1.2 * (value + (at < 130 * points ? 0 : shifts[at % points])),
  );
  const method = coherence.prepare(
    { bands: 'octave', lowest: null, highest: null, width: 64, window: 'hann', overlap: null },
    { frames, start: 0, step: STEP },
  );
  const [kernel, reference] = [await loadKernel(), whiteNoise(frames, 5)];
  const block = { width: points, offsets: new Float64Array(points) };
  expectClose(method.computeStored!({ ...block, runs }, 1.2, kernel, reference), [
    ...method.compute({ ...block, values }, kernel, reference),
  ]);
});

describe('unrelated noise exceeds the chance level about 5% of the time', async () => {
  const [FRAMES, POINTS, REFERENCES] = [512, 120, 12];
  const noise = whiteNoise(FRAMES * POINTS, 6);
  const cells = await openCells(
    FRAMES,
    ...tabulate(POINTS, (point) => point).map(
      (point) => (frame: number) => noise[point * FRAMES + frame],
    ),
  );

  test.each([
    { highest: '490' },
    { highest: '490', width: '64', overlap: '48' },
    { highest: '490', window: 'none', overlap: '0' },
    { bands: '20-50,60-120,130-250,260-490' },
  ])('with %o', async (settings) => {
    const exceeds: number[] = [];
    for (let reference = 0; reference < (settings.bands ? REFERENCES : 2); reference++) {
      const points = `${REFERENCES}-${POINTS - 1}`;
      const given = { ...(settings as object), reference: String(reference), points };
      const result = await cells.calc('coherence', given);
      for (const [band, chance] of chanceLevels(result.dataset)!.entries())
        exceeds.push(...(await result.row(band)).map((value) => Number(value > chance)));
    }
    expect(mean(exceeds)).toBeGreaterThan(0.035);
    expect(mean(exceeds)).toBeLessThan(0.065);
  });
});

test('sound that takes much of a segment to reach the reference earns a warning', async () => {
  const noise = whiteNoise(400, 7);
  const time = { frames: 400, step: STEP };
  const far = await openMesh(strip([1, 12.72, 1]), time, (_, __, frame) => noise[frame]);
  const { notes } = await far.calc('coherence', { reference: '0', width: '100' });
  expect(notes).toMatch(/takes up to 0\.04 s.*40% of a segment/);
  const near = await far.calc('coherence', { reference: '0', points: '0' });
  expect(near.notes).not.toMatch(/Sound/);
});

test("a table's other columns are set against the one that is the reference", async () => {
  const [known] = expected.cases;
  const settings = { ...(known.settings as object), reference: 'p [Pa]' };
  expectClose(await (await table.calc('coherence', settings)).at(), known.coherence, 1e-7);
  const itself = await table.calc('coherence', { ...settings, variable: 'p' });
  expect(itself.notes).toMatch(/p is set against itself/);
});
