import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeCsv } from '../../../src/core/export/csv';
import { writeEddy } from '../../../src/core/export/eddy';
import { Shape } from '../../../src/core/model/mesh';
import type { Mesh } from '../../../src/core/model/mesh';
import type { Points } from '../../../src/core/model/points';
import { positionUnit } from '../../../src/core/model/waves';
import { edgeOf, soundEllipse } from '../../../src/core/wavenumber/sound-cone';
import { expectClose, level, tabulate } from '../../support/calculate';
import type { Analysed } from '../../support/calculate';
import { memoryFiles } from '../../support/files';
import { buildMesh, cell, unevenSurface, unevenVolume } from '../../support/meshes';
import { sum } from '../../support/numbers';
import { load } from '../../support/pool';
import { seededRandom, whiteNoise } from '../../support/random';
import { openField, openWaves, probes } from './support';
import type { Wave } from './support';

const STEP = 1 / 3200;
const LINE = { from: '0.01,0.5,0', to: '0.99,0.5,0' };
const ONE_BAND = { bands: '200-600', value: 'db', width: '32' };

const pair = (speed: number, degrees = 0, soundDegrees = 0): Wave[] => [
  { hertz: 400, speed, degrees, rms: 10 ** 1.5 },
  { hertz: 400, speed: 340, degrees: soundDegrees, rms: 1, phase: 1 },
];

async function expectSplit(result: Analysed) {
  expectClose(await result.at(0, 'acoustic'), [level(1)], 1);
  expectClose(await result.at(0, 'convective'), [level(1000)], 1);
}

/** At every bin, waves whose speeds scatter by a tenth about `speed`. */
function broadband(speed: number, degrees: number, highest: number): Wave[] {
  const random = seededRandom(5);
  return tabulate(120, () => 100 + (highest - 100) * random()).map((hertz) => ({
    hertz,
    speed: speed / (0.9 + 0.2 * random()),
    degrees: degrees + 20 * (random() - 0.5),
    rms: 100 / hertz,
    phase: 2 * Math.PI * random(),
  }));
}

const speedOf = ({ dataset }: Analysed) => 1 / Math.hypot(...(dataset.waves?.slowness ?? [NaN]));

describe('the spectrum', () => {
  test("is NumPy's fft2 of SciPy's segments, and adds up to the mean psd", async () => {
    const field = await openField(probes(9, 0.1, 8), 40, STEP, (_x, _y, point) =>
      tabulate(40, (frame) =>
        Math.sin(0.37 * point ** 2 + 0.11 * frame ** 2 + 0.23 * point * frame),
      ),
    );
    const power = await field.calc('wavenumber', { width: '16', value: 'power' });
    const expected = JSON.parse(readFileSync('test/fixtures/wavenumber.json', 'utf8'));
    for (const bin of [1, 5, 8]) expectClose(await power.row(bin - 1), expected[bin], 1e-11);

    const settings = { width: '15', overlap: '4', window: 'hamming', bands: 'octave' };
    const [spread, psd] = [
      await field.calc('wavenumber', settings),
      await field.calc('psd', settings),
    ];
    for (const band of psd.dataset.bands!.centre.keys())
      expect(sum(await spread.row(band)) / (sum(await psd.row(band)) / 72)).toBeCloseTo(1, 10);
  });

  test('gives a positive k towards the end, in rad/m in its CSV and after saving', async () => {
    const field = await openWaves(probes(20, 0.05), 32, STEP, [{ hertz: 400, speed: 80, rms: 1 }]);
    const peakOf = async (result: Analysed) => {
      let text = '';
      await result.run((job) =>
        writeCsv(
          job,
          result.dataset,
          async (bytes) => void (text += new TextDecoder().decode(bytes)),
        ),
      );
      const rows = text
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => row.split(',').map(Number));
      return rows.reduce((a, b) => (b[9] > a[9] ? b : a)).slice(1, 4);
    };
    const forwards = await field.calc('wavenumber');
    expectClose(await peakOf(forwards), [10 * Math.PI, 0, 0], 1e-5);
    const backwards = await field.calc('wavenumber', { from: '1,0,0', to: '0,0,0' });
    expectClose(await peakOf(backwards), [-10 * Math.PI, 0, 0], 1e-5);
    expect(backwards.notes).toContain('80 m/s towards the start');

    const chunks: Uint8Array[] = [];
    await forwards.run((job) =>
      writeEddy(job, forwards.dataset, async (bytes) => void chunks.push(bytes.slice())),
    );
    const { dataset } = await load(
      memoryFiles({ 'k.eddy': new Uint8Array(Buffer.concat(chunks)) }),
    );
    expect(dataset.waves).toEqual(JSON.parse(JSON.stringify(forwards.dataset.waves)));
    expect(positionUnit((await forwards.calc('sample', { points: '3' })).dataset)).toBe('rad/m');
  });

  test('bounds sound in a stream by k = k₀ n / (1 + M·n)', () => {
    const mach: [number, number, number] = [0.4, 0.3, 0];
    const ellipse = soundEllipse({ soundSpeed: 2 * Math.PI, mach }, 1);
    for (const angle of [0, 1, 2.5, 4]) {
      const [kx, ky] = edgeOf(ellipse, angle);
      expect(Math.hypot(kx, ky) + 0.4 * kx + 0.3 * ky).toBeCloseTo(1, 12);
    }
  });
});

describe('the convection speed', () => {
  test.each([
    ['resolved', 700],
    ['partly aliased', 1500],
  ])('of a broadband field, %s, comes within 2 per cent', async (_, highest) => {
    const field = await openWaves(probes(40, 0.02), 512, STEP, broadband(28, 0, highest));
    const result = await field.calc('wavenumber');
    expect(Math.abs(speedOf(result) / 28 - 1)).toBeLessThan(0.02);
    expect(result.notes).toMatch(/Above [67]\d\d Hz the convected waves/);
  });

  test('has its direction on a patch', async () => {
    const field = await openWaves(probes(16, 0.02, 16), 256, STEP, broadband(45, -125, 1000));
    const result = await field.calc('wavenumber');
    const [x, y] = result.dataset.waves!.slowness!;
    expect(Math.abs(speedOf(result) / 45 - 1)).toBeLessThan(0.02);
    expectClose([(Math.atan2(y, x) * 180) / Math.PI], [-125], 2);
  });

  test('is not given for noise, or for sound', async () => {
    const noise = await openField(probes(32, 0.02), 1024, STEP, (_x, _y, at) =>
      whiteNoise(1024, at + 1),
    );
    const sound = await openWaves(probes(32, 0.02), 256, STEP, broadband(340, 0, 1500));
    for (const field of [noise, sound])
      expect((await field.calc('wavenumber')).notes).toContain('no convective ridge');
  });
});

describe('the split', () => {
  const strip: Points = { mesh: unevenSurface(96, 5, 1), location: 'cell' };
  const square = unevenSurface(44, 44, 2);

  // 64 points over 0.98 m put 400 Hz on bin 10 at 39.82 m/s, and between bins at 37.9 m/s.
  test.each([
    [39.82, 0, { counts: '64' }],
    [37.9, 180, { counts: '64' }],
    [-33, 60, {}],
  ])('finds sound 30 dB below a wave at %f m/s on a line', async (speed, degrees, more) => {
    const field = await openWaves(strip, 32, STEP, pair(speed, 0, degrees));
    const result = await field.calc('wave-split', { ...ONE_BAND, ...LINE, ...more });
    await expectSplit(result);
    expect(result.notes).not.toMatch(/upper bound|too short|trusted/);
  });

  test.each([
    ['cell', 34.5, 35, 200],
    ['node', 40, -90, 45],
  ] as const)(
    'finds it at oblique angles on a patch of %ss',
    async (location, speed, degrees, soundDegrees) => {
      const waves = pair(speed, degrees, soundDegrees);
      const field = await openWaves({ mesh: square, location }, 64, STEP, waves);
      const result = await field.calc('wave-split', { ...ONE_BAND, width: '64' });
      await expectSplit(result);
      expect(result.notes).toMatch(/Patch: /);
      expect(result.notes).not.toMatch(/upper bound|too short|trusted/);
    },
  );

  test('finds it among uneven probes in any order', async () => {
    const random = seededRandom(3);
    const places = tabulate(80, (at) => (((at * 37) % 80) + 0.6 * random()) / 80);
    const positions = Float64Array.from(places.flatMap((x) => [x, 0, 0]));
    const field = await openWaves({ count: 80, positions }, 32, STEP, pair(35));
    await expectSplit(await field.calc('wave-split', ONE_BAND));
  });

  test('takes only the probes that are chosen', async () => {
    const field = await openField(probes(10, 0.1, 3), 16, STEP, (_x, y) =>
      tabulate(16, (frame) => 10 * y * (-1) ** frame),
    );
    const result = await field.calc('wave-split', {
      points: '20-29',
      bands: 'single',
      value: 'power',
    });
    expectClose(await result.at(0, 'total'), [4]);
  });

  test('counts sound that a stream has slowed', async () => {
    const field = await openWaves(probes(200, 0.02), 32, STEP, [
      { hertz: 400, speed: -102, rms: 1 },
    ]);
    const settings = { ...ONE_BAND, convectionSpeed: '30' };
    const [moving, still] = [
      await field.calc('wave-split', { ...settings, mach: '0.7' }),
      await field.calc('wave-split', settings),
    ];
    expectClose(await moving.at(0, 'acoustic'), [level(1)], 0.01);
    expectClose(await still.at(0, 'convective'), [level(1)], 0.01);
  });

  test('gives no acoustic level where the line is too short', async () => {
    const field = await openWaves(probes(16, 0.02), 256, STEP, broadband(40, 0, 1500));
    const result = await field.calc('wave-split', { bands: 'fft', convectionSpeed: '40' });
    // Two lobes of three bins, and the sound of two more bins in time.
    const lowest = (6 / 0.32 + 100 / 340) / (1 / 40 - 1 / 340);
    expect(result.notes).toContain(
      `too short to tell sound from convection below ${Math.round(lowest)} Hz`,
    );
    const missing = (await result.at(0, 'acoustic')).map(Number.isNaN);
    expect(missing).toEqual([...result.dataset.bands!.centre].map((hertz) => hertz < lowest));
    expect((await result.at(0, 'total')).every((power) => power > 0)).toBe(true);
  });

  /** Cells along x from 0.3 of their mean length at the ends to 1.7 of it in the middle. */
  function stretched(mesh: Mesh): Mesh {
    const swell = (x: number) => x - (0.7 * Math.sin(2 * Math.PI * x)) / (2 * Math.PI);
    return { ...mesh, nodes: mesh.nodes.map((x, at) => (at % 3 === 0 ? swell(x) : x)) };
  }

  test('says above which frequency stretched cells are too coarse', async () => {
    const mesh = stretched(unevenVolume(48, 4, 4, 4));
    // In the middle a wave is one cell long, and so looks like sound.
    const speed = (400 * 1.7) / 48;
    const field = await openWaves({ mesh, location: 'node' }, 32, STEP, pair(speed));
    const settings = { ...ONE_BAND, from: '0.01,0.45,0.55', to: '0.99,0.45,0.55' };
    const guessed = await field.calc('wave-split', settings);
    expect((await guessed.at(0, 'acoustic'))[0]).toBeGreaterThan(level(100));
    expect(guessed.notes).toContain('cannot be trusted above');
    const { notes } = await field.calc('wave-split', { ...settings, convectionSpeed: `${speed}` });
    const limit = Number(/cannot be trusted above ([\d.]+) Hz/.exec(notes)?.[1]);
    expect(limit / (400 / 4)).toBeCloseTo(1, 0.4);
  });

  test('doubts uneven cells that hide the ridge, but not sound alone on them', async () => {
    const points: Points = { mesh: stretched(unevenSurface(96, 5, 1)), location: 'cell' };
    const notesFor = async (waves: Wave[]) =>
      (
        await (
          await openWaves(points, 32, STEP, waves)
        ).calc('wave-split', { ...ONE_BAND, ...LINE })
      ).notes;
    expect(await notesFor(pair(4))).toContain('may be too coarse to show a ridge');
    for (const resolved of [pair(37.5), pair(4).slice(1)])
      expect(await notesFor(resolved)).not.toMatch(/trusted|upper bound/);
  });

  test('warns of an aliased ridge, and of a floor of leakage', async () => {
    const aliased = await openWaves(probes(40, 0.025), 256, STEP, broadband(25, 0, 1200));
    expect((await aliased.calc('wave-split')).notes).toMatch(
      /aliases the convective ridge .* 800 Hz to 1250 Hz/,
    );
    const silent = await openWaves(strip, 32, STEP, pair(30).slice(0, 1));
    expect((await silent.calc('wave-split', { ...ONE_BAND, ...LINE })).notes).toContain(
      'sets the floor at 200–600 Hz',
    );
  });
});

describe('placing', () => {
  const wave = [{ hertz: 400, speed: 150, rms: 1 }];
  /** 40 by 20 squares of 0.1 m, with a hole from x = 1 to 1.4 and y = 0.8 to 1.2. */
  const holed: Points = {
    location: 'cell',
    mesh: buildMesh(
      tabulate(41 * 21, (at) => at).map((at) => [(at % 41) / 10, Math.floor(at / 41) / 10, 0]),
      tabulate(41 * 20, (at) => at)
        .filter(
          (at) => at % 41 < 40 && !(at % 41 >= 10 && at % 41 < 14 && at >= 8 * 41 && at < 12 * 41),
        )
        .map((at) => cell(Shape.quad, at, at + 1, at + 42, at + 41)),
    ),
  };

  test('goes through the pin, along the stream and clear of a hole', async () => {
    const field = await openWaves(holed, 16, STEP, wave);
    const notesFor = async (settings: Record<string, string>) =>
      (await field.calc('wavenumber', { through: '2.05,1.05,0', ...settings })).notes;
    expect(await notesFor({})).toContain(
      'Patch: (1.45, 0.05, 0) to (3.95, 0.05, 0) to (3.95, 1.95, 0) m',
    );
    expect(await notesFor({ over: 'line' })).toContain(
      'Line: (1.45, 1.05, 0) to (3.95, 1.05, 0) m',
    );
    expect(await notesFor({ over: 'line', mach: '0,-0.1,0' })).toContain(
      'Line: (2.05, 1.95, 0) to (2.05, 0.05, 0) m',
    );
    expect(await notesFor({ from: '0.05,0.95,0', to: '3.95,0.95,0' })).toContain(
      '4 of the 40 points lie in a hole',
    );
    await expect(notesFor({ from: '0.05,0.95,0', to: '1.95,0.95,0' })).rejects.toThrow(
      /field: 4 of the 20 points/,
    );
    await expect(notesFor({ from: '0,0,0' })).rejects.toThrow('Give "To" too');
    await expect(notesFor({ from: '9,9,0', to: '9,19,0' })).rejects.toThrow('The line misses');
  });

  test('works in a volume, and on a rake', async () => {
    const field = await openWaves(
      { mesh: unevenVolume(24, 3, 3, 4), location: 'node' },
      32,
      STEP,
      wave,
    );
    expect(speedOf(await field.calc('wavenumber')) / 150).toBeCloseTo(1, 1);
    const rake = await field.calc('sample', {
      sampling: 'profile',
      from: '0,0.5,0.5',
      to: '1,0.5,0.5',
    });
    expect(speedOf(await rake.calc('wavenumber')) / 150).toBeCloseTo(1, 1);
  });

  test('says when a probe is dead, and needs a spacing where there are no positions', async () => {
    const field = await openField({ count: 20 }, 32, STEP, (x) =>
      tabulate(32, (frame) =>
        x === 2 && frame === 9 ? NaN : Math.cos((Math.PI * (frame - 2 * x)) / 4),
      ),
    );
    await expect(field.calc('wavenumber')).rejects.toThrow('give its spacing');
    const result = await field.calc('wavenumber', {
      pointSpacing: '0.05',
      value: 'power',
      bands: 'single',
    });
    expect(result.notes).toContain('1 of the 20 points have missing values');
    expect(sum(await result.row())).toBeCloseTo(0.5, 9);
  });
});
