import { bandCount, bandName } from '../../core/model/band-table';
import { formatNumber } from '../../core/model/format-number';
import { proportionalBands } from '../../core/signal/bands';
import type { Choices } from '../state/choices.svelte';
import type { Variant } from '../state/field.svelte';

export interface GridBand extends Variant {
  label: string;
}

/** Up to `count` neighbouring bands, around the chosen one; none where the view has no bands. */
export function gridBands(choices: Choices, count: number): GridBand[] {
  const { dataset, grid, band, view, resolution, sourceBand } = choices;
  const around = (chosen: number, total: number): number[] => {
    const first = Math.max(0, Math.min(total - count, chosen - ((count - 1) >> 1)));
    return Array.from({ length: Math.min(count, total) }, (_, index) => first + index);
  };

  const { bands: table } = dataset;
  if (view === 'raw') {
    if (!table) return [];
    return around(sourceBand, bandCount(table)).map((index) => ({
      sourceBand: index,
      label: bandName(table, index, dataset.scales?.time),
    }));
  }
  if (!grid) return [];
  const bands = proportionalBands(resolution === 'third' ? 'third' : 'octave', grid);
  const middle = band ? Math.sqrt(band.low * band.high) : 0;
  return around(
    bands.findLastIndex(({ low }) => low <= middle),
    bands.length,
  ).map((index) => {
    const { low, high, nominal } = bands[index];
    return { band: { low, high }, label: `${formatNumber(nominal)} Hz` };
  });
}
