// Farassat's formulation 1A for an element that is compact in chord, in the frame of the still air.

import { dot } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import type { Rotor, Station } from './model';

/** At `position` at time 0. */
export interface Listener {
  position: Vector;
  velocity: Vector;
}

/** An element at one source time. Forces act on the fluid, and are for a unit of span. */
export interface Emission {
  time: number;
  /** Of its angle from +y, right-handed about the shaft. */
  cosine: number;
  sine: number;
  /** Axial, radial and circumferential, then the rate of change of each. */
  fn: number;
  fr: number;
  fc: number;
  dfn: number;
  dfr: number;
  dfc: number;
}

interface Arrival {
  time: number;
  thickness: number;
  loading: number;
}

/** How far sound goes to meet a listener who is at `offset` from the source when it sets out. */
export function pathLength(offset: Vector, mach: Vector): number {
  const along = dot(mach, offset);
  const squeeze = 1 - dot(mach, mach);
  return (along + Math.sqrt(along ** 2 + squeeze * dot(offset, offset))) / squeeze;
}

/** Fills `heard`. This runs millions of times, so its vectors are spelled out. */
export function radiate(
  rotor: Rotor,
  { radius, area, span }: Station,
  { time, cosine, sine, fn, fr, fc, dfn, dfr, dfc }: Emission,
  { position, velocity }: Listener,
  heard: Arrival,
): void {
  const { flightSpeed, soundSpeed: c } = rotor;
  const omega = rotor.sense * rotor.omega;
  const dx = position[0] + (velocity[0] - flightSpeed) * time;
  const dy = position[1] + velocity[1] * time - radius * cosine;
  const dz = position[2] + velocity[2] * time - radius * sine;
  const along = (velocity[0] * dx + velocity[1] * dy + velocity[2] * dz) / c;
  const squeeze = 1 - dot(velocity, velocity) / (c * c);
  const r = (along + Math.sqrt(along * along + squeeze * (dx * dx + dy * dy + dz * dz))) / squeeze;
  const delay = r / c;

  // The direction of radiation, in the element's axial, radial and circumferential axes.
  const y = dy + velocity[1] * delay;
  const z = dz + velocity[2] * delay;
  const en = (dx + velocity[0] * delay) / r;
  const er = (y * cosine + z * sine) / r;
  const ec = (z * cosine - y * sine) / r;

  const turning = omega * radius;
  const speedSquared = flightSpeed * flightSpeed + turning * turning;
  const approach = flightSpeed * en + turning * ec;
  const acceleration = -omega * turning * er;
  const jerk = -omega * omega * turning * ec;
  const q = 1 - approach / c;

  const force = fn * en + fr * er + fc * ec;
  const forceRate = dfn * en + (dfr - omega * fc) * er + (dfc + omega * fr) * ec;
  const work = (fn * flightSpeed + fc * turning) / c;
  const k = (r * acceleration - speedSquared) / c + approach;
  const loading = (forceRate * r) / c + force - work + (force * k) / (c * q);

  // The second derivative of 1/(r q) in the time at a fixed point.
  const h = speedSquared - r * acceleration;
  const s0 = r * q;
  const s1 = h / c - approach;
  const s2 = (h - approach * approach) / r - (r * jerk) / c;
  const curvature = (3 * r * s1 * s1 - s0 * (r * s2 - approach * s1)) / (s0 * s0 * q);

  const spread = span / (4 * Math.PI * s0 * s0);
  heard.time = time + delay;
  heard.thickness = rotor.density * area * curvature * spread;
  heard.loading = loading * spread;
}
