import { describe, expect, test } from 'vitest';
import { disturbanceAt, instant } from '../../../src/core/acoustics/exact/point-source';
import type { PointSource } from '../../../src/core/acoustics/exact/point-source';
import { addScaled, distance, norm, scale, subtract } from '../../../src/core/geometry/vector';
import type { Vector } from '../../../src/core/geometry/vector';
import { expectClose, openMesh } from '../../support/calculate';
import { AIR, cube, marchCase, sphere, stationsAt } from '../../support/marching';
import type { Case } from '../../support/marching';
import { WatchedStorage } from '../../support/pool';

const { density, soundSpeed } = AIR;
const TONE = 170;
const OMEGA = 2 * Math.PI * TONE;
const ORIGIN: Vector = [0.1, -0.05, 0.15];
const RING = [0, 1, 2, 3, 4, 5].map((at): Vector => [
  20 * Math.cos((at * Math.PI) / 3),
  20 * Math.sin((at * Math.PI) / 3),
  5,
]);

const pointSource = (pole: PointSource['pole'], mach = 0): PointSource => ({
  pole,
  strength: 1e-5,
  tone: TONE,
  position: ORIGIN,
  dimensions: 3,
  medium: { ...AIR, mach: [mach, 0, 0] },
});

function flowOf(source: PointSource): Case['flow'] {
  return (centre) => {
    const { pressure, velocity } = disturbanceAt(source, centre);
    const means = [0, ...scale(source.medium.mach, soundSpeed)];
    const amplitudes = [pressure, ...velocity];
    return (time) => amplitudes.map((own, at) => means[at] + instant(own, source.tone, time));
  };
}

function heardFrom(source: PointSource, observers = RING) {
  return (observer: number) => {
    const at = flowOf(source)(observers[observer]);
    return (time: number) => at(time)[0];
  };
}

function standard(source: PointSource, edge: number, perPeriod: number, periods = 4): Case {
  const record = { frames: periods * perPeriod, step: 1 / (source.tone * perPeriod) };
  return {
    ...cube(edge),
    ...record,
    flow: flowOf(source),
    stations: stationsAt(RING),
    medium: source.medium,
  };
}

describe('a fixed surface', () => {
  test.each([
    ['monopole', 0],
    ['monopole', 0.5],
    ['dipole', 0],
    ['dipole', 0.5],
    ['quadrupole', 0],
    ['quadrupole', 0.5],
  ] as const)('gives a %s at Mach %d', async (pole, mach) => {
    const source = pointSource(pole, mach);
    const result = await marchCase(standard(source, 12, 16));
    expect(result.error(heardFrom(source))).toBeLessThan(9.1e-3);
  });

  test('converges at second order in the panels, and at fourth in time', async () => {
    const source = pointSource('monopole');
    const error = async (edge: number, perPeriod: number) =>
      (await marchCase(standard(source, edge, perPeriod, 3))).error(heardFrom(source));
    expect((await error(6, 32)) / (await error(12, 32))).toBeGreaterThan(3.7);

    // One panel of a wall is a point force, which leaves only the error in time.
    const panels = {
      centres: new Float64Array(3),
      normals: Float64Array.of(1, 0, 0),
      areas: Float64Array.of(1),
    };
    async function forceError(perPeriod: number) {
      const step = 1 / (TONE * perPeriod);
      // Half-way between frames, where the cubic is at its worst.
      const r = (10 * perPeriod + 0.5) * step * soundSpeed;
      const flow = () => (time: number) => [Math.sin(OMEGA * time)];
      const result = await marchCase({
        ...cube(1),
        panels,
        frames: 4 * perPeriod,
        step,
        flow,
        stations: stationsAt([[r, 0, 0]]),
      });
      const phase = (time: number) => OMEGA * (time - r / soundSpeed);
      const exact = (time: number) =>
        ((OMEGA / soundSpeed) * Math.cos(phase(time)) + Math.sin(phase(time)) / r) /
        (4 * Math.PI * r);
      return { error: result.error(() => exact), facts: result.facts };
    }
    const coarse = await forceError(10);
    expect(coarse.facts.at(-1)?.text).toContain('within 1% up to 170 Hz');
    expect(coarse.error).toBeLessThan(0.01);
    expect(coarse.error / (await forceError(20)).error).toBeGreaterThan(15);
  });

  test('gives the same pressure at another output step, and at another scale of time', async () => {
    const source = pointSource('dipole', 0.5);
    const base = { ...standard(source, 4, 16, 20), values: { observerClock: 'absolute' as const } };
    const own = await marchCase(base);
    const peak = Math.max(...own.total);
    const finer = await marchCase({ ...base, values: { ...base.values, outStep: base.step / 2 } });
    const lead = Math.round((own.time.start - finer.time.start) / finer.time.step!);
    const twins = own.total.map(
      (_, at) => finer.total[(2 * Math.floor(at / 6) + lead) * 6 + (at % 6)],
    );
    expectClose(twins, [...own.total], 1e-9 * peak);

    // Lengths and times a thousand times smaller leave pressure and velocity as they are.
    const { centres, normals, areas } = base.panels;
    const small = await marchCase({
      ...base,
      panels: { normals, centres: centres.map((x) => x / 1e3), areas: areas.map((x) => x / 1e6) },
      step: base.step / 1e3,
      flow: (centre) => {
        const at = base.flow(scale(centre, 1e3));
        return (time) => at(1e3 * time);
      },
      stations: stationsAt(RING.map((position) => scale(position, 1e-3))),
    });
    expectClose(small.total, [...own.total], 1e-6 * peak);
  });

  test('leaves out a steady load, and joins a half to its image', async () => {
    const source = { ...pointSource('monopole'), position: [0.1, -0.05, 0] as Vector };
    const whole = standard(source, 4, 16);
    const areas = whole.panels.areas.map((area, at) =>
      whole.panels.centres[3 * at + 2] > 0 ? area : 0,
    );
    const images = stationsAt(RING.map(([x, y, z]) => [x, y, -z]));
    const result = await marchCase({
      ...whole,
      panels: { ...whole.panels, areas },
      flow: (centre) => {
        const at = whole.flow(centre);
        return (time) =>
          centre[2] > 0 ? at(time).with(0, at(time)[0] + 5 * centre[0]) : [NaN, NaN, NaN, NaN];
      },
      stations: [...whole.stations, ...images],
    });
    const { total } = await marchCase(whole);
    expectClose(result.total, [...total], 1e-4 * Math.max(...total));
  });

  test('takes travel time off the clocks only where sharing them loses too much', async () => {
    const source = pointSource('monopole');
    const observers: Vector[] = [
      [10, 0, 0],
      [50, 0, 0],
    ];
    const apart = { ...standard(source, 10, 16, 6), stations: stationsAt(observers) };
    const shifted = await marchCase(apart);
    expect(shifted.delays[1]).toBeCloseTo(40 / soundSpeed, 3);
    expect(shifted.warnings.join()).toMatch(/taken off its clock.* 0, 0\.117/);
    expect(shifted.error(heardFrom(source, observers))).toBeLessThan(0.013);
    await expect(marchCase({ ...apart, values: { observerClock: 'absolute' } })).rejects.toThrow(
      /0\.091\d? s \(2\d\d frames\) longer/,
    );
    const near = await marchCase({ ...apart, stations: stationsAt([observers[0], [11, 0, 0]]) });
    expect([...near.delays, ...near.warnings]).toEqual([0, 0]);
  });

  test('says by how much a record is too short, and refuses missing values', async () => {
    const base = standard(pointSource('monopole'), 2, 16);
    const refusal = await marchCase({ ...base, frames: 10 }).catch(String);
    const lacking = Number(/\((\d+) frames\) longer/.exec(refusal as string)?.[1]);
    expect((await marchCase({ ...base, frames: 10 + lacking })).time.frames).toBe(2);
    await expect(
      marchCase({ ...base, flow: () => (time) => [time > 0.01 ? NaN : 0] }),
    ).rejects.toThrow('body has missing values');
  });
});

/** A monopole in still air, cheap enough to evaluate along every panel's course. */
function monopole(position: Vector, time: number): [number, Vector] {
  const r = distance(position, ORIGIN);
  const phase = OMEGA * (time - r / soundSpeed);
  const size = 1e-2 / (4 * Math.PI * r);
  const radial = size * (Math.cos(phase) / r - (OMEGA / soundSpeed) * Math.sin(phase));
  return [-density * OMEGA * size * Math.sin(phase), scale(subtract(position, ORIGIN), radial / r)];
}

function turned([x, y, z]: Vector, angle: number): Vector {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle), z];
}

describe('a moving surface', () => {
  const DRIFT: Vector = [10, 0, 0];
  const spun = (position: Vector, time: number) =>
    addScaled(turned(position, 100 * time), DRIFT, time);
  const STATED = { rotationRpm: 3000 / Math.PI, translation: DRIFT };
  const atRing = (observer: number) => (time: number) => monopole(RING[observer], time)[0];

  function around(course: typeof spun, edge = 10, perPeriod = 20): Case {
    const flow: Case['flow'] = (centre) => (time) => {
      const [pressure, velocity] = monopole(course(centre, time), time);
      return [pressure, ...velocity];
    };
    return {
      ...cube(edge),
      frames: 3 * perPeriod,
      step: 1 / (TONE * perPeriod),
      flow,
      stations: stationsAt(RING),
    };
  }

  test('spins and drifts round a monopole, as stated or as stored', async () => {
    const stated = await marchCase({
      ...around(spun),
      values: { ...STATED, velocityFrame: 'fixed' },
    });
    expect(stated.error(atRing)).toBeLessThan(0.012);
    const storage = new WatchedStorage();
    const stored = await marchCase({ ...around(spun), move: spun, storage });
    expect(stored.error(atRing)).toBeLessThan(0.012);
    expect([...storage.groups]).toEqual(['case']);
    const coarse = await marchCase({
      ...around(spun, 5, 10),
      values: { ...STATED, velocityFrame: 'fixed' },
    });
    expect(coarse.error(atRing) / stated.error(atRing)).toBeGreaterThan(3.7);
  });

  test.each(['turning', 'relative'] as const)(
    'takes %s velocities, for observers that follow',
    async (velocityFrame) => {
      const flow: Case['flow'] = (centre) => (time) => {
        const [pressure, velocity] = monopole(spun(centre, time), time);
        const own = addScaled(turned(DRIFT, -100 * time), [-centre[1], centre[0], 0], 100);
        const absolute = turned(velocity, -100 * time);
        return [pressure, ...(velocityFrame === 'relative' ? subtract(absolute, own) : absolute)];
      };
      const result = await marchCase({
        ...around(spun),
        flow,
        values: { ...STATED, velocityFrame, observersFollow: true },
      });
      const exact = (observer: number) => (time: number) =>
        monopole(addScaled(RING[observer], DRIFT, time), time)[0];
      expect(result.error(exact)).toBeLessThan(0.012);
    },
  );

  test('swells and shrinks as stored while it turns as stated', async () => {
    const swollen = (position: Vector, time: number) =>
      scale(position, 1 + 0.1 * Math.sin(300 * time));
    const course = (position: Vector, time: number) => spun(swollen(position, time), time);
    const result = await marchCase({
      ...around(course),
      move: swollen,
      values: { ...STATED, velocityFrame: 'fixed' },
    });
    expect(result.error(atRing)).toBeLessThan(0.015);
  });

  test('gives the sound of a solid sphere that oscillates', async () => {
    // Its field is a dipole's, whose velocity at the pole is that of the whole sphere.
    const source = { ...pointSource('dipole'), position: [0, 0, 0] as Vector };
    const [real, imaginary] = disturbanceAt(source, [0, 0.5, 0]).velocity[1];
    const result = await marchCase({
      ...standard(source, 1, 24, 2),
      ...sphere(0.5, 16),
      flow: (centre) => {
        const { pressure } = disturbanceAt(source, centre);
        return (time) => [instant(pressure, TONE, time)];
      },
      move: (node, time) =>
        addScaled(node, [0, 1 / OMEGA, 0], instant([imaginary, -real], TONE, time)),
    });
    expect(result.error(heardFrom(source))).toBeLessThan(4.1e-3);
  });

  test("gives Gutin's tone from one steady frame", async () => {
    // Each blade is one panel, whose pressure gives its share of 1000 N and 150 N m.
    const force: Vector = [0, 150 / (2 * 0.8), -1000 / 2];
    const blade = scale(force, 1 / norm(force));
    const panels = {
      centres: Float64Array.of(0.8, 0, 0, -0.8, 0, 0),
      normals: Float64Array.from([...blade, ...turned(blade, Math.PI)]),
      areas: Float64Array.of(1, 1),
    };
    const { loading, time } = await marchCase({
      ...cube(1),
      panels,
      frames: 1,
      step: 1,
      flow: () => () => [norm(force)],
      stations: stationsAt([[500 * Math.sqrt(3), 0, -500]]),
      values: { rotationRpm: 7500 / Math.PI, revolutions: 2 },
    });
    expect(time.frames).toBe(720);
    const part = (wave: typeof Math.cos) =>
      loading.reduce((sum, value, at) => sum + value * wave((Math.PI * at) / 90), 0);
    const rms = (Math.SQRT2 * Math.hypot(part(Math.cos), part(Math.sin))) / 720;
    expect(Math.abs(rms / 0.01611003 - 1)).toBeLessThan(2e-5);
  });

  test('refuses supersonic panels and observers in the way, and leaves nothing stored', async () => {
    const base = around(spun, 2, 16);
    await expect(marchCase({ ...base, values: { rotationRpm: 3000 } })).rejects.toThrow(
      'Mach 1.03',
    );
    const storage = new WatchedStorage();
    const move = (node: Vector, time: number) => turned(node, 320 * time);
    await expect(marchCase({ ...base, move, storage })).rejects.toThrow('Mach 1.05');
    expect([...storage.groups]).toEqual(['case']);
    await expect(
      marchCase({
        ...base,
        stations: stationsAt([[2, 0.4, 0.4]]),
        values: { translation: [100, 0, 0] },
      }),
    ).rejects.toThrow('runs into the observer');
    const symmetry = [{ name: 'z=-2', normal: [0, 0, 1] as Vector, level: -2, sign: 1 }];
    await expect(
      marchCase({ ...base, values: { symmetry, translation: [0, 0, 9], observersFollow: true } }),
    ).rejects.toThrow('along the symmetry planes');
  });
});

test('the far field takes the time domain for a surface that moves', async () => {
  const bench = await openMesh(cube(4).mesh, { frames: 1, step: 1 }, (point) =>
    point < 16 ? 100 : 0,
  );
  const settings = { observers: '0,0,90\n90,0,0', rotationRpm: '60', revolutions: '1' };
  const heard = await bench.calc('far-field', settings);
  // The loaded side is a force of 400 N that turns. On the axis it is silent.
  const [axial, sideways] = [await heard.at(0), await heard.at(1, 'loading')];
  const swing = (values: number[]) => (Math.max(...values) - Math.min(...values)) / 2;
  const dipole = (400 / (4 * Math.PI * 90)) * Math.hypot((2 * Math.PI) / soundSpeed, 1 / 90);
  expect(axial).toHaveLength(360);
  expect(swing(axial)).toBeLessThan(1e-9);
  expect(swing(sideways) / dipole).toBeCloseTo(1, 2);
});
