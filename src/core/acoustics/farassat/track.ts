import { AXES, scale } from '../../geometry/vector';
import type { Vector } from '../../geometry/vector';
import { isStill } from './motion';
import type { Motion } from './motion';
import type { Columns } from './read-columns';
import { differentiate, vectorSeries } from './series';
import type { VectorSeries } from './series';

/** The course of one panel after another. The stated motion is exact; stored motion is differenced. */
export class Track {
  readonly position: VectorSeries;
  /** Through the air. */
  readonly velocity: VectorSeries;
  readonly acceleration: VectorSeries;
  /** The normal times the area. */
  readonly area: VectorSeries;
  /** The part of `velocity` that is due to the stream and the stated motion. */
  readonly carriage: VectorSeries;
  readonly #cos: Float64Array;
  readonly #sin: Float64Array;

  constructor(
    readonly motion: Motion,
    readonly frames: number,
    readonly step: number,
  ) {
    this.position = vectorSeries(frames);
    this.velocity = vectorSeries(frames);
    this.acceleration = vectorSeries(frames);
    this.area = vectorSeries(frames);
    this.carriage = vectorSeries(frames);
    const angles = new Float64Array(frames).map((_, frame) => motion.spin * frame * step);
    this.#cos = angles.map(Math.cos);
    this.#sin = angles.map(Math.sin);
  }

  followRigid(centre: Vector, area: Vector): void {
    const still = isStill(this.motion);
    for (const axis of AXES) {
      this.position[axis].fill(centre[axis]);
      this.area[axis].fill(area[axis]);
      this.velocity[axis].fill(still ? this.motion.flight[axis] : 0);
      this.acceleration[axis].fill(0);
      if (still) this.carriage[axis].fill(this.motion.flight[axis]);
    }
    if (!still) this.#carry();
  }

  /** `shape` has x, y and z of the centre, and then of the area. */
  followStored(shape: Columns[], point: number): void {
    for (const axis of AXES) {
      shape[axis](point, this.position[axis]);
      shape[3 + axis](point, this.area[axis]);
      differentiate(this.position[axis], this.step, this.velocity[axis].fill(0));
      differentiate(this.velocity[axis], this.step, this.acceleration[axis].fill(0));
    }
    this.#carry();
  }

  /** From components along the surface's own axes to those along fixed ones. */
  turn([x, y, z]: VectorSeries): void {
    if (this.motion.spin === 0) return;
    const [ax, ay, az] = this.motion.axis;
    for (let at = 0; at < this.frames; at++) {
      const sx = ay * z[at] - az * y[at];
      const sy = az * x[at] - ax * z[at];
      const sz = ax * y[at] - ay * x[at];
      const sin = this.#sin[at];
      const versine = 1 - this.#cos[at];
      x[at] += sin * sx + versine * (ay * sz - az * sy);
      y[at] += sin * sy + versine * (az * sx - ax * sz);
      z[at] += sin * sz + versine * (ax * sy - ay * sx);
    }
  }

  /** Adds the stated motion to the stored one. */
  #carry(): void {
    const { position, velocity, acceleration, carriage, frames, step } = this;
    const { spin, centre, drift, flight } = this.motion;
    const omega = scale(this.motion.axis, spin);
    for (const axis of AXES) for (let at = 0; at < frames; at++) position[axis][at] -= centre[axis];
    for (const series of [position, velocity, acceleration, this.area]) this.turn(series);

    for (const series of carriage) series.fill(0);
    addCross(carriage, omega, position);
    // The centripetal acceleration, and that of Coriolis.
    addCross(acceleration, omega, carriage);
    addCross(acceleration, scale(omega, 2), velocity);
    for (const axis of AXES) {
      for (let at = 0; at < frames; at++) {
        carriage[axis][at] += flight[axis];
        velocity[axis][at] += carriage[axis][at];
        position[axis][at] += centre[axis] + drift[axis] * at * step;
      }
    }
  }
}

function addCross(into: VectorSeries, [ax, ay, az]: Vector, [x, y, z]: VectorSeries): void {
  for (let at = 0; at < x.length; at++) {
    into[0][at] += ay * z[at] - az * y[at];
    into[1][at] += az * x[at] - ax * z[at];
    into[2][at] += ax * y[at] - ay * x[at];
  }
}
