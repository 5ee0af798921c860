import { convert } from '../../../core/explore/series';
import type { Cells, Conversion, HeatValues } from '../../../core/explore/series';
import type { ColourScale } from '../../../viz/colour-scale';
import type { Axis } from '../../../viz/plots/axis';
import type { Figure } from '../../../viz/plots/figure';
import { mergesCells } from '../../../viz/plots/heat';
import type { Zoom } from '../plot/zoom.svelte';
import type { Slot } from '../slot.svelte';

/** In dB. More than this and the loud places, which are the point, all look alike. */
const WIDEST_LEVEL_RANGE = 60;

export interface Colouring {
  conversion: Conversion;
  title: string;
  /** How many dB a step of one in the converted values stands for; undefined if they are linear. */
  decibels?: number;
  /** In place of one that follows the values. */
  scale?: ColourScale;
}

/** A heat map with frequency upwards. */
export function heatFigure(
  slot: Slot,
  zoom: Zoom,
  xTitle: string,
  cells: HeatValues,
  colouring: Colouring,
  log = slot.logFrequency.on,
): Figure {
  const { conversion, title } = colouring;
  const x = zoom.of(axisOver(cells.columns, xTitle, false));
  const y = axisOver(cells.rows, slot.frequencyTitle, log);
  return {
    curves: [],
    x,
    y,
    // Noise looks a few dB louder there, which could be taken for a slope.
    notes: mergesCells(cells, x, y) ? ['crowded cells show their highest'] : [],
    heat: { cells, conversion, title, scale: colouring.scale ?? scaleOf(cells, colouring) },
  };
}

function axisOver({ edges }: Cells, title: string, log: boolean): Axis {
  const min = log && edges[0] <= 0 ? edges[1] / 2 : edges[0];
  return { title, min, max: edges[edges.length - 1], log };
}

export function scaleOf(cells: HeatValues, { conversion, decibels }: Colouring): ColourScale {
  const [min, max] = [cells.min, cells.max].map((value) => convert(value, conversion));
  if (decibels) {
    const top = Math.ceil(max * decibels) || 0;
    const deepest = top - WIDEST_LEVEL_RANGE;
    const bottom = min * decibels > deepest ? Math.floor(min * decibels) : deepest;
    return { map: 'level', min: Math.min(bottom, top - 2) / decibels, max: top / decibels };
  }
  const limit = Math.max(-min, max);
  return min < 0 && max > 0
    ? { map: 'signed', min: -limit, max: limit }
    : { map: 'level', min, max };
}
