// The two steps from stored frames to a band in motion. Call them where `$effect` may be used.

import { bandPass, computeModes, isWide } from '../../core/explore/animation';
import type { BandPassed } from '../../core/explore/animation';
import type { StoredModes } from '../../core/explore/frame-tasks';
import { spanLength } from '../../core/store/matrix';
import type { Matrix, Span } from '../../core/store/matrix';
import { Computation } from './computation.svelte';

/** The modes cost as much memory as the data, so they wait until `wanted`, and then stay. */
export function modesOf(matrices: () => Matrix[], wanted: () => boolean): Computation<StoredModes> {
  let begun = $state.raw<Matrix[] | null>(null);
  $effect(() => {
    if (wanted()) begun = matrices();
  });
  const needed = $derived(begun === matrices() ? begun : null);
  return new Computation(() => {
    const source = needed;
    if (!source) return null;
    return {
      label: 'Preparing to filter',
      work: (job) => computeModes(job, source),
      groupOf: (stored) => stored.real.group,
    };
  });
}

export function passBand(
  modes: Computation<StoredModes>,
  passed: () => Span | null,
): Computation<BandPassed> {
  return new Computation(() => {
    const source = modes.value;
    const bins = passed();
    if (!source || !bins || spanLength(bins) === 0) return null;
    return {
      subject: source,
      label: isWide(source, bins) ? 'Filtering the band' : undefined,
      work: (job) => bandPass(job, source, bins),
      groupOf: (band) => band.group,
    };
  });
}
