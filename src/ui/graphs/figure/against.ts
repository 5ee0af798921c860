// Coherence and phase on a graph: fixed axes, the chance level, and no line across a phase's wrap.

import { chanceLevels, isPhase, PHASE_UNIT } from '../../../core/model/against';
import type { BandTable } from '../../../core/model/band-table';
import type { Axis } from '../../../viz/plots/axis';
import { curveOf } from '../../../viz/plots/curve';
import type { Curve, Line } from '../../../viz/plots/curve';
import type { Figure } from '../../../viz/plots/figure';
import type { Choices } from '../../state/choices.svelte';
import { theme } from '../../services/theme.svelte';

const PHASE_AXIS: Axis = { title: 'Phase (°)', min: -190, max: 190, log: false, tickStep: 90 };

type Place = Pick<Line, 'series' | 'edges'>;

/** `factor` turns hertz to the axis. */
export function chanceByBand(values: Float64Array, bands: BandTable, factor: number): Place {
  const { division, low, centre, high } = bands;
  const series = { x: centre.map((hertz) => factor * hertz), values, conversion: { scale: 1 } };
  if (division === 'fft') return { series };
  return { series, edges: Array.from(low, (hertz, band) => [factor * hertz, factor * high[band]]) };
}

export function chanceAlong(level: number, { min, max }: Axis): Place {
  const values = Float64Array.of(level, level);
  return { series: { x: Float64Array.of(min, max), values, conversion: { scale: 1 } } };
}

/** `chanceAt` says where the chance level of each band is drawn. Other figures are left as they are. */
export function withReference(
  figure: Figure,
  { dataset, unit }: Choices,
  chanceAt: (levels: Float64Array) => Place,
): Figure {
  const { against } = dataset;
  if (!against) return figure;
  const notes = [`against ${against.name}`, ...(figure.notes ?? [])];
  const curves = figure.curves.map((curve) => (curve.unit === PHASE_UNIT ? asPhase(curve) : curve));
  const right = curves.some((curve) => curve.onRight && curve.unit === PHASE_UNIT)
    ? PHASE_AXIS
    : figure.right;
  const levels = chanceLevels(dataset);
  if (!levels)
    return { ...figure, curves, notes, right, y: isPhase(dataset, unit) ? PHASE_AXIS : figure.y };

  const place = chanceAt(levels);
  const chance: Line = {
    ...place,
    name: 'Chance, 5%',
    colour: theme.token('--ink-soft'),
    quantity: 'chance',
    unit,
    style: place.edges ? 'steps' : 'line',
    dash: 'dash',
  };
  const y = { title: 'Coherence', min: 0, max: 1.02, log: false };
  return { ...figure, curves: [...curves, curveOf(chance, figure.x)], notes, right, y };
}

function asPhase(curve: Curve): Curve {
  return { ...curve, edges: undefined, doubtful: undefined, style: 'dots' };
}
