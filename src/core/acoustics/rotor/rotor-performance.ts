import { SettingError } from '../../analysis/parameter';
import type { Settings, ValuesOf } from '../../analysis/parameter';
import { choice, number, optionalNumber } from '../../analysis/parameters/kinds';
import { defineWholeCalculation } from '../../analysis/whole-calculation';
import { measurePoints } from '../../geometry/measure';
import { formatCount, formatNumber } from '../../model/format-number';
import { storeRows } from '../../store/store-rows';
import { cautionsIn, describeRotor, requireSubsonic } from './describe';
import { RPM, TURN } from './model';
import type { Rotor } from './model';
import { AIR, AIRFOIL, BLADE, MODEL, OPERATION } from './parameters';
import type { RotorValues } from './parameters';
import { DESIGN } from './propeller';
import type { Performance } from './solve';
import { DEGREE } from './tables/columns';

interface Sweep {
  /** The setting that it takes the place of. */
  replaces: keyof typeof OPERATION;
  name(value: string): string;
  usual(rotor: Rotor): [number, number];
  change(rotor: Rotor, value: number): Partial<Rotor>;
}

/** The flight speed at an advance ratio of 1. */
const unitAdvance = ({ omega, tipRadius }: Rotor): number => (2 * tipRadius * omega) / TURN;

const SWEEPS = {
  advance: {
    replaces: 'flightSpeed',
    name: (value) => `J = ${value}`,
    usual: () => [0, 1],
    change: (rotor, value) => ({ flightSpeed: value * unitAdvance(rotor) }),
  },
  speed: {
    replaces: 'flightSpeed',
    name: (value) => `${value} m/s`,
    usual: (rotor) => [0, unitAdvance(rotor)],
    change: (_, flightSpeed) => ({ flightSpeed }),
  },
  rpm: {
    replaces: 'rpm',
    name: (value) => `${value} rpm`,
    usual: () => [DESIGN.rpm / 2, DESIGN.rpm],
    change: (_, value) => ({ omega: value * RPM }),
  },
  collective: {
    replaces: 'collective',
    name: (value) => `${value}°`,
    usual: () => [0, 10],
    change: (_, value) => ({ collective: value * DEGREE }),
  },
} satisfies Record<string, Sweep>;

const END = { least: -1e7, most: 1e7 };

const SWEEP = {
  vary: choice(
    { label: 'Vary', help: 'What changes from point to point. Its value is the x of each point.' },
    {
      advance: 'Advance ratio J',
      speed: 'Flight speed',
      rpm: 'Shaft speed',
      collective: 'Collective',
    },
    'advance',
  ),
  varyFrom: optionalNumber(
    { label: 'From', help: 'The first value: J, or in m/s, rpm or degrees.' },
    'automatic',
    END,
  ),
  varyTo: optionalNumber({ label: 'To', help: 'The last value.' }, 'automatic', END),
  varyCount: number({ label: 'Points', help: 'Evenly spaced, with both ends.' }, 21, {
    whole: true,
    least: 2,
    most: 500,
  }),
};

function unlessSwept<Key extends Sweep['replaces']>(key: Key): (typeof OPERATION)[Key] {
  const applies = ({ vary }: Settings): boolean =>
    SWEEPS[vary as keyof typeof SWEEPS]?.replaces !== key;
  return { ...OPERATION[key], applies };
}

const HELD = {
  blades: OPERATION.blades,
  rpm: unlessSwept('rpm'),
  flightSpeed: unlessSwept('flightSpeed'),
  collective: unlessSwept('collective'),
};

const OUTPUTS: [keyof Performance, string][] = [
  ['CT', ''],
  ['CP', ''],
  ['efficiency', ''],
  ['J', ''],
  ['thrust', 'N'],
  ['torque', 'N m'],
  ['power', 'W'],
  ['merit', ''],
  ['rotorCT', ''],
  ['rotorCQ', ''],
];

function sweptValues(values: ValuesOf<typeof SWEEP>, rotor: Rotor): number[] {
  const { vary, varyCount } = values;
  const usual = SWEEPS[vary].usual(rotor);
  const [from, to] = [values.varyFrom ?? usual[0], values.varyTo ?? usual[1]];
  if (from >= to) throw new SettingError('varyTo', `The sweep must end above its start, ${from}.`);
  if (vary === 'rpm' && from <= 0)
    throw new SettingError('varyFrom', 'The shaft speed must be above 0.');
  if (vary !== 'collective' && from < 0)
    throw new SettingError('varyFrom', 'Momentum theory does not cover flight backwards.');
  return Array.from({ length: varyCount }, (_, at) => from + ((to - from) * at) / (varyCount - 1));
}

/** What `rotor` takes besides, none of which changes the thrust or the torque. */
const UNHEARD = {
  sense: 'right',
  loads: null,
  spanWeights: 'midpoint',
  thicknessRatio: 0,
} satisfies Partial<RotorValues>;

export const rotorPerformance = defineWholeCalculation({
  name: 'rotor-performance',
  title: 'Rotor performance',
  help: 'Thrust, torque, power and efficiency over a range of flight speed, shaft speed or collective, from blade-element momentum.',
  family: 'Sources',
  sourceless: true,
  groups: [
    { title: 'Sweep', parameters: SWEEP },
    { title: 'Operation', parameters: HELD },
    { title: 'Blade', parameters: BLADE },
    { title: 'Airfoil', parameters: { ...AIRFOIL, ...MODEL } },
    { title: 'Fluid', parameters: AIR, rare: true },
  ],
  async prepare(job, values) {
    const sweep: Sweep = SWEEPS[values.vary];
    if (
      values.vary === 'rpm' &&
      values.blade &&
      (values.varyFrom === null || values.varyTo === null)
    )
      throw new SettingError('varyTo', 'Give both ends of the sweep, in rpm.');
    // Any value will do for what the sweep replaces.
    const { rotor, loading, notes } = describeRotor({ ...values, ...UNHEARD, [sweep.replaces]: 1 });
    if ('loads' in loading)
      throw new SettingError('polar', 'A sweep needs a polar or the XROTOR model.');
    const swept = sweptValues(values, rotor);
    const names = swept.map((value) => sweep.name(formatNumber(value)));
    const rotors = swept.map((value) => ({ ...rotor, ...sweep.change(rotor, value) }));
    rotors.forEach(requireSubsonic);
    const { performances, warnings } = await job.run('sweepRotor', { rotors, loading, names });

    const key = rotors.every(({ flightSpeed }) => flightSpeed === 0) ? 'merit' : 'efficiency';
    function greatest(quantity: keyof Performance, unit = ''): string {
      const all = performances.map((performance) => performance?.[quantity] ?? -Infinity);
      const most = Math.max(...all);
      return `${formatNumber(most)}${unit} at ${names[all.indexOf(most)]}`;
    }
    return {
      facts: [
        {
          label: 'Sweep',
          text: `${formatCount(swept.length, 'point')} from ${names[0]} to ${names.at(-1)}`,
        },
        { label: 'Greatest thrust', text: greatest('thrust', ' N') },
        {
          label: key === 'merit' ? 'Best figure of merit' : 'Best efficiency',
          text: greatest(key),
        },
      ],
      warnings: [...cautionsIn(notes), ...warnings],
      notes,
      outputs: OUTPUTS.map(([name, unit]) => ({ name, unit, components: 1 })),
      points: swept.length,
      bytes: 8 * OUTPUTS.length * swept.length,
      async run({ storage }, group) {
        const positions = Float64Array.from(swept.flatMap((value) => [value, 0, 0]));
        const points = { count: swept.length, positions, names };
        const variables = [];
        for (const [name, unit] of OUTPUTS) {
          const row = Float64Array.from(performances, (performance) => performance?.[name] ?? NaN);
          const components = [await storeRows(storage, { group, name }, swept.length, row)];
          variables.push({ name, unit, unitAssumed: false, components });
        }
        const time = { frames: 1, start: 0, step: null };
        return {
          points,
          geometry: measurePoints(points),
          variables,
          time,
          timeless: true,
          notes: [],
        };
      },
    };
  },
});
