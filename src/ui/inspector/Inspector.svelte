<script lang="ts">
  import type { Entry } from '../state/entry.svelte';
  import DatasetSection from './DatasetSection.svelte';
  import LevelsSection from './LevelsSection.svelte';
  import NotesSection from './NotesSection.svelte';
  import ReadingSection from './ReadingSection.svelte';
  import ReferencesSection from './ReferencesSection.svelte';
  import ResultSection from './ResultSection.svelte';
  import SpectrumSection from './SpectrumSection.svelte';

  let { entry }: { entry: Entry } = $props();

  const { dataset, exploration } = $derived(entry);
</script>

<aside aria-label="Inspector">
  {#if dataset.origin}<ResultSection {entry} origin={dataset.origin} />{/if}
  {#if exploration}
    <LevelsSection {exploration} />
    {#if exploration.choices.segmentation}<SpectrumSection choices={exploration.choices} />{/if}
  {/if}
  <DatasetSection {entry} />
  {#if !dataset.timeless || dataset.variables.some(({ unitAssumed }) => unitAssumed)}<ReadingSection
      {entry}
    />{/if}
  <NotesSection {entry} />
  {#if exploration}<ReferencesSection choices={exploration.choices} />{/if}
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
