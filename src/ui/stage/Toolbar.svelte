<script lang="ts">
  import type { Scalar } from '../../core/model/scalar';
  import Segmented from '../controls/Segmented.svelte';
  import { derivableFrom, derive } from '../data/derive';
  import type { View } from '../state/choices.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import BandLimits from './BandLimits.svelte';
  import SourceBand from './SourceBand.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { choices, dataset, playback, field } = $derived(exploration);
  const views: { value: View; label: string; hint: string; disabled?: boolean }[] = $derived([
    {
      value: 'level',
      label: 'Level',
      hint: 'How loud each place is in the band (L)',
      disabled: !choices.segmentation,
    },
    {
      value: 'filtered',
      label: 'Filtered',
      hint: 'The band alone, in motion (F)',
      disabled: !choices.segmentation,
    },
    { value: 'raw', label: 'Raw', hint: 'The field as it was written (R)' },
  ]);
  const velocities = $derived(derivableFrom(dataset));

  /** A velocity's name is a command, so the menu goes back to the variable on show. */
  function choose(menu: HTMLSelectElement): void {
    const { scalars } = choices;
    const scalar: Scalar | undefined = scalars[menu.selectedIndex];
    if (scalar) choices.scalar = scalar;
    else void derive(exploration.entry, velocities[menu.selectedIndex - scalars.length]);
    menu.selectedIndex = scalars.indexOf(choices.scalar);
  }
</script>

<div class="toolbar row">
  {#if field && dataset.time.frames > 1}<Segmented
      label="View"
      options={views}
      bind:value={() => choices.view, (view) => playback.show(view)}
    />{/if}
  <select
    aria-label="Variable"
    title="Variable"
    value={choices.scalar}
    onchange={(event) => choose(event.currentTarget)}
  >
    {#each choices.scalars as scalar (scalar)}<option value={scalar}>{scalar.name}</option>{/each}
    {#each velocities as name (name)}<option>Vorticity and Q from {name}…</option>{/each}
  </select>
  {#if dataset.bands}<SourceBand {choices} bands={dataset.bands} />{/if}
  <span class="spacer"></span>
  {#if choices.grid}<BandLimits {choices} grid={choices.grid} />{/if}
</div>

<style>
  .toolbar {
    flex: none;
    flex-wrap: wrap;
    gap: 6px 10px;
    min-height: calc(var(--bar-height) + 1px);
    padding: 6px 12px;
    border-bottom: 1px solid var(--line);
  }

  select {
    min-width: 64px;
    max-width: 220px;
  }
</style>
