import { SettingError } from '../../analysis/parameter';
import { defineWholeCalculation } from '../../analysis/whole-calculation';
import { norm } from '../../geometry/vector';
import type { Job } from '../../jobs/pool';
import { formatCount, formatNumber } from '../../model/format-number';
import { PASCAL } from '../../model/pressure';
import { storeRows } from '../../store/store-rows';
import { OBSERVERS, placeObservers } from '../observers';
import type { Listener } from './compact';
import { levelFacts } from './levels';
import {
  checkClearance,
  driftOf,
  listenersOf,
  OBSERVER_MOTION,
  planSampling,
  TIMES,
} from './listening';
import type { Hearing, History } from './march';
import { passingFrequency, TURN } from './model';
import { isRotor, rotorOf } from './rotor';

const OUTPUTS = ['p', 'thickness', 'loading'] as const;
/** Of one variable: the result is put together in memory. */
const MOST_VALUES = 2 ** 24;
/** Elements times source steps times observers: about an hour of one core. */
const MOST_WORK = 3e10;
/** A task covers at most this many source steps, and this many frames. */
const STRETCH = 2 ** 14;
/** The form's levels come from at most this many observers. */
const MOST_SURVEYED = 120;

type Scene = Omit<Hearing, 'listener'>;

function sourceStepsPerFrame({ rotor, times, steps }: Scene): number {
  return (times.step * rotor.omega * steps) / TURN;
}

/** A row of observers for each frame. The marched frames repeat, if `frames` is more. */
async function hear(
  job: Job,
  scene: Scene,
  listeners: Listener[],
  frames: number,
): Promise<History> {
  const { start, step, frames: marched } = scene.times;
  const length = Math.ceil(STRETCH / Math.max(1, sourceStepsPerFrame(scene)));
  const stretches = listeners.flatMap((_, observer) =>
    Array.from({ length: Math.ceil(marched / length) }, (_, at) => ({
      observer,
      first: at * length,
    })),
  );
  const histories = await job.all(
    'marchRotor',
    stretches.map(({ observer, first }) => ({
      ...scene,
      listener: listeners[observer],
      times: { start: start + first * step, step, frames: Math.min(length, marched - first) },
    })),
  );

  function gather(part: keyof History): Float64Array {
    const rows = new Float64Array(frames * listeners.length);
    for (const [at, { observer, first }] of stretches.entries())
      histories[at][part].forEach((value, frame) => {
        rows[(first + frame) * listeners.length + observer] = value;
      });
    for (let frame = marched; frame < frames; frame += marched)
      rows.copyWithin(frame * listeners.length, 0, marched * listeners.length);
    return rows;
  }
  return { thickness: gather('thickness'), loading: gather('loading') };
}

function checkSize(scene: Scene, observers: number, frames: number): void {
  const { rotor, times } = scene;
  const elements = rotor.blades * rotor.stations.length;
  const work = elements * observers * times.frames * Math.max(1, sourceStepsPerFrame(scene));
  if (observers * frames <= MOST_VALUES && work <= MOST_WORK) return;
  throw new SettingError(
    'outCount',
    `${formatCount(frames, 'frame')} over ${formatNumber(frames * times.step)} s at ${formatCount(observers, 'observer')} is too much. Take a shorter record, or fewer observers.`,
  );
}

export const rotorNoise = defineWholeCalculation({
  name: 'rotor-noise',
  title: 'Rotor noise',
  help: "The tones of a rotor at observers, with thickness and loading apart, from the compact form of Farassat's formulation 1A.",
  family: 'Far field',
  groups: [
    { title: 'Observers', parameters: { ...OBSERVERS, ...OBSERVER_MOTION } },
    { title: 'Output times', parameters: TIMES, rare: true },
  ],
  objectTo: (dataset) =>
    isRotor(dataset) ? undefined : 'Rotor noise needs the result of the function "rotor".',
  async prepare(job, values, { source }) {
    const description = rotorOf(source);
    const { rotor } = description;
    const observers = placeObservers(values, { centre: [0, 0, 0], size: 2 * rotor.tipRadius });
    const { points, geometry, positions } = observers;
    const listeners = listenersOf(rotor, positions, values);
    const { times, perPassage, steps, warnings } = planSampling(description, listeners, values);
    warnings.push(...checkClearance(rotor, listeners, times));

    const { loads } = await job.run('solveRotor', description);
    // Whoever keeps their place beside the hub hears every passage alike.
    const isSteady = norm(driftOf(rotor, listeners[0])) === 0;
    const marched = isSteady && !values.outStep ? Math.min(perPassage, times.frames) : times.frames;
    const scene = { rotor, loads, steps, times: { ...times, frames: marched } };
    checkSize(scene, listeners.length, times.frames);

    const stride = Math.ceil(listeners.length / MOST_SURVEYED);
    const surveyed = listeners.filter((_, at) => at % stride === 0);
    const passages = await job.all(
      'surveyRotor',
      surveyed.map((listener) => ({ ...scene, listener, times: { ...times, frames: perPassage } })),
    );
    const names = surveyed.map(
      (_, at) => (!points.mesh && points.names?.[at * stride]) || `Observer ${at * stride}`,
    );
    const scope = `${isSteady ? '' : ' at the start'}${stride > 1 ? `, at one observer in ${stride}` : ''}`;
    const length = formatNumber(times.frames * times.step * passingFrequency(rotor));

    return {
      facts: [
        ...observers.facts,
        {
          label: 'Record',
          text: `${formatCount(times.frames, 'frame')} over ${length} blade passages, from ${formatNumber(times.start)} s`,
        },
        ...levelFacts(passages, names, scope),
      ],
      warnings,
      outputs: OUTPUTS.map((name) => ({ name, unit: PASCAL, components: 1 })),
      points: listeners.length,
      bytes: 8 * OUTPUTS.length * listeners.length * times.frames,
      marks: { points: positions },
      async run(job, group) {
        const parts = await hear(job, scene, listeners, times.frames);
        const rows = { ...parts, p: parts.thickness.map((value, at) => value + parts.loading[at]) };
        const variables = [];
        for (const name of OUTPUTS) {
          const matrix = await storeRows(
            job.storage,
            { group, name },
            listeners.length,
            rows[name],
          );
          variables.push({ name, unit: PASCAL, unitAssumed: false, components: [matrix] });
        }
        return { points, geometry, variables, time: times, notes: [] };
      },
    };
  },
});
