// A panel that stands still before its listener has one delay and one set of weights for all time.
// The listener's step is the source's, so the cubic that interpolates has constant weights too.

import { addScaled, dot, scale, subtract } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { pathAcross } from '../convection';
import type { Listener } from './listener';
import type { VectorSeries } from './series';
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
    addScalar(
      listener.loading,
      taps,
      pressure,
      dot(ofLoad, wall),
      pressureRate,
      dot(ofLoadRate, wall),
    );
  } else {
    addScalar(
      listener.thickness,
      taps,
      sources.mass,
      soundSpeed * convected,
      sources.massRate,
      far,
    );
    addVector(listener.loading, taps, sources.load, ofLoad, sources.loadRate, ofLoadRate);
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

function addScalar(
  into: Float64Array,
  { first, weights }: Taps,
  values: Float64Array,
  ofValue: number,
  rates: Float64Array,
  ofRate: number,
): void {
  const w0 = weights[0],
    w1 = weights[1],
    w2 = weights[2],
    w3 = weights[3];
  let s0 = 0,
    s1 = 0,
    s2 = 0;
  for (let at = -3, from = first | 0, count = into.length | 0; at < count; at++, from++) {
    const s3 = ofValue * values[from] + ofRate * rates[from];
    if (at >= 0) into[at] += w0 * s0 + w1 * s1 + (w2 * s2 + w3 * s3);
    s0 = s1;
    s1 = s2;
    s2 = s3;
  }
}

function addVector(
  into: Float64Array,
  { first, weights }: Taps,
  [x, y, z]: VectorSeries,
  ofValue: Vector,
  [dx, dy, dz]: VectorSeries,
  ofRate: Vector,
): void {
  const w0 = weights[0],
    w1 = weights[1],
    w2 = weights[2],
    w3 = weights[3];
  const ax = ofValue[0],
    ay = ofValue[1],
    az = ofValue[2];
  const bx = ofRate[0],
    by = ofRate[1],
    bz = ofRate[2];
  let s0 = 0,
    s1 = 0,
    s2 = 0;
  for (let at = -3, from = first | 0, count = into.length | 0; at < count; at++, from++) {
    const s3 =
      ax * x[from] + ay * y[from] + az * z[from] + (bx * dx[from] + by * dy[from] + bz * dz[from]);
    if (at >= 0) into[at] += w0 * s0 + w1 * s1 + (w2 * s2 + w3 * s3);
    s0 = s1;
    s1 = s2;
    s2 = s3;
  }
}
