import { FEWEST_FRAMES } from '../state/choices.svelte';
import type { Choices } from '../state/choices.svelte';
import type { Exploration } from '../state/exploration.svelte';

/** Keeps a companion's choices in step with those of the dataset on the stage, as far as they fit. */
export function follow(companion: Exploration, lead: Choices): void {
  const own = companion.choices;
  $effect(() => {
    const namesake = own.scalars.find(({ name }) => name === lead.scalar.name);
    if (namesake) own.scalar = namesake;
  });
  $effect(() => {
    if (lead.density !== null && companion.needsDensity) own.density = lead.density;
  });
  $effect(() => {
    const { frames } = own.dataset.time;
    if (frames < FEWEST_FRAMES) return;
    own.view = lead.view;
    own.window = lead.window;
    if (own.step === null || !lead.grid) return;
    own.band = lead.band;
    // Segments of the same duration have the same bins, so that levels can be compared.
    const width = Math.round((lead.grid.width * lead.grid.step) / own.step);
    own.width = Math.max(FEWEST_FRAMES, Math.min(frames, width));
  });
}
