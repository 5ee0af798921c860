import type { DefaultScales } from '../../viz/colour-scale';
import type { Choices } from './choices.svelte';
import { Computation } from './computation.svelte';
import type { Shading } from './field.svelte';
import { shownMode, STEPS_PER_PERIOD } from './shown-mode';

/** The chosen mode of one band, oscillating in its quantity's unit. Call it where `$effect` may be used. */
export function modeShading(
  choices: Choices,
  scales: DefaultScales,
  bandOf: () => number,
): Computation<Shading> {
  const { dataset, scalars } = choices;
  return new Computation<Shading>(() => {
    const band = bandOf();
    const mode = shownMode(dataset, scalars.indexOf(choices.scalar), band);
    if (!mode || mode.isMissing) return null;
    const { gain } = mode;
    const parts = choices.matricesOf(band);
    return {
      subject: dataset,
      async work(job) {
        const magnitudes = await job.run('readRow', { matrices: parts, row: 0 });
        return {
          animation: { phasor: parts, period: STEPS_PER_PERIOD },
          gain,
          offset: 0,
          suggested: scales.signed((point) => gain * magnitudes[point]),
        };
      },
    };
  });
}
