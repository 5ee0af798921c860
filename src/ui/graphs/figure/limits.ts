// The confidence limits that may be shaded around a spectrum.

import { resultLimits } from '../../../core/analysis/result-limits';
import { confidenceOf } from '../../../core/signal/confidence';
import { defaultOverlap, segmentCount } from '../../../core/signal/segments';
import type { Span } from '../../../core/store/matrix';
import type { Limits, Line } from '../../../viz/plots/curve';
import type { Choices } from '../../state/choices.svelte';
import type { Slot, Toggle } from '../slot.svelte';

export function limitsToggle(slot: Slot): Toggle {
  return { ...slot.toggle('95% confidence limits', false, 'all'), heading: 'Show' };
}

/** Around power in the square of the stored unit. `binsAt` gives the bins that a value totals. */
export function powerLimits(
  { window, width, dataset }: Choices,
  binsAt: (index: number) => Span,
): Limits['around'] {
  const overlap = defaultOverlap(width);
  const count = segmentCount(dataset.time.frames, width, overlap);
  const confidence = confidenceOf({ window, width, overlap, count });
  return (power, index) => {
    const { lower, upper } = confidence(binsAt(index));
    return [lower * power, upper * power];
  };
}

/** Undefined unless the result is a spectrum whose averages are known. */
export function limitsOfResult({ dataset, scalar }: Choices): Limits | undefined {
  return resultLimits(dataset, scalar.name) ?? undefined;
}

/** What the shading means, for the caption. */
export function limitsNotes(lines: Line[]): string[] {
  if (!lines.some(({ limits }) => limits)) return [];
  const bound = lines.some(({ limits }) => limits?.isBound);
  return [
    `shading: 95% confidence for broadband noise, not tones${bound ? '; for a mean over points, an upper bound' : ''}`,
  ];
}
