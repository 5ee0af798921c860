import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { akima, valueAt } from '../../../src/core/signal/akima';
import { expectClose, tabulate } from '../../support/calculate';
import { corpusPath, hasCorpus } from '../../support/corpus';
import { across, make, misfit, spelled } from '../../support/rotor';

const text = (path: string) => readFileSync(corpusPath(`rotors/${path}`), 'utf8');

function columns(path: string): Record<string, number[]> {
  const [names, ...rows] = text(path)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return Object.fromEntries(names.map((name, at) => [name, rows.map((row) => Number(row[at]))]));
}

interface Case {
  file: string;
  rpm: number;
  observerPositionAtT0: number[];
  observerVelocity: number[];
}

const anopp = () => ({
  blade: text('rotor-anopp2/blade.csv'),
  blades: 2,
  hubRadius: 0.1,
  tipRadius: 1.1684,
  flightSpeed: 5,
  ambientDensity: 1.226,
});
const SPEEDS = tabulate(11, (at) => 200 * (at + 1));

describe.skipIf(!hasCorpus)('rotors of other codes', () => {
  it.each(SPEEDS)("gives ANOPP2's four histories at %i rpm", async (rpm) => {
    const rotor = await make('rotor', { ...anopp(), rpm, loads: text('rotor-anopp2/loads.csv') });
    const { cases } = JSON.parse(text('rotor-anopp2/cases.json')) as { cases: Case[] };
    const own = cases.filter((one) => one.rpm === rpm);
    expect(own).toHaveLength(4);
    for (const { file, observerPositionAtT0, observerVelocity } of own) {
      const { t_s: times, thickness_Pa, loading_Pa } = columns(`rotor-anopp2/${file}`);
      const noise = await rotor.calc(
        'rotor-noise',
        spelled({
          observers: observerPositionAtT0.join(),
          observerMotion: observerVelocity[0] ? 'hub' : 'fixed',
          outStart: times[0],
          outStep: (times.at(-1)! - times[0]) / (times.length - 1),
          outCount: times.length,
        }),
      );
      expect(misfit(await noise.at(0, 'thickness'), thickness_Pa)).toBeLessThan(3e-3);
      expect(misfit(await noise.at(0, 'loading'), loading_Pa)).toBeLessThan(3e-3);
    }
  });

  it.each(SPEEDS)("gives CCBlade's loads with XROTOR's airfoil at %i rpm", async (rpm) => {
    const rotor = await make('rotor', { ...anopp(), rpm, airfoil: 'xrotor' });
    const loads = columns('rotor-anopp2/loads.csv');
    const at = (values: number[]) => values.filter((_, row) => loads.rpm[row] === rpm);
    expect(misfit(await across(rotor, 'axialLoad'), at(loads.Np_N_per_m))).toBeLessThan(1e-8);
    expect(misfit(await across(rotor, 'tangentialLoad'), at(loads.Tp_N_per_m))).toBeLessThan(1e-8);
  });

  it("gives CCBlade's loads and sweep with a polar", async () => {
    const blade = text('small-propeller/blade.csv');
    const shape = { blade, blades: 2, hubRadius: 0.0127, tipRadius: 0.0762, rpm: 8000 };
    const polar = text('small-propeller/polar-naca64.csv');
    const { Np_N_per_m, Tp_N_per_m } = columns('small-propeller/blade.csv');
    // With no polar, the loads are those in the blade's own table.
    for (const airfoil of [polar, '']) {
      const rotor = await make('rotor', { ...shape, polar: airfoil, flightSpeed: 10 });
      expect(misfit(await across(rotor, 'axialLoad'), Np_N_per_m)).toBeLessThan(1e-8);
      expect(misfit(await across(rotor, 'tangentialLoad'), Tp_N_per_m)).toBeLessThan(1e-8);
    }
    const range = { varyFrom: 0.1, varyTo: 0.9, varyCount: 20 };
    const sweep = await make('rotor-performance', { ...shape, polar, ...range });
    for (const [name, expected] of Object.entries(columns('small-propeller/ccblade-sweep.csv')))
      expectClose(await across(sweep, name), expected, name === 'efficiency' ? 1e-6 : 1e-8);
  });

  it("gives CCBlade's hover sweep once swirl is dropped", async () => {
    const { collective_rad, CT, CQ } = columns('hover-rotor/ccblade-sweep.csv');
    const rows = tabulate(30, (at) => `${0.2 + (0.79 * at) / 29} 60 0`);
    const sweep = await make('rotor-performance', {
      ...{ blades: 3, rpm: 800, flightSpeed: 0, tipRadius: 0.656, hubRadius: 0.19 * 0.656 },
      blade: ['r/R chord (mm) twist', ...rows].join('\n'),
      polar: text('hover-rotor/polar-naca0012.csv'),
      addedDrag: 0.014,
      hoverSwirl: false,
      vary: 'collective',
      varyFrom: (collective_rad[0] * 180) / Math.PI,
      varyTo: 20,
      varyCount: 40,
    });
    expectClose(await across(sweep, 'rotorCT'), CT, 1e-10);
    expectClose(await across(sweep, 'rotorCQ'), CQ, 1e-10);
  });

  it('comes near the measured thrust and power of an APC 10x5', async () => {
    const { J, CT, CP } = columns('apc-10x5/measured.csv');
    const sweep = await make('rotor-performance', {
      ...{ blades: 2, rpm: 5400, tipRadius: 0.127, hubRadius: 0.0127 },
      blade: text('apc-10x5/geometry.csv'),
      polar: text('apc-10x5/polar-naca4412.csv'),
      ...{ varyFrom: 0.113, varyTo: 0.581, varyCount: 40 },
    });
    const swept = await across(sweep, 'J');
    const measured = (values: number[]) => J.map((ratio) => valueAt(akima(swept, values), ratio));
    expectClose(measured(await across(sweep, 'CT')), CT, 0.006);
    expectClose(measured(await across(sweep, 'CP')), CP, 0.004);
  });
});
