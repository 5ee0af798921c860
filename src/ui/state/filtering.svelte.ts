// The two steps from stored frames to a band in motion. Call them where `$effect` may be used.

import { bandPass, computeModes, isWide, meanwhile } from '../../core/explore/animation';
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

/** A band that can be shown meanwhile is left for `headStart` ms before it is prepared. */
export function passBand(
  modes: Computation<StoredModes>,
  passed: () => Span | null,
  headStart = 0,
): Computation<BandPassed> {
  return new Computation(() => {
    const source = modes.value;
    const bins = passed();
    if (!source || !bins || spanLength(bins) === 0) return null;
    const wide = isWide(source, bins);
    return {
      subject: source,
      label: wide ? 'Filtering the band' : undefined,
      async work(job) {
        if (wide && meanwhile(source, bins))
          await new Promise((resume) => setTimeout(resume, headStart));
        return bandPass(job, source, bins);
      },
      groupOf: (band) => band.group,
    };
  });
}
