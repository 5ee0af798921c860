// Point sources in a uniform stream, from derivatives of the convected Green's function g.

import { AXES, dot, subtract } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { pathAcross } from '../convection';
import { hankel } from '../hankel';
import type { Medium } from '../panels';
import { plus, times, turn } from './complex';
import type { Complex } from './complex';

/** The axes along which each differentiates g to give its potential. */
const DERIVATIVES = { monopole: [], dipole: [1], quadrupole: [0, 1] };

export interface PointSource {
  pole: keyof typeof DERIVATIVES;
  /** The potential is minus this times a derivative of g. For a monopole it is the volume flow. */
  strength: number;
  /** In Hz. */
  tone: number;
  position: Vector;
  /** In 2D it is a line along z. */
  dimensions: 2 | 3;
  medium: Medium;
}

/** Complex amplitudes in Pa and m/s. A signal is the real part of one times exp(i ω t). */
interface Disturbance {
  pressure: Complex;
  velocity: Complex[];
}

export function disturbanceAt(source: PointSource, position: Vector): Disturbance {
  const { density, mach, soundSpeed } = source.medium;
  const green = greenDerivatives(source, position);
  const potential = (...further: number[]): Complex =>
    times(-source.strength, green([...DERIVATIVES[source.pole], ...further]));
  const velocity = AXES.map((axis): Complex =>
    axis < source.dimensions ? potential(axis) : [0, 0],
  );
  const convected = AXES.map((axis) => times(velocity[axis], mach[axis] * soundSpeed));
  const rate = times([0, 2 * Math.PI * source.tone], potential());
  return { pressure: times(-density, plus(rate, ...convected)), velocity };
}

/** The signal at `time`, in seconds. */
export function instant(amplitude: Complex, tone: number, time: number): number {
  const phase = 2 * Math.PI * tone * time;
  return amplitude[0] * Math.cos(phase) - amplitude[1] * Math.sin(phase);
}

/** g is exp(i a M·d) h(S). Gives its derivative along any list of up to three axes. */
function greenDerivatives(source: PointSource, position: Vector): (axes: number[]) => Complex {
  const { mach, soundSpeed } = source.medium;
  const separation = subtract(position, source.position);
  if (source.dimensions === 2) separation[2] = 0;
  const { beta2, spread, slope } = pathAcross(separation, mach);
  const a = (2 * Math.PI * source.tone) / soundSpeed / beta2;

  // Each is the last one's derivative in S, divided by S.
  const radial = firstRadial(source.dimensions, a, spread, beta2);
  for (const order of [0, 1]) {
    const raised = times(source.dimensions + 2 * order, radial[order + 1]);
    radial.push(times(-1 / spread ** 2, plus(raised, times(a * a, radial[order]))));
  }

  // By the product rule, each axis falls on the exponential, on h, or on an earlier slope.
  function expand([axis, ...rest]: number[], order: number, slopes: number[]): Complex {
    if (axis === undefined) return times(radial[order], ...slopes.map((one) => slope[one]));
    const onSlopes = slopes.map((one, at) =>
      times(
        mach[axis] * mach[one] + (axis === one ? beta2 : 0),
        expand(rest, order, slopes.toSpliced(at, 1)),
      ),
    );
    return plus(
      times([0, a * mach[axis]], expand(rest, order, slopes)),
      expand(rest, order + 1, [...slopes, axis]),
      ...onSlopes,
    );
  }
  const carrier = turn(a * dot(mach, separation));
  return (axes) => times(carrier, expand(axes, 0, []));
}

function firstRadial(dimensions: 2 | 3, a: number, spread: number, beta2: number): Complex[] {
  if (dimensions === 3) {
    const first = times(turn(-a * spread), 1 / (4 * Math.PI * spread));
    return [first, times(first, [1, a * spread], -1 / spread ** 2)];
  }
  const values = new Float64Array(4);
  hankel(a * spread, values);
  const factor: Complex = [0, -0.25 / Math.sqrt(beta2)];
  return [
    times(factor, [values[0], values[1]]),
    times(factor, [values[2], values[3]], -a / spread),
  ];
}
