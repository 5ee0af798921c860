<script lang="ts">
  import type { Exploration } from '../state/exploration.svelte';
  import DatasetSection from './DatasetSection.svelte';
  import LevelsSection from './LevelsSection.svelte';
  import NotesSection from './NotesSection.svelte';
  import ResultSection from './ResultSection.svelte';
  import SpectrumSection from './SpectrumSection.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { dataset } = $derived(exploration);
</script>

<aside aria-label="Inspector">
  {#if dataset.origin}<ResultSection {dataset} origin={dataset.origin} />{/if}
  <LevelsSection {exploration} />
  {#if exploration.choices.segmentation}<SpectrumSection choices={exploration.choices} />{/if}
  <DatasetSection {exploration} />
  <NotesSection {exploration} />
</aside>

<style>
  aside {
    height: 100%;
    overflow-y: auto;
    font-size: 12.5px;
    scrollbar-width: thin;
    --control-height: 26px;
  }
</style>
