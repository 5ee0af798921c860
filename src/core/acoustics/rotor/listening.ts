// Who listens to a rotor, and when.

import { SettingError } from '../../analysis/parameter';
import type { ValuesOf } from '../../analysis/parameter';
import { choice, number, optionalNumber, vector } from '../../analysis/parameters/kinds';
import { addScaled, dot, norm, subtract, vectorAt } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { formatNumber } from '../../model/format-number';
import { clamp } from '../../model/numbers';
import type { Listener } from './compact';
import type { Description } from './describe';
import { discDelay, hubArrival } from './march';
import type { Times } from './march';
import { passingFrequency } from './model';
import type { Rotor } from './model';

export const OBSERVER_MOTION = {
  observerMotion: choice(
    {
      label: 'Observers move',
      help: 'With the hub, as in a wind tunnel; not at all, as in a fly-past; or at a velocity. At time 0 they are as given and the hub is at the origin.',
    },
    { hub: 'With the hub', fixed: 'Not at all', velocity: 'At a velocity' },
    'hub',
  ),
  observerVelocity: vector(
    {
      label: 'Velocity',
      unit: 'm/s',
      help: 'Of every observer through the still air: x,y,z.',
      applies: ({ observerMotion }) => observerMotion === 'velocity',
    },
    '0,0,0',
  ),
};

export const TIMES = {
  passages: number(
    {
      label: 'Blade passages',
      help: 'The length of the record. With 32, the default spectrum has a harmonic on every eighth bin.',
      applies: ({ outCount }) => !outCount,
    },
    32,
    { whole: true, least: 1, most: 1e6 },
  ),
  outStart: optionalNumber(
    {
      label: 'Output start',
      unit: 's',
      help: 'The time of the first frame. Unset, it is when the sound made at time 0 has reached every observer.',
    },
    'first arrival',
    { least: -1e6, most: 1e6 },
  ),
  outStep: optionalNumber(
    {
      label: 'Output step',
      unit: 's',
      help: 'The time between frames. Unset, a blade passage has 64 frames, or more for fast tips.',
    },
    'automatic',
    { above: 0, most: 1e6 },
  ),
  outCount: optionalNumber(
    { label: 'Output count', help: 'How many frames to write.' },
    'by passages',
    { whole: true, least: 1, most: 1e8 },
  ),
};

export function listenersOf(
  rotor: Rotor,
  positions: Float64Array,
  { observerMotion, observerVelocity }: ValuesOf<typeof OBSERVER_MOTION>,
): Listener[] {
  const velocity: Vector = observerMotion === 'hub' ? [rotor.flightSpeed, 0, 0] : observerVelocity;
  if (norm(velocity) >= rotor.soundSpeed)
    throw new SettingError('observerVelocity', 'Observers must move more slowly than sound.');
  return Array.from({ length: positions.length / 3 }, (_, at) => ({
    position: vectorAt(positions, at),
    velocity,
  }));
}

/** The listener's velocity as seen from the hub. */
export function driftOf({ flightSpeed }: Rotor, { velocity }: Listener): Vector {
  return subtract(velocity, [flightSpeed, 0, 0]);
}

interface Sampling {
  times: Times;
  /** Frames that resolve a blade passage. */
  perPassage: number;
  /** Source steps in a revolution. */
  steps: number;
  warnings: string[];
}

const PER_PASSAGE = { least: 64, most: 2048 };
const LEAST_STEPS = 256;

/** The harmonic of blade passing at which a tip's sound has fallen by `decay` nepers, at most. */
function highestHarmonic({ rotor, loading }: Description, decay: number): number {
  const mach = (rotor.omega * rotor.tipRadius) / rotor.soundSpeed;
  const squeeze = 1 - (rotor.flightSpeed / rotor.soundSpeed) ** 2;
  // Debye's form of the Bessel function of order n falls as exp(-n (atanh s - s)).
  const s = Math.sqrt(1 - mach ** 2 / squeeze);
  const unsteady = 'loads' in loading ? (loading.loads.azimuths.length - 1) / 2 : 0;
  return (decay / (Math.atanh(s) - s) + unsteady / s ** 2) / rotor.blades;
}

export function planSampling(
  description: Description,
  listeners: Listener[],
  values: ValuesOf<typeof TIMES>,
): Sampling {
  const { rotor } = description;
  const passing = passingFrequency(rotor);
  const wanted = 2 ** Math.ceil(Math.log2(2 * highestHarmonic(description, 10)));
  const perPassage = clamp(wanted, PER_PASSAGE.least, PER_PASSAGE.most);
  const steps = rotor.blades * Math.max(perPassage, Math.ceil(LEAST_STEPS / rotor.blades));

  const step = values.outStep ?? 1 / (passing * perPassage);
  const start =
    values.outStart ??
    listeners.reduce(
      (latest, one) => Math.max(latest, hubArrival(rotor, one, 0) + discDelay(rotor, one)),
      0,
    );
  const frames = values.outCount ?? Math.max(1, Math.round(values.passages / (passing * step)));

  // An observer ahead of the rotor hears it higher, by at most this.
  const doppler = 1 + norm(driftOf(rotor, listeners[0])) / (rotor.soundSpeed - rotor.flightSpeed);
  const highest = passing * doppler * (1 + highestHarmonic(description, 5));
  const warnings =
    2 * highest * step > 1
      ? [
          `The sound may reach ${formatNumber(highest, 3)} Hz, and these frames resolve ${formatNumber(0.5 / step, 3)} Hz. Each is right, but their spectrum may be aliased: shorten the output step.`,
        ]
      : [];
  return { times: { start, step, frames }, perPassage, steps, warnings };
}

const SEARCH_STEPS = 60;

/** The least distance from the disc during the record. It is convex in time, so thirds find it. */
function clearance(rotor: Rotor, listener: Listener, { start, step, frames }: Times): number {
  const drift = driftOf(rotor, listener);
  function distanceAt(time: number): number {
    const [x, y, z] = addScaled(listener.position, drift, time);
    return Math.hypot(x, Math.max(0, Math.hypot(y, z) - rotor.tipRadius));
  }
  let [early, late] = [start, start + (frames - 1) * step];
  for (let count = 0; count < SEARCH_STEPS && dot(drift, drift) > 0; count++) {
    const third = (late - early) / 3;
    if (distanceAt(early + third) < distanceAt(late - third)) late -= third;
    else early += third;
  }
  return distanceAt(early);
}

/** In chords: nearer than this, an element is not a point. */
const NEAR = 3;

/** Refuses observers among the blades, and warns of those close to them. */
export function checkClearance(rotor: Rotor, listeners: Listener[], times: Times): string[] {
  const chord = Math.max(...rotor.stations.map((station) => station.chord));
  const distances = listeners.map((listener) => clearance(rotor, listener, times));
  const least = distances.reduce((a, b) => Math.min(a, b));
  const { position } = listeners[distances.indexOf(least)];
  const who = `The observer at (${position.map((part) => formatNumber(Number(part.toFixed(6)))).join(', ')})`;
  if (least <= Math.max(chord / 2, 1e-3 * rotor.tipRadius))
    throw new SettingError(
      'observers',
      `${who} is in the rotor's disc, or the disc reaches it during the record. Move it clear of the blades.`,
    );
  return least < NEAR * chord
    ? [`${who} comes within ${NEAR} chords of the disc, where compact elements are only rough.`]
    : [];
}
