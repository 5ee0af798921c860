import { describe, expect, test } from 'vitest';
import { enclosureMesh } from '../../../src/core/acoustics/exact/enclosure';
import { disturbanceAt, instant } from '../../../src/core/acoustics/exact/point-source';
import { calculate } from '../../../src/core/analysis/calculate';
import type { Settings } from '../../../src/core/analysis/parameter';
import { adjust, scaleLengths } from '../../../src/core/import/adjust';
import type { Dataset } from '../../../src/core/model/dataset';
import { analyse, cosine, expectClose, level, openMesh, tabulate } from '../../support/calculate';
import type { Analysed } from '../../support/calculate';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { diskFiles } from '../../support/files';
import { sum } from '../../support/numbers';
import { load } from '../../support/pool';
import { make } from '../../support/rotor';

const RING = tabulate(36, (at) => (at * Math.PI) / 18)
  .map((angle) => `${20 * Math.cos(angle)},${20 * Math.sin(angle)},5`)
  .join(';');

function testSource(settings: Settings = {}) {
  return make('test-source', {
    strength: 1e-5,
    periods: 1,
    periodFrames: 8,
    panels: 10,
    ...settings,
  });
}

async function histories(result: Analysed, variable = 'p') {
  const observers = [...result.dataset.geometry.sizes.keys()];
  return (await Promise.all(observers.map((point) => result.at(point, variable)))).flat();
}

const largest = (values: number[]) => Math.max(...values.map(Math.abs));
const differ = (actual: number[], expected: number[]) =>
  largest(actual.map((value, at) => value - expected[at])) / largest(expected);

async function errorOf(source: Settings, settings: Settings = {}) {
  const result = await (
    await testSource(source)
  ).calc('far-field', { observers: RING, ...settings });
  return differ(await histories(result), await histories(result, 'exact'));
}

// The errors of an independent implementation, with 10, 20 and 40 panels along each edge.
test.each([
  ['3', '0,0,0', [8.8e-3, 2.2e-3]],
  ['3', '0.4,0.3,0', [1.2e-2, 2.8e-3]],
  ['3', '0.8,0,0', [2.0e-2, 4.3e-3]],
  ['2', '0,0,0', [6.5e-3, 1.6e-3, 4.0e-4]],
  ['2', '0.4,0.3,0', [8.7e-3, 2.1e-3, 5.3e-4]],
  ['2', '0.8,0,0', [2.5e-2, 5.3e-3, 1.3e-3]],
])('a monopole in %sD at Mach %s converges at second order', async (dimensions, mach, known) => {
  const errors = [];
  for (const [at, error] of known.entries()) {
    errors.push(await errorOf({ dimensions, mach, panels: String(10 * 2 ** at) }));
    expect(errors[at]).toBeLessThan(1.1 * error);
  }
  expect(errors[0] / errors[1]).toBeGreaterThan(3.8);
});

test.each(['dipole', 'quadrupole'])('a %s is no worse than a monopole', async (pole) => {
  expect(await errorOf({ pole, mach: '0.4,0.3,0' })).toBeLessThan(1.2e-2);
  expect(await errorOf({ pole, mach: '0.4,0.3,0', dimensions: '2' })).toBeLessThan(8.7e-3);
});

test('the exact answer follows clocks that have had their travel time taken off', async () => {
  const settings = { method: 'time', observers: '20,0,5; 0,70,0' };
  expect(await errorOf({ periods: '3', periodFrames: '16' }, settings)).toBeLessThan(1.2e-2);
});

test('the result depends neither on the time step nor on the output step', async () => {
  const observers = '20,0,5';
  const spectrum = async (source: Settings, settings: Settings = {}) => {
    const result = await (
      await testSource({ panels: '4', ...source })
    ).calc('far-field', { observers, ...settings });
    const { start, step } = result.dataset.time;
    const p = await result.at();
    return [0, Math.PI / 2].map(
      (phase) =>
        sum(p.map((value, at) => value * cosine(170, start + at * step!, phase))) / p.length,
    );
  };
  const expected = await spectrum({});
  expect(differ(await spectrum({ periodFrames: '27', periods: '3' }), expected)).toBeLessThan(1e-8);
  expect(differ(await spectrum({}, { outStep: String(1 / 170 / 5) }), expected)).toBeLessThan(1e-8);
});

test('a small solid body in a stream radiates as a point force, whatever its mean pressure', async () => {
  const mesh = enclosureMesh({
    dimensions: 3,
    closed: [0, 1, 2],
    gap: 2e-3,
    width: 2e-3,
    panels: 1,
  });
  // The faces at y-min and y-max, whose pressures push on the fluid with 8e-3 N along y.
  const wall = await openMesh(
    mesh,
    { frames: 16, step: 1 / 170 / 8 },
    (face, time) => 101325 + [0, 0, -1000, 1000, 0, 0][face] * cosine(170, time),
  );
  const result = await wall.calc('far-field', { observers: '3,4,12', mach: '0.5' });

  // A force F gives -F·∇g, and the velocity of a unit monopole is -∇g.
  const medium = { density: 1.225, soundSpeed: 340, mach: [0.5, 0, 0] as [number, number, number] };
  const { velocity } = disturbanceAt(
    { pole: 'monopole', strength: 8e-3, tone: 170, position: [0, 0, 0], dimensions: 3, medium },
    [3, 4, 12],
  );
  const { start, step } = result.dataset.time;
  expect(
    differ(
      await result.at(),
      tabulate(16, (at) => instant(velocity[1], 170, start + at * step!)),
    ),
  ).toBeLessThan(1e-4);
});

const from = (source: Analysed, dataset: Dataset) => analyse({ ...source, dataset });

test('several datasets make one surface, over the frames that they share', async () => {
  const source = await testSource({ periods: '2', panels: '4' });
  const variables = source.dataset.variables;
  const part = async (parts: string, first: string) => {
    const { dataset } = await source.calc('sample', {
      parts,
      first,
      variable: 'p,rho,U.x,U.y,U.z',
    });
    expect(dataset.variables).toHaveLength(variables.length + 2);
    return dataset;
  };
  const [sides, caps] = [
    await part('y-min,y-max,z-min,z-max', '0'),
    await part('x-min,x-max', '8'),
  ];
  const settings = { observers: RING, with: 'caps' };
  const joined = await source.run((job) =>
    calculate(job, sides, { function: 'far-field', settings }, [caps]),
  );
  const whole = await source.calc('far-field', { observers: RING, first: '8' });
  expect(joined.time).toEqual(whole.dataset.time);
  expect(differ(await histories(from(source, joined)), await histories(whole))).toBeLessThan(1e-3);
});

test('non-dimensional data gives what the same in SI gives', async () => {
  const source = await testSource({ mach: '0.3', panels: '4' });
  const [length, speed, density] = [0.5, 102, 1.1];
  const calibrations = new Map([
    ['p', { factor: 1 / (0.5 * density * speed ** 2), unit: '' }],
    ['rho', { factor: 1 / density, unit: '' }],
    ['U', { factor: 1 / speed, unit: '' }],
  ]);
  const { time } = source.dataset;
  const scaled = {
    ...scaleLengths(adjust(source.dataset, { calibrations }), 1 / length),
    time: { ...time, step: (time.step! * speed) / length },
  };
  await expect(from(source, scaled).calc('far-field')).rejects.toThrow('p is not in Pa');
  const units = { unitLength: `${length}`, unitSpeed: `${speed}`, unitDensity: `${density}` };
  const result = await from(source, scaled).calc('far-field', {
    observers: RING,
    inputUnits: 'coefficient',
    ...units,
  });
  const expected = await source.calc('far-field', { observers: RING });
  expect(differ(await histories(result), await histories(expected))).toBeLessThan(1e-6);
});

test('a window keeps the power, and the spectrum adds no second one', async () => {
  const source = await testSource({ periods: '8', panels: '4' });
  const power = async (window: string) => {
    const result = await source.calc('far-field', { observers: '20,0,5', window });
    return (await result.calc('psd', { bands: 'single', value: 'db' })).at();
  };
  const plain = await (await source.calc('far-field', { observers: '20,0,5' })).at();
  expectClose(await power('hann'), [level(sum(plain.map((p) => p * p)) / plain.length)], 0.05);
});

test('a missing value, and a stream that the data belies, are pointed out', async () => {
  const mesh = enclosureMesh({ dimensions: 3, closed: [0, 1, 2], gap: 1, width: 1, panels: 1 });
  const wall = await openMesh(mesh, { frames: 8, step: 1e-3 }, (face, _, frame) =>
    face === 5 && frame === 2 ? NaN : frame,
  );
  await expect(wall.calc('far-field')).rejects.toThrow('Point 5 of the surface has missing values');
  const source = await testSource({ mach: '0.5', panels: '2' });
  expect((await source.calc('far-field', { mach: '0' })).notes).toContain('moves at 170, 0, 0 m/s');
});

test('the shares of the panels add up to the whole, and each level is that of its own sound', async () => {
  const source = await testSource({ panels: '1', mach: '0.2' });
  const settings = { observers: '20,3,5', bands: '100-200', window: 'none' };
  const map = await source.calc('far-field-map', settings);
  const AREA = 4;
  expect(AREA * sum(await histories(map, 'share'))).toBeCloseTo(100, 8);

  const alone = await (
    await source.calc('far-field', { observers: settings.observers, parts: 'x-max' })
  ).at();
  const expected = level(sum(alone.map((p) => (p / AREA) ** 2)) / alone.length);
  expectClose(await map.at(1, 'level'), [expected], 1e-6);
});

describe.runIf(hasCorpus)('the cylinder', () => {
  const observers = tabulate(7, (at) => ((1 + 30 * at) * Math.PI) / 180)
    .map((angle) => `${Math.cos(angle)},${Math.sin(angle)},0`)
    .join(';');

  test.each([
    ['wall', [80.5, 110.0, 114.79, 116.09, 114.76, 109.73, 80.79]],
    ['permeable', [84.86, 113.69, 116.91, 115.97, 112.87, 107.49, 78.54]],
  ])('has the known levels from its %s surface', async (folder, levels) => {
    const source = analyse(await load(diskFiles(corpusPath(`openfoam-cylinder/${folder}`))));
    const result = await source.calc('far-field', { observers, mach: '0.2', soundSpeed: '343.26' });
    const spectrum = await result.calc('psd', { bands: 'third', value: 'db', width: 'max' });
    expectClose(await spectrum.row(spectrum.dataset.bands!.nominal.indexOf(630)), levels, 0.1);
  });
});
