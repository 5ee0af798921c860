import { bandCount } from '../../../../core/model/band-table';
import type { BandTable } from '../../../../core/model/band-table';
import { eigenvaluesOf, powerAt } from '../../../../core/model/decomposition';
import type { Decomposition } from '../../../../core/model/decomposition';
import { levelUnit } from '../../../../core/model/derived-units';
import { levelReference } from '../../../../core/signal/level';
import type { Axis } from '../../../../viz/plots/axis';
import { extent } from '../../../../viz/plots/curve';
import type { Curve, Line } from '../../../../viz/plots/curve';
import { binBasis } from '../../figure/spectrum';

/** Legible on both panels. Later ranks are faint, unless one is chosen. */
const COLOURS = ['#e8590c', '#2f80ed', '#1fa968', '#c256d6', '#c79a00', '#17a8b8', '#e5487c'];
const FAINT = '#7d8896';
/** Of a table of eigenvalues, which keeps no modes. */
const NAMED_RANKS = 3;
/** In dB. What lies further below the top is rounding. */
const DEEPEST = 120;

export function rankColour(rank: number): string {
  return COLOURS[Math.min(rank, COLOURS.length - 1)];
}

/** The sum, and then a line for each rank, in dB. `factor` turns hertz to the axis. */
export function eigenvalueLines(
  decomposition: Decomposition,
  bands: BandTable,
  { factor, chosen, ink }: { factor: number; chosen: number | undefined; ink: string },
): Line[] {
  const { quantities, unit, ranks, kept } = decomposition;
  const reference = levelReference(unit);
  const spacing = 2 * (bands.high[0] - bands.centre[0]);
  const x = { start: factor * bands.centre[0], step: factor * spacing };
  const line = (values: Float64Array): Omit<Line, 'name' | 'colour' | 'style'> => ({
    quantity: quantities.join(', '),
    unit: levelUnit(unit, reference),
    basis: binBasis(spacing),
    series: { x, values, conversion: { scale: reference ** -2, logFactor: 10 } },
  });
  const sums = new Float64Array(bandCount(bands)).map((_, band) => powerAt(decomposition, band));
  const named = Math.min(kept || NAMED_RANKS, COLOURS.length - 1);
  return [
    { ...line(sums), name: 'Sum', colour: ink, style: 'line', dash: 'dot' },
    ...Array.from({ length: ranks }, (_, rank): Line => {
      const about = { ...line(eigenvaluesOf(decomposition, rank)), name: `Mode ${rank + 1}` };
      if (rank >= named && rank !== chosen)
        return { ...about, colour: FAINT, style: 'faint', unlisted: true };
      return { ...about, colour: rankColour(rank), style: rank === chosen ? 'bold' : 'line' };
    }),
  ];
}

/** In steps of 5 dB, down to the named lines: the faint ones may run off its foot. */
export function eigenvalueAxis(curves: Curve[]): Axis {
  const { min, max } = extent(curves.filter(({ unlisted }) => !unlisted)) ?? { min: 0, max: 100 };
  return {
    title: curves[0].unit,
    min: 5 * Math.floor((Math.max(min, max - DEEPEST) - 2) / 5),
    max: 5 * Math.ceil((max + 2) / 5),
    log: false,
  };
}
