import { describe, expect, it } from 'vitest';
import { PROPELLER } from '../../../src/core/acoustics/rotor/propeller';
import { addScaled, distance, dot, subtract } from '../../../src/core/geometry/vector';
import type { Vector } from '../../../src/core/geometry/vector';
import { readRows } from '../../../src/core/store/read-matrix';
import { expectClose, level, tabulate } from '../../support/calculate';
import { sum } from '../../support/numbers';
import { across, make, misfit, spelled } from '../../support/rotor';

const [DENSITY, SOUND, OMEGA] = [1.225, 340, 250];
const TURN = 2 * Math.PI;

/** One element for each blade, at 0.8 m: 1000 N of thrust, 150 N m of torque, and a litre a blade. */
const RING = {
  blades: 2,
  rpm: (60 * OMEGA) / TURN,
  flightSpeed: 0,
  spanWeights: 'table',
  blade: 'r, chord, area, dr\n0.8, 0.1, 0.001, 1',
  loads: 'Np, Tp\n500, 93.75',
};

function harmonicRms(values: number[], order: number): number {
  const part = (wave: (phase: number) => number) =>
    sum(values.map((value, at) => value * wave((TURN * order * at) / values.length)));
  return (Math.SQRT2 * Math.hypot(part(Math.cos), part(Math.sin))) / values.length;
}

function gutin(order: number, angle: number, range: number): Record<string, number> {
  const n = 2 * order;
  const z = (n * OMEGA * 0.8 * Math.sin(angle)) / SOUND;
  const bessel =
    sum(tabulate(256, (j) => Math.cos((n * TURN * j) / 256 - z * Math.sin((TURN * j) / 256)))) /
    256;
  const common = (n * OMEGA * Math.abs(bessel)) / (Math.SQRT2 * TURN * range);
  return {
    loading: (common * Math.abs(-1000 * Math.cos(angle) + (150 * SOUND) / (OMEGA * 0.64))) / SOUND,
    thickness: common * DENSITY * 2 * 1e-3 * n * OMEGA,
  };
}

describe('rotor noise', () => {
  it("follows Gutin's formula", async () => {
    const angles = [30, 60, 90, 105, 120, 150].map((degrees) => (TURN * degrees) / 360);
    const observers = angles.map(
      (angle) => `${1000 * Math.cos(angle)}, ${1000 * Math.sin(angle)}, 0`,
    );
    const rotor = await make('rotor', RING);
    expect(rotor.notes).toContain('Thrust: 1000 N. Torque: 150 N m. Power: 37500 W.');
    const noise = await rotor.calc('rotor-noise', {
      observers: observers.join('\n'),
      passages: '3',
    });
    for (const [observer, angle] of angles.entries())
      for (const part of ['thickness', 'loading']) {
        const history = await noise.at(observer, part);
        const ratios = [1, 2, 3].map(
          (m) => harmonicRms(history, 3 * m) / gutin(m, angle, 1000)[part],
        );
        expectClose(ratios, [1, 1, 1], 1e-4);
      }
    // The two parts are a quarter of a period apart, so their powers add.
    const { thickness, loading } = gutin(1, angles[4], 1000);
    const one = await rotor.calc('rotor-noise', { observers: observers[4] });
    const expected = level(thickness ** 2 + loading ** 2).toFixed(1);
    expect(one.notes).toContain(`Harmonic 1 there: ${expected} dB at 79.58 Hz`);
  });

  it.each([1, -1])('is the derivative of the retarded potentials, in sense %i', async (sense) => {
    const flight = 60;
    const loadsAt = (psi: number) => [
      500 + 200 * Math.cos(psi),
      90 + 40 * Math.sin(2 * psi),
      70 * Math.sin(psi + 1),
    ];
    const rows = tabulate(73, (at) => [5 * at, ...loadsAt((TURN * at) / 72)].join(' '));
    const rotor = await make('rotor', {
      ...RING,
      flightSpeed: flight,
      sense: sense > 0 ? 'right' : 'left',
      loads: ['azimuth Np Tp fr', ...rows].join('\n'),
    });
    const start: Vector = [1, 2, -1.5];
    const velocity: Vector = [20, -30, 10];
    const noise = await rotor.calc(
      'rotor-noise',
      spelled({
        ...{
          observers: start.join(),
          observerMotion: 'velocity',
          observerVelocity: velocity.join(),
        },
        ...{ outStart: -0.004, outStep: 7e-4, outCount: 20 },
      }),
    );

    /** The blades' sum of 1, then of each component of the force on the fluid, over 4π r (1 - Mr). */
    function potential(place: Vector, time: number, component: number): number {
      const ofBlade = (blade: number): number => {
        let [sent, value] = [time, 0];
        for (let pass = 0; pass < 80; pass++) {
          const psi = OMEGA * sent + Math.PI * blade;
          const out: Vector = [0, Math.cos(psi), sense * Math.sin(psi)];
          const ahead: Vector = [0, -Math.sin(psi), sense * Math.cos(psi)];
          const source = addScaled([flight * sent, 0, 0], out, 0.8);
          const speed = addScaled([flight, 0, 0], ahead, 0.8 * OMEGA);
          const [normal, tangential, radial] = loadsAt(psi);
          const force = addScaled(addScaled([-normal, 0, 0], ahead, tangential), out, radial);
          const range = distance(place, source);
          value =
            [1, ...force][component] /
            (2 * TURN * (range - dot(subtract(place, source), speed) / SOUND));
          sent = time - range / SOUND;
        }
        return value;
      };
      return ofBlade(0) + ofBlade(1);
    }
    const [dt, dx] = [2e-6, 1e-4];
    const expected = tabulate(20, (frame) => -0.004 + 7e-4 * frame).map((time) => {
      const place = addScaled(start, velocity, time);
      const [before, now, after] = [-dt, 0, dt].map((shift) => potential(place, time + shift, 0));
      const divergence = tabulate(3, (axis) => {
        const [low, high] = [-dx, dx].map((shift) =>
          potential(place.with(axis, place[axis] + shift) as Vector, time, axis + 1),
        );
        return (high - low) / (2 * dx);
      });
      return [(DENSITY * 1e-3 * (before - 2 * now + after)) / dt ** 2, -sum(divergence)];
    });
    expect(
      misfit(
        await noise.at(0, 'thickness'),
        expected.map(([value]) => value),
      ),
    ).toBeLessThan(1e-4);
    expect(
      misfit(
        await noise.at(0, 'loading'),
        expected.map(([, value]) => value),
      ),
    ).toBeLessThan(1e-4);
    expect(misfit(await noise.at(), expected.map(sum))).toBeLessThan(1e-4);
  });

  it('refuses observers that the disc reaches', async () => {
    const rotor = await make('rotor', { ...RING, flightSpeed: 50 });
    await expect(rotor.calc('rotor-noise', { observers: '0, 0.5, 0' })).rejects.toThrow('disc');
    const ahead = { observers: '10, 0.5, 0', observerMotion: 'fixed' };
    await expect(rotor.calc('rotor-noise', ahead)).rejects.toThrow('disc');
  });
});

describe('a rotor', () => {
  it('is our propeller by default, which cannot beat an ideal disc', async () => {
    const [own, spelledOut] = [await make('rotor'), await make('rotor', PROPELLER)];
    expect(await own.row()).toEqual(await spelledOut.row());
    expect(own.dataset.notes.map(({ kind }) => kind)).toEqual(['method']);
    const sweep = await make('rotor-performance', {
      vary: 'speed',
      varyFrom: 40,
      varyTo: 50,
      varyCount: 2,
    });
    const [[, thrust], [, efficiency]] = [
      await across(sweep, 'thrust'),
      await across(sweep, 'efficiency'),
    ];
    const ideal = 2 / (1 + Math.sqrt(1 + (2 * thrust) / (DENSITY * 50 ** 2 * Math.PI * 0.81)));
    expect(efficiency / ideal).toBeGreaterThan(0.85);
    expect(efficiency / ideal).toBeLessThan(1);
    expect(own.notes).toContain(`Thrust: ${Math.round(thrust)} N`);
  });

  it('turns with its leading edge first, and takes loads by radius', async () => {
    const { dataset, storage, row } = await make('rotor', {
      ...{ blades: 1, rpm: 60, flightSpeed: 0, sense: 'left', tipRadius: 2 },
      blade: 'r/R c/R twist\n1 0.2 30\n0.5 0.2 30',
      loads: 'r fn fc\n0 0 0\n4 -40 -8',
    });
    expectClose(await row(), [10, 20]);
    const quarter = await readRows(storage, dataset.motion!, { start: 18, end: 19 }, Float64Array);
    expectClose(quarter.slice(0, 3), [0.05, -0.1 * Math.cos(TURN / 12), -1]);
  });

  it('warns of stall and of angles beyond the polar', async () => {
    expect((await make('rotor', { collective: 20 })).notes).toContain('stalled');
    const polar = 'alpha [deg], cl, cd\n-1, 0.2, 0.01\n1, 0.4, 0.01';
    expect((await make('rotor', { polar, collective: 5 })).notes).toContain('beyond the polar');
  });

  it.each([
    [{ rpm: 4000 }, 'Mach 1.12'],
    [{ ...RING, blades: '' }, 'Blades: Give this'],
    [{ ...RING, loads: '' }, 'needs a polar'],
    [{ ...RING, airfoil: 'xrotor' }, 'not both'],
    [{ ...RING, spanWeights: '' }, 'span no length'],
    [{ ...RING, loads: 'rpm Np Tp\n900 1 1' }, 'Choose from: 900'],
    [{ ...RING, loads: 'psi Np Tp\n0 1 1\n90 2 1' }, 'whole turn'],
    [{ ...RING, blade: 'r/R c\n1 0.1' }, 'needs the tip radius'],
  ])('refuses what it would have to guess: %#', async (settings, message) => {
    await expect(make('rotor', settings)).rejects.toThrow(message);
  });
});
