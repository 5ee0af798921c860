import { counterpartOf } from '../../core/compare/pair-variables';
import { FEWEST_FRAMES } from '../state/choices.svelte';
import type { Choices, View } from '../state/choices.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { closestBand, shownRange } from './same-band';

/** Keeps a companion's choices in step with those of the dataset on the stage, as far as they fit. */
export function follow(companion: Exploration, leader: Exploration): void {
  const [own, lead] = [companion.choices, leader.choices];
  $effect(() => {
    const counterpart = counterpartOf(lead.scalar, lead.dataset, own.dataset);
    const scalar = own.scalars.find(({ name }) => name === counterpart?.name);
    if (scalar) own.scalar = scalar;
  });
  $effect(() => {
    if (lead.density === null || !companion.needsDensity) return;
    own.density = lead.density;
    companion.entry.densityLender = leader.entry.id;
  });
  $effect(() => {
    const range = shownRange(lead);
    const band = own.dataset.bands && range ? closestBand(own.dataset.bands, range) : -1;
    if (band >= 0) own.sourceBand = band;
  });
  $effect(() => {
    const { frames } = own.dataset.time;
    if (frames < FEWEST_FRAMES) return;
    own.view = viewBeside(lead, own);
    own.window = lead.window;
    if (own.step === null) return;
    if (lead.grid ?? lead.dataset.bands) own.band = shownRange(lead);
    if (!lead.grid) return;
    // Segments of the same duration have the same bins, so that levels can be compared.
    const width = Math.round((lead.grid.width * lead.grid.step) / own.step);
    own.width = Math.max(FEWEST_FRAMES, Math.min(frames, width));
  });
}

/** A result's bands are levels or filtered signals already, which a time series has yet to become. */
function viewBeside({ dataset, view }: Choices, own: Choices): View {
  if (!dataset.bands || view !== 'raw') return view;
  if (dataset.time.frames === 1) return 'level';
  return own.dataset.bands ? 'raw' : 'filtered';
}
