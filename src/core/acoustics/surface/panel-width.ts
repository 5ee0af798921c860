import { sumOf } from '../../model/numbers';
import type { Panels } from '../panels';
import type { Piece } from './gather';
import type { PanelLayout } from './lump';
import type { Shell } from './shell';

/** The share of the area whose panels are no wider than the width that is quoted. */
const SHARE = 0.95;

/** The width that few panels exceed, by area. */
export function coarseWidth(widths: Float64Array, areas: Float64Array): number {
  const wanted = SHARE * sumOf(areas);
  const sorted = widths.slice().sort();
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    let finer = 0;
    for (let at = 0; at < areas.length; at++) if (widths[at] <= sorted[middle]) finer += areas[at];
    if (finer >= wanted) high = middle;
    else low = middle + 1;
  }
  return sorted[low];
}

/** For each face, the width of the panel that it is part of: after subsampling, more than its own. */
export function panelWidths(
  { widths, span }: Shell,
  pieces: Piece[],
  layouts: PanelLayout[],
  panels: Panels[],
): Float64Array {
  const all = widths.slice();
  let first = 0;
  layouts.forEach(({ weights, offsets, onNodes, panelOf }, index) => {
    for (let face = 0; pieces[index].points.merged && face < weights.length; face++) {
      const area = panels[index].areas[panelOf[onNodes ? offsets[face] : face]];
      all[first + face] = Math.max(all[first + face], span ? area : Math.sqrt(area));
    }
    first += weights.length;
  });
  return all;
}
