import { describe, expect, test } from 'vitest';
import { analyse, cosine, expectClose, level, openTable, tabulate } from '../../support/calculate';
import type { Analysed } from '../../support/calculate';
import { gridCase } from '../../support/ensight';
import { memoryFiles } from '../../support/files';
import { load } from '../../support/pool';

const variablesOf = ({ dataset }: Analysed) => dataset.variables.map((v) => [v.name, v.unit]);

describe('frames', async () => {
  const clock = await openTable(20, 0.5, { p: (time) => time });

  test('first, last and skip', async () => {
    const result = await clock.calc('sample', { first: '3', last: '13', skip: '5' });
    expect(result.dataset.time).toEqual({ frames: 3, start: 1.5, step: 2.5 });
    expectClose(await result.at(), [1.5, 4, 6.5]);
    expectClose(await (await clock.calc('mean', { first: '3', last: '13' })).at(), [4]);
  });

  test('an average stands at the middle of its interval', async () => {
    const result = await clock.calc('sample', { first: '1', skip: '4', thinning: 'average' });
    expect(result.dataset.time).toEqual({ frames: 4, start: 1.25, step: 2 });
    expectClose(await result.at(), [1.25, 3.25, 5.25, 7.25]);
  });

  // At a skip of 4, 200 Hz folds to 50 Hz.
  const both = await openTable(2000, 1e-3, { p: (t) => cosine(90, t) + cosine(200, t) });
  const bands = '30-70,70-110';

  test('picking aliases at full strength, and says so', async () => {
    const result = await both.calc('band-variance', { bands, skip: '4' });
    expectClose(await result.at(), [0.5, 0.5], 1e-6);
    expect(result.notes).toMatch(/aliases whatever lies above 125 Hz.*low-pass/);
  });

  test('a low-pass removes the alias, and does not delay the rest', async () => {
    const result = await both.calc('sample', { skip: '4', thinning: 'low-pass' });
    const expected = tabulate(500, (frame) => cosine(90, frame * 4e-3));
    expectClose((await result.at()).slice(29, -29), expected.slice(29, -29), 1e-4);
    expect(result.notes).toContain('lowers levels above 100 Hz');
  });

  test('averaging weakens each tone by the gain of a moving mean', async () => {
    const result = await both.calc('band-variance', { bands, skip: '4', thinning: 'average' });
    const gain = (x: number) => Math.sin(4 * Math.PI * x) / (4 * Math.sin(Math.PI * x));
    expectClose(await result.at(), [gain(0.2) ** 2 / 2, gain(0.09) ** 2 / 2], 1e-6);
  });

  test('a given time step moves the frequencies', async () => {
    const result = await both.calc('band-variance', { bands: '170-190,80-100', timeStep: '5e-4' });
    expectClose(await result.at(), [0.5, 0], 1e-6);
  });
});

describe('variables', async () => {
  const swing = (time: number) => 2 + cosine(125, time);
  const files = gridCase({
    frames: 64,
    variables: {
      U: (x, _, t) => [3 * x * swing(t), -4 * x * swing(t), 12 * x * swing(t)],
      p: (_, __, t) => 10 * swing(t),
    },
  });
  // Point 1 lies at x = 1.5.
  const grid = analyse(await load(memoryFiles(files)));

  test('come in the order asked for, and a magnitude is taken frame by frame', async () => {
    const names = ['U.mag', 'p', 'U.y', 'U.z'];
    const result = await grid.calc('mean', { variable: names.join() });
    expect(result.dataset.variables.map(({ name }) => name)).toEqual(names);
    const means = await Promise.all(names.map((name) => result.at(1, name)));
    expectClose(means.flat(), [39, 20, -12, 36], 1e-5);
    const spread = await grid.calc('std', { variable: 'U.mag' });
    expectClose(await spread.at(1), [19.5 / Math.SQRT2], 1e-5);
  });

  test('each variable gives its real and then its imaginary part', async () => {
    const result = await grid.calc('fourier', { variable: 'U.y,p', bands: '120-130', last: '31' });
    expect(variablesOf(result).map(([name]) => name)).toEqual(['U.y.re', 'U.y.im', 'p.re', 'p.im']);
    expectClose([await result.at(1, 'U.y.re'), await result.at(1, 'p.re')].flat(), [-3, 5], 1e-5);
  });

  test('pressure is the default, and is taken as Pa until a density is given', async () => {
    const settings = { bands: 'single', value: 'db' };
    const [bare, water] = await Promise.all(
      ['', '1000'].map((density) => grid.calc('psd', { ...settings, density })),
    );
    expectClose([await bare.at(), await water.at()].flat(), [level(50), level(50) + 60], 1e-5);
    expect(bare.notes).toContain('taken as Pa');
    expect(water.notes).toContain('multiplied by 1000 kg/m³');
  });

  test('a density scales the mean of pressure as well, and nothing else', async () => {
    const result = await grid.calc('mean', { variable: 'p,U.x', density: '1.2' });
    expectClose([await result.at(1, 'p'), await result.at(1, 'U.x')].flat(), [24, 9], 1e-5);
  });
});

describe('units', async () => {
  const table = await openTable(400, 1e-3, {
    'p [Pa]': (time) => 101325 + 120 + 60 * cosine(50, time),
    'u [m/s]': () => 30,
    'F [N]': () => 6,
  });
  // The dynamic pressure is 240 Pa, and L / U is 5 ms.
  const references = {
    referenceLength: '0.1',
    referenceSpeed: '20',
    referenceDensity: '1.2',
    referencePressure: '101325',
  };

  test('pressure becomes Cp, a speed a ratio, and a force a coefficient', async () => {
    const settings = { ...references, variable: 'p,u,F', dimensionless: 'p,u,F,length' };
    const result = await table.calc('mean', settings);
    const names = ['Cp', 'u*', 'F*'];
    expect(variablesOf(result)).toEqual(names.map((name) => [name, '']));
    const means = await Promise.all(names.map((name) => result.at(0, name)));
    expectClose(means.flat(), [0.5, 1.5, 2.5]);
    expect(result.dataset.scales).toEqual({ length: 0.1 });
  });

  test('a density per Strouhal number integrates to the variance of Cp', async () => {
    const settings = { ...references, dimensionless: 'p,time', width: '100', bands: '35-65' };
    const result = await table.calc('psd', settings);
    expect(variablesOf(result)).toEqual([['Cp', '1/St']]);
    expect(result.dataset.scales!.time).toBeCloseTo(0.005, 15);
    // Three bins of 10 Hz span 0.15 in Strouhal number.
    expectClose(await result.at(), [0.25 ** 2 / 2 / 0.15]);
  });

  test('d/dt is one more variable, taken before frames are skipped', async () => {
    const result = await table.calc('sample', { derivative: 'true', skip: '7' });
    expect(variablesOf(result)).toEqual([
      ['p', 'Pa'],
      ['dp/dt', 'Pa/s'],
    ]);
    const rates = tabulate(58, (n) => 6000 * Math.PI * cosine(50, n * 7e-3, Math.PI / 2));
    expectClose((await result.at(0, 'dp/dt')).slice(1, -1), rates.slice(1, -1), 0.01);
    expect(result.notes).toContain('d/dt reads low above 150 Hz');
  });

  test('dCp/dt* is in dimensionless time', async () => {
    const settings = { ...references, dimensionless: 'p,time', derivative: 'true' };
    const rates = await (await table.calc('sample', settings)).at(0, 'dCp/dt*');
    // An amplitude of 0.25 at a Strouhal number of 0.25, three quarters through a period.
    expect(rates[15]).toBeCloseTo(0.25 * 2 * Math.PI * 0.25, 6);
  });
});
