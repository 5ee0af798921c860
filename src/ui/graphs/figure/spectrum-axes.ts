import { octaveCentres } from '../../../core/signal/bands';
import type { Axis } from '../../../viz/plots/axis';
import { extent } from '../../../viz/plots/curve';
import type { Curve } from '../../../viz/plots/curve';
import { depthOf } from './value-axis';

/** In pixels. */
const LABEL_ROOM = 34;
const TICK_ROOM = 32;

/** Bands are known by their nominal centres, so those are the ticks. `width` is in pixels. */
export function withBandTicks(axis: Axis, width: number): Axis {
  if (!axis.log) return axis;
  const stride = Math.ceil((Math.log2(axis.max / axis.min) * TICK_ROOM) / Math.max(1, width));
  const ticks = octaveCentres({ low: axis.min, high: axis.max }, Math.max(1, stride));
  return ticks.length >= 3 ? { ...axis, ticks } : axis;
}

/** An axis in steps of 5 dB, with room above the curves for the peaks' labels. `height` is in pixels. */
export function levelAxis(curves: Curve[], title: string, height: number): Axis {
  const { min, max } = extent(curves) ?? { min: 0, max: 100 };
  const bottom = Math.max(min, max - depthOf(title));
  const headroom = Math.max(5, (max - bottom) * labelShare(height));
  return {
    title,
    min: 5 * Math.floor((bottom - 2) / 5),
    max: 5 * Math.ceil((max + headroom) / 5),
    log: false,
  };
}

/** The room that the peaks' labels need, as a share of the curves' own height. */
export function labelShare(height: number): number {
  return LABEL_ROOM / Math.max(LABEL_ROOM, height - LABEL_ROOM);
}
