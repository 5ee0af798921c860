// How a stored wavenumber spectrum is read for its maps.

import { bandName } from '../../../core/model/band-table';
import type { BandTable } from '../../../core/model/band-table';
import { isLevelUnit, levelUnit } from '../../../core/model/derived-units';
import type { Waves } from '../../../core/model/waves';
import type { FrequencyRange } from '../../../core/signal/bands';
import { levelReference } from '../../../core/signal/level';
import type { Span } from '../../../core/store/matrix';
import { rangeLabel } from '../../state/band-label';
import type { Choices } from '../../state/choices.svelte';
import type { Colouring } from './heat-figure';

export const isPerHertz = ({ unit }: Choices): boolean => unit.includes('/Hz');

/** Always as a level. `bands` is how many were totalled, over which a density must be averaged. */
export function waveColouring(choices: Choices, waves: Waves, bands = 1): Colouring {
  const share = isPerHertz(choices) ? 1 / bands : 1;
  if (isLevelUnit(choices.unit))
    return { conversion: { scale: share, logFactor: 10 }, title: choices.unit, decibels: 1 };
  const reference = levelReference(waves.unit);
  const title = levelUnit(waves.unit, reference, isPerHertz(choices) ? 'dB/Hz' : 'dB');
  return { conversion: { scale: share / reference ** 2, logFactor: 10 }, title, decibels: 1 };
}

/** The result's bands that are centred in a range. */
export function bandsWithin({ centre }: BandTable, { low, high }: FrequencyRange): Span | null {
  const inside = (hertz: number): boolean => hertz >= low && hertz < high;
  const start = centre.findIndex(inside);
  return start < 0 ? null : { start, end: centre.findLastIndex(inside) + 1 };
}

/** The chosen range while the result's own chosen band lies in it, and otherwise that band alone. */
export function chosenBands(
  { band, sourceBand }: Choices,
  bands: BandTable,
): Span & FrequencyRange & { name: string } {
  const within = band && bandsWithin(bands, band);
  const isRange = within && sourceBand >= within.start && sourceBand < within.end;
  const { start, end } = isRange ? within : { start: sourceBand, end: sourceBand + 1 };
  const range = { low: bands.low[start], high: bands.high[end - 1] };
  return {
    start,
    end,
    ...range,
    name: end - start > 1 ? rangeLabel(range) : bandName(bands, start),
  };
}
