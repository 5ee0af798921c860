import { SettingError } from '../../analysis/parameter';
import type { Settings, ValuesOf } from '../../analysis/parameter';
import { choice, optionalNumber } from '../../analysis/parameters/kinds';
import { WINDOW_LABELS } from '../../analysis/segmentation';
import { defineWholeCalculation } from '../../analysis/whole-calculation';
import type { Prepared } from '../../analysis/whole-calculation';
import type { Job } from '../../jobs/pool';
import { PASCAL } from '../../model/pressure';
import type { TimeAxis } from '../../model/time-axis';
import type { Matrix } from '../../store/matrix';
import { storeRows } from '../../store/store-rows';
import { exactMatrix, storeExact } from '../exact/store-exact';
import { pointSourceOf } from '../exact/test-source';
import { MARCHING, planMarching, statesMotion } from '../farassat';
import { planHistories } from '../lockard/histories';
import { OBSERVERS } from '../observers';
import type { SYMMETRY } from '../surface';
import { integralOf } from './in-frequency';
import { FLOW_GROUP, objectToSurface, RARE_GROUPS, setUp } from './set-up';
import type { SetUp } from './set-up';
import { slightMotionWarnings } from './slight-motion';

const METHOD = {
  method: choice(
    {
      label: 'Method',
      help: 'The frequency domain is exact up to the Nyquist frequency, for a fixed surface in 2D or 3D. The time domain follows moving surfaces and transients in 3D, and gives thickness and loading apart. By default only a moving surface takes it.',
    },
    { auto: 'As the data says', frequency: 'Frequency domain', time: 'Time domain, F1A' },
    'auto',
  ),
  window: choice(
    {
      label: 'Window',
      help: 'Tapers the record before the integral, keeping its power. The histories are then tapered too, and their spectra get no second window.',
      applies: ({ method }: Settings) => method !== 'time',
    },
    WINDOW_LABELS,
    'none',
  ),
  outStep: optionalNumber(
    { label: 'Output step', unit: 's', help: 'The time between output frames.' },
    'as the input',
    { above: 0 },
  ),
};

type Values = ValuesOf<typeof METHOD & typeof MARCHING & typeof SYMMETRY>;

/** One way to the observers' signals. */
interface Route extends Pick<Prepared, 'facts' | 'warnings'> {
  time: TimeAxis;
  /** For each observer, the seconds to add to `time` for absolute time. */
  delays?: Float64Array;
  names: string[];
  windowed?: boolean;
  /** Of what is stored on the way. */
  bytes?: number;
  /** A matrix for each name. */
  store(job: Job, group: string): Promise<Matrix[]>;
}

function inFrequency(set: SetUp, observers: number, { window, outStep }: Values): Route {
  const [{ dataset }] = set.surfaces;
  const { time } = dataset;
  const histories = planHistories(integralOf(set, window), time, {
    observers,
    delays: set.delays,
    isPeriodic: pointSourceOf(dataset) !== undefined,
    outStep,
  });
  return {
    ...histories,
    facts: [{ label: 'Method', text: `FW-H in frequency, ${set.dimensions}D` }, ...histories.facts],
    names: ['p'],
    windowed: window !== 'none' || undefined,
    store: async (job, group) => [await histories.store(job, group)],
  };
}

async function inTime(job: Job, set: SetUp, observers: number, values: Values): Promise<Route> {
  const { surfaces, stations, medium, dimensions } = set;
  if (dimensions === 2)
    throw new SettingError(
      'method',
      'This surface is two-dimensional, and the time domain is for 3D. Use the frequency domain.',
    );
  if (values.window !== 'none')
    throw new SettingError(
      'window',
      'The time domain takes no window. Leave that to the spectrum.',
    );
  const marching = await planMarching(job, { surfaces, stations, observers, medium }, values);
  const names = ['p', 'thickness', 'loading'];
  return {
    ...marching,
    facts: [{ label: 'Method', text: 'Farassat 1A in time' }, ...marching.facts],
    names,
    async store(job, group) {
      const { thickness, loading } = await marching.run(job);
      const signals = [thickness.map((own, at) => own + loading[at]), thickness, loading];
      return Promise.all(
        signals.map((rows, at) =>
          storeRows(job.storage, { group, name: names[at] }, observers, rows),
        ),
      );
    },
  };
}

function ambientWarnings({ surfaces }: SetUp, given: number | null): string[] {
  if (given !== null || surfaces.every(({ flow }) => flow.pressure.offset === 0)) return [];
  return [
    'Steady loads radiate from a moving surface, and the ambient pressure has only been estimated. Give it, above all if the surface is open.',
  ];
}

export const farField = defineWholeCalculation({
  name: 'far-field',
  title: 'Far field',
  help: 'The sound at observers, from the flow on a surface, by the Ffowcs Williams-Hawkings equation.',
  family: 'Far field',
  groups: [
    FLOW_GROUP,
    { title: 'Observers', parameters: OBSERVERS },
    { title: 'Method and motion', parameters: { ...METHOD, ...MARCHING }, rare: true },
    ...RARE_GROUPS,
  ],
  objectTo: objectToSurface,
  async prepare(job, values, sources) {
    const set = await setUp(job, values, sources, statesMotion(values));
    const { points, geometry, positions } = set.observers;
    const observers = positions.length / 3;
    const moves = statesMotion(values) || set.surfaces.some(({ dataset }) => dataset.motion);
    const marches = values.method === 'time' || (values.method === 'auto' && moves);
    const route = marches
      ? await inTime(job, set, observers, values)
      : inFrequency(set, observers, values);
    const { time, delays, windowed } = route;
    // Neither a windowed history nor that of a moved surface is meant to match it.
    const exact = windowed || moves ? undefined : pointSourceOf(sources.source);
    const outputs = [...route.names, ...(exact ? ['exact'] : [])].map((name) => ({
      name,
      unit: PASCAL,
    }));

    return {
      facts: [...route.facts.slice(0, 1), ...set.facts, ...route.facts.slice(1)],
      warnings: [
        ...set.warnings,
        ...route.warnings,
        ...(await slightMotionWarnings(
          job,
          set.surfaces.map(({ dataset }) => dataset),
        )),
        ...(moves ? ambientWarnings(set, values.ambientPressure) : []),
      ],
      notes: set.notes,
      outputs,
      points: observers,
      bytes: 8 * outputs.length * observers * time.frames + (route.bytes ?? 0),
      marks: { points: positions },
      async run(job, group) {
        const matrices = await route.store(job, group);
        if (exact) {
          matrices.push(exactMatrix(group, 'exact', observers, time.frames));
          await storeExact(job, exact, { positions, time, delays }, matrices.slice(-1));
        }
        const variables = outputs.map((output, at) => ({
          ...output,
          unitAssumed: false,
          components: [matrices[at]],
        }));
        return { points, geometry, variables, time, windowed, notes: [] };
      },
    };
  },
});
