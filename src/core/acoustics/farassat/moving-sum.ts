// Marches in source time: each frame's sound and its arrival time need no search for a root.

import { dot } from '../../geometry/vector';
import type { Listener } from './listener';
import { vectorSeries } from './series';
import type { Sources } from './sources';

export class MovingSum {
  readonly #arrivals: Float64Array;
  readonly #thickness: Float64Array;
  readonly #loading: Float64Array;

  /** `margin` frames at either end have no sources. */
  constructor(
    readonly sources: Sources,
    readonly margin: number,
  ) {
    [this.#arrivals, this.#thickness, this.#loading] = vectorSeries(sources.track.frames);
  }

  /** The highest Mach number of the panel that the track has just followed. */
  topMach(): number {
    const [x, y, z] = this.sources.track.velocity;
    let most = 0;
    for (let at = this.margin; at < x.length - this.margin; at++)
      most = Math.max(most, x[at] * x[at] + y[at] * y[at] + z[at] * z[at]);
    return Math.sqrt(most) / this.sources.medium.soundSpeed;
  }

  /** Adds that panel's sound, and returns the square of its least distance from the listener. */
  add(listener: Listener): number {
    const nearest = this.#emit(listener);
    this.#receive(listener);
    return nearest;
  }

  #emit({ position, sign }: Listener): number {
    const { track, mass, massRate, medium } = this.sources;
    const { frames, step } = track;
    const [x, y, z] = track.position;
    const [vx, vy, vz] = track.velocity;
    const [ax, ay, az] = track.acceleration;
    const [lx, ly, lz] = this.sources.load;
    const [rx, ry, rz] = this.sources.loadRate;
    const [ox, oy, oz] = position;
    const [sx, sy, sz] = track.motion.stream;
    const beta2 = 1 - dot(track.motion.stream, track.motion.stream);
    const [stretch, slowness, factor] = [1 / beta2, 1 / medium.soundSpeed, sign / (4 * Math.PI)];
    const [arrivals, thickness, loading] = [this.#arrivals, this.#thickness, this.#loading];
    let nearest = Infinity;

    for (let at = this.margin, end = frames - this.margin; at < end; at++) {
      const dx = ox - x[at],
        dy = oy - y[at],
        dz = oz - z[at];
      const squared = dx * dx + dy * dy + dz * dz;
      const along = sx * dx + sy * dy + sz * dz;
      const travel = (Math.sqrt(along * along + beta2 * squared) - along) * stretch;
      const inverse = 1 / travel;
      const ex = dx * inverse - sx,
        ey = dy * inverse - sy,
        ez = dz * inverse - sz;

      const towards = (vx[at] * ex + vy[at] * ey + vz[at] * ez) * slowness;
      const mach2 = (vx[at] * vx[at] + vy[at] * vy[at] + vz[at] * vz[at]) * slowness * slowness;
      const doppler = 1 / (1 - towards);
      const far = factor * inverse * doppler * doppler;
      // K / (r (1 - Mr)), which is the rate at which the panel's amplitude grows.
      const growth =
        doppler *
        ((ax[at] * ex + ay[at] * ey + az[at] * ez) * slowness +
          (towards - mach2) * inverse * medium.soundSpeed);
      const load = lx[at] * ex + ly[at] * ey + lz[at] * ez;
      const loadRate = rx[at] * ex + ry[at] * ey + rz[at] * ez;
      const work = (lx[at] * vx[at] + ly[at] * vy[at] + lz[at] * vz[at]) * slowness;

      arrivals[at] = at * step + travel * slowness;
      thickness[at] = far * (massRate[at] + mass[at] * growth);
      loading[at] = far * ((loadRate + load * growth) * slowness + (load - work) * inverse);
      if (squared < nearest) nearest = squared;
    }
    return nearest;
  }

  /** Lagrange's cubic through the two arrivals on either side of each output time. */
  #receive(listener: Listener): void {
    const [arrivals, thickness, loading] = [this.#arrivals, this.#thickness, this.#loading];
    const { start, step } = listener;
    const last = arrivals.length - this.margin - 3;
    for (let out = 0, at = this.margin + 1; out < listener.loading.length; out++) {
      const time = start + out * step;
      while (at < last && arrivals[at + 1] <= time) at++;
      const a = time - arrivals[at - 1],
        b = time - arrivals[at],
        c = time - arrivals[at + 1],
        d = time - arrivals[at + 2];
      const w0 = (b * c * d) / ((b - a) * (c - a) * (d - a));
      const w1 = (a * c * d) / ((a - b) * (c - b) * (d - b));
      const w3 = (a * b * c) / ((a - d) * (b - d) * (c - d));
      const w2 = 1 - w0 - w1 - w3;
      listener.thickness[out] +=
        w0 * thickness[at - 1] +
        w1 * thickness[at] +
        w2 * thickness[at + 1] +
        w3 * thickness[at + 2];
      listener.loading[out] +=
        w0 * loading[at - 1] + w1 * loading[at] + w2 * loading[at + 1] + w3 * loading[at + 2];
    }
  }
}
