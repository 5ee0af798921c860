// Marches each element in source time, and adds what it sends onto the listener's even times.

import { addScaled, norm, scale } from '../../geometry/vector';
import { akima, valueAt } from '../../signal/akima';
import { periodic } from './around';
import { pathLength, radiate } from './compact';
import type { Emission, Listener } from './compact';
import { TURN } from './model';
import type { Loads, Rotor } from './model';

export interface Times {
  start: number;
  step: number;
  frames: number;
}

export interface Hearing {
  rotor: Rotor;
  loads: Loads;
  listener: Listener;
  times: Times;
  /** Source steps in a revolution: a multiple of the number of blades. */
  steps: number;
}

export interface History {
  thickness: Float64Array;
  loading: Float64Array;
}

/** Source steps beyond each end, so that Akima's made-up end slopes are never used. */
const MARGIN = 3;

/** When the hub sent what the listener hears at `time`. */
export function hubEmission(rotor: Rotor, { position, velocity }: Listener, time: number): number {
  const { flightSpeed, soundSpeed } = rotor;
  const offset = addScaled(addScaled(position, velocity, time), [flightSpeed, 0, 0], -time);
  return time - pathLength(offset, [flightSpeed / soundSpeed, 0, 0]) / soundSpeed;
}

/** When the listener hears what the hub sent at `time`. */
export function hubArrival(rotor: Rotor, { position, velocity }: Listener, time: number): number {
  const { flightSpeed, soundSpeed } = rotor;
  const offset = addScaled(addScaled(position, velocity, time), [flightSpeed, 0, 0], -time);
  return time + pathLength(offset, scale(velocity, 1 / soundSpeed)) / soundSpeed;
}

/** The most by which an element's sound can arrive before or after the hub's. */
export function discDelay({ tipRadius, soundSpeed }: Rotor, { velocity }: Listener): number {
  return tipRadius / (soundSpeed - norm(velocity));
}

function addOnto(
  sum: Float64Array,
  times: Times,
  arrivals: Float64Array,
  sent: Float64Array,
): void {
  const curve = akima(arrivals, sent);
  let piece = 0;
  for (let frame = 0; frame < times.frames; frame++) {
    const time = times.start + frame * times.step;
    while (arrivals[piece + 1] < time) piece++;
    sum[frame] += valueAt(curve, time, piece);
  }
}

export function march({ rotor, loads, listener, times, steps }: Hearing): History {
  const { blades, omega, sense } = rotor;
  const step = TURN / omega / steps;
  const slack = discDelay(rotor, listener);
  const end = times.start + (times.frames - 1) * times.step;
  const first = Math.floor(hubEmission(rotor, listener, times.start - slack) / step) - MARGIN;
  const count = Math.ceil(hubEmission(rotor, listener, end + slack) / step) + MARGIN + 1 - first;

  const history = {
    thickness: new Float64Array(times.frames),
    loading: new Float64Array(times.frames),
  };
  const [arrivals, thickness, loading] = [0, 1, 2].map(() => new Float64Array(count));
  const heard = { time: NaN, thickness: NaN, loading: NaN };

  for (const [at, station] of rotor.stations.entries()) {
    const [normal, radial, tangential] = [loads.normal, loads.radial, loads.tangential].map(
      (values) => periodic(loads.azimuths, values[at]),
    );
    // Every blade goes through the same states in every revolution.
    const states = Array.from({ length: steps }, (_, index): Emission => {
      const azimuth = (TURN * index) / steps;
      return {
        time: index * step,
        cosine: Math.cos(azimuth),
        sine: sense * Math.sin(azimuth),
        fn: -normal.at(azimuth),
        fr: -radial.at(azimuth),
        fc: sense * tangential.at(azimuth),
        dfn: -omega * normal.slopeAt(azimuth),
        dfr: -omega * radial.slopeAt(azimuth),
        dfc: sense * omega * tangential.slopeAt(azimuth),
      };
    });
    for (let blade = 0; blade < blades; blade++) {
      const lead = (((first + (blade * steps) / blades) % steps) + steps) % steps;
      for (let index = 0; index < count; index++) {
        const state = states[(lead + index) % steps];
        state.time = (first + index) * step;
        radiate(rotor, station, state, listener, heard);
        arrivals[index] = heard.time;
        thickness[index] = heard.thickness;
        loading[index] = heard.loading;
      }
      addOnto(history.thickness, times, arrivals, thickness);
      addOnto(history.loading, times, arrivals, loading);
    }
  }
  return history;
}
