// Finds a band of one dataset in another, so that a scene shows the same frequencies throughout.

import type { BandTable } from '../../core/model/band-table';
import { binsIn } from '../../core/signal/bands';
import type { FrequencyRange } from '../../core/signal/bands';
import { spanLength } from '../../core/store/matrix';
import type { Choices } from '../state/choices.svelte';
import type { Variant } from '../state/field.svelte';

/** As a share of a band's width: enough for edges that were rounded when they were typed. */
const TOLERANCE = 0.05;

function rangeAt({ low, high }: BandTable, band: number): FrequencyRange {
  return { low: low[band], high: high[band] };
}

/** The frequencies on show, in one panel of a grid or else in all; null for all frequencies. */
export function shownRange(choices: Choices, variant: Variant = {}): FrequencyRange | null {
  const { bands } = choices.dataset;
  const band = variant.band ?? choices.band;
  if (!bands || (band && choices.view !== 'raw')) return band;
  return rangeAt(bands, variant.sourceBand ?? choices.sourceBand);
}

export function sameRange(a: FrequencyRange | null, b: FrequencyRange | null): boolean {
  if (!a || !b) return a === b;
  const slack = TOLERANCE * (a.high - a.low);
  return Math.abs(a.low - b.low) <= slack && Math.abs(a.high - b.high) <= slack;
}

/** The band most like `range`: the least of either lies outside the other. -1 if none overlaps it. */
export function closestBand(bands: BandTable, { low, high }: FrequencyRange): number {
  const shares = bands.low.map((from, band) => {
    const to = bands.high[band];
    return (Math.min(high, to) - Math.max(low, from)) / (Math.max(high, to) - Math.min(low, from));
  });
  return shares.reduce((best, share, band) => (share > (shares[best] ?? 0) ? band : best), -1);
}

/** How a dataset shows exactly this range; null if it cannot. One with no frequencies is as it is. */
export function variantFor(choices: Choices, range: FrequencyRange | null): Variant | null {
  const { dataset, view, grid } = choices;
  if (!range) return {};
  const sourceBand = dataset.bands && closestBand(dataset.bands, range);
  if (sourceBand === -1) return null;
  if (view === 'raw') {
    if (!dataset.bands || sourceBand === undefined) return {};
    return sameRange(range, rangeAt(dataset.bands, sourceBand)) ? { sourceBand } : null;
  }
  // A transform is kept for one of a result's bands at a time.
  if (!grid || (sourceBand !== undefined && sourceBand !== choices.sourceBand)) return null;
  const bins = view === 'level' ? binsIn(range, grid) : choices.binsPassedBy(range);
  return spanLength(bins) > 0 ? { band: range } : null;
}
