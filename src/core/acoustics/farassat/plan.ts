import type { Fact } from '../../analysis/calculation';
import { SettingError } from '../../analysis/parameter';
import type { Job } from '../../jobs/pool';
import { formatCount, formatNumber } from '../../model/format-number';
import { InputError } from '../../model/input-error';
import type { TimeAxis } from '../../model/time-axis';
import type { Medium, Station } from '../panels';
import type { ArrivalsRequest } from './arrivals-task';
import { march } from './march';
import type { MarchedSurface, Signals } from './march';
import { isStill, motionFacts, motionOf, tooFast } from './motion';
import type { Motion } from './motion';
import type { MarchingValues } from './parameters';
import { movingOf, shapeBytes } from './shape';
import { delayWarnings, requireFrames, validWindow } from './window';
import type { Arrivals, Window } from './window';

interface Scene {
  /** They have the same frames. */
  surfaces: MarchedSurface[];
  stations: Station[];
  observers: number;
  medium: Medium;
}

interface Marching {
  time: TimeAxis;
  /** For each observer, the seconds to add to `time` for absolute time. */
  delays: Float64Array;
  facts: Fact[];
  warnings: string[];
  /** Of what is stored on the way. */
  bytes: number;
  run(job: Job): Promise<Signals>;
}

interface Timing {
  source: ArrivalsRequest['source'];
  window: Window;
  /** Of the output. */
  step: number;
  /** The highest that the stream and the stated motion give. */
  mach: number;
}

/** With so many frames a period, the differences and the cubic together lose under 1%. */
const FRAMES_A_PERIOD = { rigid: 10, perFrame: 12 };
/** A turning panel's own sound holds harmonics of the shaft, whatever its load. */
const FEWEST_FRAMES_A_TURN = 36;
/** The signals are gathered in memory. */
const MOST_VALUES = 2 ** 25;
const MOST_STEADY_FRAMES = 2 ** 21;

/** Farassat's formulation 1A: checks the motion, and finds the times that can be predicted. */
export async function planMarching(
  job: Job,
  scene: Scene,
  values: MarchingValues,
): Promise<Marching> {
  const { surfaces, stations, observers, medium } = scene;
  const { time: record } = surfaces[0].dataset;
  const steady = record.frames === 1;
  // A single frame's velocities can only turn with it.
  const velocityFrame =
    steady && values.velocityFrame === 'fixed' ? 'turning' : values.velocityFrame;
  const motion = motionOf({ ...values, velocityFrame }, medium);
  const timing = await (steady ? timeSteady : timeRecord)(job, scene, motion, values);
  const { source, window, step, mach } = timing;
  const { frames, delays } = window;
  if (frames * observers > MOST_VALUES)
    throw new InputError(
      `${formatCount(observers, 'observer')} by ${formatCount(frames, 'frame')} are too many for the time domain. Use fewer observers, or a longer output step.`,
    );

  const time = { frames, start: record.start + window.start, step };
  const perFrame = surfaces.some(({ dataset }) => dataset.motion);
  const moves = perFrame || !isStill(motion);
  const accurate = 1 / (source.step * FRAMES_A_PERIOD[perFrame ? 'perFrame' : 'rigid']);
  const end = time.start + (frames - 1) * step;
  const output = { frames, step, starts: delays.map((delay) => window.start + delay) };
  return {
    time,
    delays,
    facts: [
      ...motionFacts(values, perFrame, record.start),
      ...(motion.spin === 0
        ? []
        : [{ label: 'Fastest panel', text: `Mach ${formatNumber(mach, 3)}` }]),
      {
        label: 'Valid time',
        text: `${formatNumber(time.start, 6)} to ${formatNumber(end, 6)} s, ${formatCount(frames, 'frame')}`,
      },
      {
        label: 'Time scheme',
        text: `within 1% up to ${formatNumber(accurate, 3)} Hz${moves ? ' at the source' : ''}; too low above`,
      },
    ],
    warnings: [
      ...delayWarnings(delays),
      ...stepWarnings(timing, motion, steady),
      ...doubledMotion(perFrame, motion),
    ],
    bytes: Math.max(...surfaces.map(({ dataset, layout }) => shapeBytes(dataset, layout))),
    run: (running) => march(running, surfaces, { motion, medium, source, output, stations }),
  };
}

async function arrivalsOf(
  job: Job,
  scene: Scene,
  motion: Motion,
  source: Timing['source'],
): Promise<Arrivals & { mach: number }> {
  const surfaces = scene.surfaces.map(({ dataset, panels, layout }) => ({
    panels,
    moving: movingOf(dataset, layout),
  }));
  const arrivals = await job.run('findArrivals', { ...scene, surfaces, motion, source });
  if (arrivals.mach >= 1) throw new SettingError('rotationRpm', tooFast(arrivals.mach));
  return arrivals;
}

/** A step that is typed to match the source's keeps the fast path. */
function outputStep({ outStep }: MarchingValues, step: number): number {
  return outStep === null || Math.abs(outStep / step - 1) < 1e-9 ? step : outStep;
}

async function timeRecord(
  job: Job,
  scene: Scene,
  motion: Motion,
  values: MarchingValues,
): Promise<Timing> {
  const { name, time } = scene.surfaces[0].dataset;
  if (time.step === null)
    throw new SettingError('timeStep', `${name} has no times. Give the time step.`);
  const source = { frames: time.frames, step: time.step };
  const step = outputStep(values, source.step);
  const arrivals = await arrivalsOf(job, scene, motion, source);
  requireFrames(name, arrivals, source.step, values.observerClock);
  const window = validWindow(arrivals, step, values.observerClock);
  if (window.frames < 2)
    throw new SettingError('outStep', 'The output step is too long for the time that is valid.');
  return { source, window, step, mach: arrivals.mach };
}

/** A steady frame lasts as long as it takes for all observers to hear whole revolutions. */
async function timeSteady(
  job: Job,
  scene: Scene,
  motion: Motion,
  values: MarchingValues,
): Promise<Timing> {
  const { revolutions, revolutionSteps, rotationRpm, observerClock } = values;
  if (rotationRpm === 0)
    throw new SettingError(
      'rotationRpm',
      `${scene.surfaces[0].dataset.name} has one frame, which makes sound only if it turns. Give its rotation.`,
    );
  const period = 60 / Math.abs(rotationRpm);
  const source = { frames: revolutions * revolutionSteps, step: period / revolutionSteps };
  const step = outputStep(values, source.step);
  const frames = Math.round((revolutions * period) / step);
  if (frames < 2)
    throw new SettingError('outStep', 'The output step is too long for so few revolutions.');

  while (source.frames <= MOST_STEADY_FRAMES) {
    const arrivals = await arrivalsOf(job, scene, motion, source);
    const window = validWindow(
      arrivals,
      step,
      observerClock === 'auto' ? 'absolute' : observerClock,
    );
    if (window.frames >= frames)
      return { source, window: { ...window, frames }, step, mach: arrivals.mach };
    // Sound from an approaching panel arrives in less time than it took to make.
    const squeeze = Math.max(0.1, 1 - arrivals.mach);
    source.frames += Math.ceil(((frames - window.frames + 1) * step) / source.step / squeeze);
  }
  throw new SettingError(
    'revolutions',
    'That takes too many steps. Use fewer revolutions or steps, or take the extra travel time off the clocks.',
  );
}

function stepWarnings({ source, step, mach }: Timing, { spin }: Motion, steady: boolean): string[] {
  const warnings = [];
  if (step > source.step)
    warnings.push(
      `The output step is longer than the source's, and nothing is filtered: sound above ${formatNumber(0.5 / step)} Hz folds down to lower frequencies.`,
    );
  const framesATurn = (2 * Math.PI) / Math.abs(spin * source.step);
  const wanted = Math.ceil(FEWEST_FRAMES_A_TURN / (1 - mach));
  if (framesATurn < wanted)
    warnings.push(
      `A revolution has only ${formatNumber(framesATurn, 3)} ${steady ? 'steps' : 'frames'}, and at Mach ${formatNumber(mach, 2)} it needs about ${wanted}. The levels may be wrong.`,
    );
  return warnings;
}

function doubledMotion(perFrame: boolean, motion: Motion): string[] {
  if (!perFrame || isStill(motion)) return [];
  return ['The stored geometry moves already, and the stated motion is added to that.'];
}
