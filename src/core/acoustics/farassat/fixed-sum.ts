// A panel that stands still before its listener has one delay and one set of weights for all time.
// The listener's step is the source's, so the cubic that interpolates has constant weights too.

import { addScaled, AXES, dot, scale, subtract } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { pathAcross } from '../convection';
import type { Listener } from './listener';
import type { Sources } from './sources';

/** Output frame k takes `weights` of the four source frames from `first` + k. */
interface Taps {
  first: number;
  weights: [number, number, number, number];
}

/** `wall` is the area vector of a solid panel, for which `sources` holds only the pressure. */
export function addFixed(
  sources: Sources,
  centre: Vector,
  wall: Vector | null,
  listener: Listener,
): void {
  const { stream } = sources.track.motion;
  const { soundSpeed } = sources.medium;
  const separation = subtract(listener.position, centre);
  const { travel } = pathAcross(separation, stream);
  const direction = subtract(scale(separation, 1 / travel), stream);
  const towards = -dot(stream, direction);
  const doppler = 1 / (1 - towards);
  const far = (listener.sign * doppler ** 2) / (4 * Math.PI * travel);
  const convected = (far * doppler * (towards - dot(stream, stream))) / travel;

  const ofLoadRate = scale(direction, far / soundSpeed);
  const ofLoad = addScaled(scale(stream, far / travel), direction, far / travel + convected);
  const taps = tapsAt((listener.start - travel / soundSpeed) / listener.step);
  if (wall) {
    const { pressure, pressureRate } = sources;
    addTerm(
      listener.loading,
      taps,
      pressure,
      dot(ofLoad, wall),
      pressureRate,
      dot(ofLoadRate, wall),
    );
  } else {
    addTerm(listener.thickness, taps, sources.mass, soundSpeed * convected, sources.massRate, far);
    const { load, loadRate } = sources;
    for (const axis of AXES)
      addTerm(listener.loading, taps, load[axis], ofLoad[axis], loadRate[axis], ofLoadRate[axis]);
  }
}

function tapsAt(position: number): Taps {
  const frame = Math.floor(position);
  const x = position - frame;
  return {
    first: frame - 1,
    weights: [
      (-x * (x - 1) * (x - 2)) / 6,
      ((x + 1) * (x - 1) * (x - 2)) / 2,
      (-(x + 1) * x * (x - 2)) / 2,
      ((x + 1) * x * (x - 1)) / 6,
    ],
  };
}

/** Adds `a` times the values and `b` times their rates. Four frames a turn save a third of the time. */
function addTerm(
  into: Float64Array,
  { first, weights }: Taps,
  values: Float64Array,
  a: number,
  rates: Float64Array,
  b: number,
): void {
  const [w0, w1, w2, w3] = weights;
  let from = first | 0;
  let s0 = a * values[from] + b * rates[from++];
  let s1 = a * values[from] + b * rates[from++];
  let s2 = a * values[from] + b * rates[from++];
  let at = 0;
  for (const whole = (into.length - 3) | 0; at < whole; at += 4, from += 4) {
    const s3 = a * values[from] + b * rates[from];
    into[at] += w0 * s0 + w1 * s1 + (w2 * s2 + w3 * s3);
    s0 = a * values[from + 1] + b * rates[from + 1];
    into[at + 1] += w0 * s1 + w1 * s2 + (w2 * s3 + w3 * s0);
    s1 = a * values[from + 2] + b * rates[from + 2];
    into[at + 2] += w0 * s2 + w1 * s3 + (w2 * s0 + w3 * s1);
    s2 = a * values[from + 3] + b * rates[from + 3];
    into[at + 3] += w0 * s3 + w1 * s0 + (w2 * s1 + w3 * s2);
  }
  for (; at < into.length; at++, from++) {
    const s3 = a * values[from] + b * rates[from];
    into[at] += w0 * s0 + w1 * s1 + (w2 * s2 + w3 * s3);
    s0 = s1;
    s1 = s2;
    s2 = s3;
  }
}
