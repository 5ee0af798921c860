// The FW-H source terms of a block of panels, transformed.

import { AXES } from '../../geometry/vector';
import type { TaskContext } from '../../jobs/context';
import { taper } from '../../signal/taper';
import { makeWindow } from '../../signal/windows';
import type { WindowName } from '../../signal/windows';
import { rowCount } from '../../store/matrix';
import { readBlock, restoreOffsets } from '../../store/read-matrix';
import type { Medium, Panels } from '../panels';
import type { Scaled, SurfaceFlow } from '../surface-flow';

/** One block of a surface's points, and how its record is to be transformed. */
export interface PanelBlock {
  flow: SurfaceFlow;
  block: number;
  /** Of this block alone: all, or some if its points have several each. */
  panels: Panels;
  medium: Medium;
  dimensions: 2 | 3;
  window: WindowName;
  /** In seconds. */
  step: number;
}

/**
 * Unnormalised transforms: for each panel in turn, the real and imaginary part of each bin from 0.
 * A solid surface has one term, its pressure. A permeable one has the mass flux Q and then x, y and
 * z of the momentum flux F.
 */
export interface SourceSpectra {
  /** Those below the Nyquist frequency, at which a phase has no meaning. */
  bins: number;
  terms: Float64Array[];
}

/** The point whose values a panel has, counted within the block. */
export function columnOf({ flow, block, panels }: PanelBlock, panel: number): number {
  return panels.owners ? panels.owners[panel] - block * flow.pressure.matrix.blockWidth : panel;
}

export function binsBelowNyquist(frames: number): number {
  return Math.ceil(frames / 2);
}

export async function sourceSpectra(
  request: PanelBlock,
  { storage, kernel }: TaskContext,
): Promise<SourceSpectra> {
  const { flow, block, panels } = request;
  const frames = rowCount(flow.pressure.matrix);
  const width = panels.areas.length;

  async function read({ matrix, scale, offset }: Scaled): Promise<Float64Array> {
    const stored = await readBlock(storage, matrix, block, { start: 0, end: frames }, Float64Array);
    const values = restoreOffsets(stored);
    for (let at = 0; at < values.length; at++) values[at] = scale * values[at] + offset;
    if (!panels.owners) return values;
    return new Float64Array(frames * width).map(
      (_, at) => values[Math.floor(at / width) * stored.width + columnOf(request, at % width)],
    );
  }
  const pressure = await read(flow.pressure);
  const velocity = flow.velocity && (await Promise.all(flow.velocity.map(read)));
  const density = flow.density && (await read(flow.density));
  if (velocity && density && flow.isMomentum)
    for (const part of velocity) for (let at = 0; at < part.length; at++) part[at] /= density[at];
  const terms = velocity ? fluxes(request, pressure, velocity, density) : [pressure];

  const bins = binsBelowNyquist(frames);
  const window = powerWindow(request.window, frames);
  return {
    bins,
    terms: terms.map((term) => {
      const { real, imaginary } = kernel.forward(taper(term, window), width);
      return byPanel(real, imaginary, width, bins);
    }),
  };
}

/**
 * Q = ρ u·n and F = p′ n + ρ (u - 2U)(u·n), written over the inputs. Their constant terms are left
 * out, since the means are removed.
 */
function fluxes(
  { panels: { normals, areas }, medium }: PanelBlock,
  pressure: Float64Array,
  velocity: Float64Array[],
  density?: Float64Array,
): Float64Array[] {
  const { soundSpeed, mach } = medium;
  const [u, v, w] = velocity;
  const [streamX, streamY, streamZ] = AXES.map((axis) => 2 * mach[axis] * soundSpeed);
  for (let at = 0; at < pressure.length;) {
    for (let normal = 0; normal < 3 * areas.length; normal += 3, at++) {
      const p = pressure[at];
      const rho = density ? density[at] : medium.density + p / soundSpeed ** 2;
      const mass =
        rho * (u[at] * normals[normal] + v[at] * normals[normal + 1] + w[at] * normals[normal + 2]);
      pressure[at] = mass;
      u[at] = p * normals[normal] + mass * (u[at] - streamX);
      v[at] = p * normals[normal + 1] + mass * (v[at] - streamY);
      w[at] = p * normals[normal + 2] + mass * (w[at] - streamZ);
    }
  }
  return [pressure, u, v, w];
}

/** Scaled to a mean square of 1, so that it keeps a signal's power. */
function powerWindow(name: WindowName, frames: number): Float64Array {
  const window = makeWindow(name, frames);
  const rms = Math.sqrt(window.reduce((sum, weight) => sum + weight ** 2, 0) / frames);
  return window.map((weight) => weight / rms);
}

function byPanel(
  real: Float64Array,
  imaginary: Float64Array,
  width: number,
  bins: number,
): Float64Array {
  const joined = new Float64Array(2 * bins * width);
  for (let point = 0, to = 0; point < width; point++) {
    for (let at = point; at < bins * width; at += width) {
      joined[to++] = real[at];
      joined[to++] = imaginary[at];
    }
  }
  return joined;
}
