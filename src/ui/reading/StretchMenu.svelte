<script lang="ts">
  import { formatCount } from '../../core/model/format-number';
  import type { Stretch } from '../../core/model/time-axis';
  import type { Entry } from '../state/entry.svelte';
  import { reread } from './reread';

  let { entry, stretches }: { entry: Entry; stretches: Stretch[] } = $props();

  const kept = $derived(stretches.findIndex((stretch) => stretch.kept));

  function choose({ currentTarget: menu }: { currentTarget: HTMLSelectElement }): void {
    const stretch = menu.selectedIndex;
    menu.selectedIndex = kept;
    void reread(entry, { stretch });
  }
</script>

<select aria-label="Unbroken stretch" value={kept} onchange={choose}>
  {#each stretches as { label, frames }, index (index)}
    <option value={index}>{label}, {formatCount(frames, 'frame')}</option>
  {/each}
</select>

<style>
  select {
    max-width: 100%;
  }
</style>
