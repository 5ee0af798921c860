import { subtract, vectorAt } from '../../geometry/vector';
import { thinnedTo } from '../../model/lists';
import { pathAcross } from '../convection';
import type { Medium, Panels, Station } from '../panels';

/** The time that sound takes from the panels to the observers, in seconds. */
export interface Delays {
  least: number;
  most: number;
  /** The median over observers of the middle of each one's range. */
  typical: number;
}

/** Of a larger number, an even sample gives the range to about a panel. */
const MOST_PANELS = 4000;
const MOST_STATIONS = 100;

export function delaysOf(surfaces: Panels[], stations: Station[], medium: Medium): Delays {
  const centres = surfaces.flatMap((panels) =>
    thinnedTo(
      [...panels.areas.keys()].filter((panel) => panels.areas[panel] !== 0),
      MOST_PANELS,
    ).map((panel) => vectorAt(panels.centres, panel)),
  );
  const ranges = thinnedTo(stations, MOST_STATIONS).map(({ position }) => {
    const times = centres.map(
      (centre) => pathAcross(subtract(position, centre), medium.mach).travel / medium.soundSpeed,
    );
    return [Math.min(...times), Math.max(...times)];
  });
  const middles = ranges.map(([least, most]) => (least + most) / 2).sort((a, b) => a - b);
  return {
    least: Math.min(...ranges.flat()),
    most: Math.max(...ranges.flat()),
    typical: middles[(middles.length - 1) >> 1],
  };
}
