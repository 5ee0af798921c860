<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { bandCount, bandName } from '../../core/model/band-table';
  import type { BandTable } from '../../core/model/band-table';
  import IconButton from '../controls/IconButton.svelte';
  import type { Choices } from '../state/choices.svelte';

  let { choices, bands }: { choices: Choices; bands: BandTable } = $props();

  /** Every bin may be a band, so the list holds only those around the present one. */
  const REACH = 150;

  const count = $derived(bandCount(bands));
  const listed = $derived.by(() => {
    const first = Math.max(0, choices.sourceBand - REACH);
    return Array.from({ length: Math.min(count - first, 2 * REACH) }, (_, index) => first + index);
  });
</script>

<span class="bands">
  <select
    aria-label="Band of the result"
    title="Band of the result"
    bind:value={choices.sourceBand}
  >
    {#each listed as band (band)}
      <option value={band}>{bandName(bands, band, choices.dataset.scales?.time)}</option>
    {/each}
  </select>
  {#if count > 1}
    <IconButton
      icon={ChevronLeft}
      label="Previous band"
      disabled={choices.sourceBand === 0}
      onclick={() => choices.sourceBand--}
    />
    <IconButton
      icon={ChevronRight}
      label="Next band"
      disabled={choices.sourceBand === count - 1}
      onclick={() => choices.sourceBand++}
    />
  {/if}
</span>

<style>
  .bands {
    display: flex;
  }

  select {
    margin-right: 4px;
  }
</style>
