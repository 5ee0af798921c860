import { subtract, vectorAt } from '../../geometry/vector';
import type { TaskContext } from '../../jobs/context';
import { clamp } from '../../model/numbers';
import { pathAcross } from '../convection';
import type { Medium, Panels, Station } from '../panels';
import { carried, topSpeed } from './motion';
import type { Motion } from './motion';
import { marginOf } from './series';
import { panelsAt } from './shape-task';
import type { Moving } from './shape-task';
import type { Arrivals } from './window';

export interface ArrivalsRequest {
  surfaces: { panels: Panels; moving?: Moving }[];
  stations: Station[];
  observers: number;
  motion: Motion;
  medium: Medium;
  source: { frames: number; step: number };
}

/** `mach` is the highest that the stream and the stated motion give to any panel. */
export async function findArrivals(
  request: ArrivalsRequest,
  { storage }: TaskContext,
): Promise<Arrivals & { mach: number }> {
  const { surfaces, stations, observers, motion, medium, source } = request;
  const first = new Float64Array(observers).fill(-Infinity);
  const last = new Float64Array(observers).fill(Infinity);
  let speed = 0;

  for (const { panels, moving } of surfaces) {
    // The cubic needs one more frame beyond the derivatives.
    const margin = marginOf(!!moving) + 1;
    const ends = [
      { frame: margin, times: first, pick: Math.max },
      { frame: source.frames - 1 - margin, times: last, pick: Math.min },
    ];
    for (const { frame, times, pick } of ends) {
      const stored = clamp(frame, 0, source.frames - 1);
      const { centres } = moving ? await panelsAt(storage, moving, stored) : panels;
      const elapsed = frame * source.step;
      for (let panel = 0; panel < panels.areas.length; panel++) {
        if (!(panels.areas[panel] > 0)) continue;
        const centre = carried(motion, vectorAt(centres, panel), elapsed);
        speed = Math.max(speed, topSpeed(motion, vectorAt(centres, panel)));
        for (const { observer, position } of stations) {
          const { travel } = pathAcross(subtract(position, centre), motion.stream);
          times[observer] = pick(times[observer], elapsed + travel / medium.soundSpeed);
        }
      }
    }
  }
  return { first, last, mach: speed / medium.soundSpeed };
}
