import { bandCount } from '../../core/model/band-table';
import { proportionalBands } from '../../core/signal/bands';
import type { Choices } from './choices.svelte';

/** Chooses the next third octave, or octave, above or below the present band. */
export function stepBand(choices: Choices, direction: 1 | -1): void {
  const { band, grid, resolution, dataset } = choices;
  if (!grid) {
    const last = bandCount(dataset.bands) - 1;
    choices.sourceBand = Math.min(last, Math.max(0, choices.sourceBand + direction));
    return;
  }
  const bands = proportionalBands(resolution === 'octave' ? 'octave' : 'third', grid);
  if (direction < 0) bands.reverse();
  const centre = band && Math.sqrt(band.low * band.high);
  const next = bands.find(
    (candidate) => centre === null || direction * Math.log(candidate.centre / centre) > 1e-6,
  );
  if (next) choices.band = { low: next.low, high: next.high };
}
