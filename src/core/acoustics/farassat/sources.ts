import { AXES } from '../../geometry/vector';
import type { Medium } from '../panels';
import type { Columns } from './read-columns';
import { differentiate, removeMean, sumSeries, vectorSeries } from './series';
import type { VectorSeries } from './series';
import type { Track } from './track';

/** A `SurfaceFlow` over one block of points. */
export interface FlowColumns {
  pressure: Columns;
  velocity?: Columns[];
  isMomentum?: boolean;
  density?: Columns;
}

/**
 * The source terms of one panel after another, and their rates in source time. Each includes the
 * panel's area, so that its rate includes the change of that.
 */
export class Sources {
  /** Q dS. */
  readonly mass: Float64Array;
  readonly massRate: Float64Array;
  /** L dS. */
  readonly load: VectorSeries;
  readonly loadRate: VectorSeries;
  readonly pressure: Float64Array;
  readonly pressureRate: Float64Array;
  readonly #density: Float64Array;
  readonly #fluid: VectorSeries;

  constructor(
    readonly track: Track,
    readonly medium: Medium,
  ) {
    const { frames } = track;
    [this.mass, this.massRate, this.#density] = vectorSeries(frames);
    [this.pressure, this.pressureRate] = vectorSeries(frames);
    this.load = vectorSeries(frames);
    this.loadRate = vectorSeries(frames);
    this.#fluid = vectorSeries(frames);
  }

  /** Only the fluctuating pressure, which is all that a fixed wall needs. False if any is missing. */
  readWall(flow: FlowColumns, point: number): boolean {
    flow.pressure(point, this.pressure);
    removeMean(this.pressure);
    differentiate(this.pressure, this.track.step, this.pressureRate);
    return Number.isFinite(this.pressure[0]);
  }

  /** For the panel that the track has just followed. False if any value is missing. */
  read(flow: FlowColumns, point: number, withoutMeans: boolean): boolean {
    flow.pressure(point, this.pressure);
    this.#fillSolid();
    if (flow.velocity) {
      this.#readFluid(flow.velocity, flow, point);
      this.#addThroughFlow();
    }
    const rates = [this.massRate, ...this.loadRate];
    return [this.mass, ...this.load].every((term, at) => {
      if (withoutMeans) removeMean(term);
      differentiate(term, this.track.step, rates[at]);
      return Number.isFinite(sumSeries(term));
    });
  }

  #fillSolid(): void {
    const { mass, pressure } = this;
    const { density } = this.medium;
    mass.fill(0);
    for (const axis of AXES) {
      const area = this.track.area[axis];
      const velocity = this.track.velocity[axis];
      const load = this.load[axis];
      for (let at = 0; at < mass.length; at++) {
        mass[at] += density * velocity[at] * area[at];
        load[at] = pressure[at] * area[at];
      }
    }
  }

  /** Its density, and its velocity relative to the distant air along fixed axes. */
  #readFluid(velocity: Columns[], { density, isMomentum }: FlowColumns, point: number): void {
    const { track, medium, pressure } = this;
    const { velocityFrame } = track.motion;
    const compliance = medium.soundSpeed ** -2;
    if (density) density(point, this.#density);
    else
      for (let at = 0; at < pressure.length; at++)
        this.#density[at] = medium.density + compliance * pressure[at];

    for (const axis of AXES) velocity[axis](point, this.#fluid[axis]);
    if (isMomentum)
      for (const fluid of this.#fluid)
        for (let at = 0; at < fluid.length; at++) fluid[at] /= this.#density[at];
    if (velocityFrame !== 'fixed') track.turn(this.#fluid);
    for (const axis of AXES) {
      const fluid = this.#fluid[axis];
      const carriage = track.carriage[axis];
      const stream = medium.mach[axis] * medium.soundSpeed;
      if (velocityFrame === 'relative')
        for (let at = 0; at < fluid.length; at++) fluid[at] += carriage[at];
      else for (let at = 0; at < fluid.length; at++) fluid[at] -= stream;
    }
  }

  #addThroughFlow(): void {
    const { mass } = this;
    const density = this.#density;
    const [ux, uy, uz] = this.#fluid;
    const [vx, vy, vz] = this.track.velocity;
    const [ax, ay, az] = this.track.area;
    const [lx, ly, lz] = this.load;
    for (let at = 0; at < mass.length; at++) {
      const flux =
        density[at] *
        ((ux[at] - vx[at]) * ax[at] + (uy[at] - vy[at]) * ay[at] + (uz[at] - vz[at]) * az[at]);
      mass[at] += flux;
      lx[at] += flux * ux[at];
      ly[at] += flux * uy[at];
      lz[at] += flux * uz[at];
    }
  }
}
