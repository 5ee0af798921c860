<script lang="ts">
  import { showingOf } from '../../core/model/showing';
  import { HOT_SPOTS, hotSpots } from '../hot-spots/action.svelte';
  import NodeSummary from '../tree/NodeSummary.svelte';
  import type { Entry } from '../state/entry.svelte';
  import { workspace } from '../state/workspace.svelte';
  import WhySection from '../why/WhySection.svelte';
  import DatasetSection from './DatasetSection.svelte';
  import LevelsSection from './LevelsSection.svelte';
  import NotesSection from './NotesSection.svelte';
  import PartsSection from './PartsSection.svelte';
  import ReadingSection from './ReadingSection.svelte';
  import ReferencesSection from './ReferencesSection.svelte';
  import ResultSection from './ResultSection.svelte';
  import SpectrumSection from './SpectrumSection.svelte';
  import WavesSection from './WavesSection.svelte';

  let { entry }: { entry: Entry | null } = $props();

  const { session } = $derived(workspace);
  const node = $derived(session.selected);
  /** A node that is on the stage and up to date needs no word about itself. */
  const isPlain = $derived(
    node && node.id === entry?.id && session.runner.statusOf(node) === 'done',
  );
</script>

<aside class="side-pane" aria-label="Inspector">
  {#if node && !isPlain}<NodeSummary {session} {node} />{/if}
  {#if entry && (node?.id === entry.id || node?.kind === 'view')}
    {const { dataset, exploration } = $derived(entry)}
    {#if exploration && showingOf(dataset.origin).shares}<PartsSection {exploration} />{/if}
    {#if dataset.waves}<WavesSection waves={dataset.waves} />{/if}
    {#if dataset.origin}<ResultSection {entry} origin={dataset.origin} />{/if}
    {#if exploration}
      {#if !dataset.waves}<LevelsSection {exploration} />{/if}
      <WhySection {exploration} />
      {#if hotSpots.asked && HOT_SPOTS.suits(exploration)}
        {#await import('../hot-spots/HotSpotsSection.svelte') then { default: HotSpotsSection }}
          <HotSpotsSection {exploration} />
        {/await}
      {/if}
      {#if exploration.choices.segmentation}<SpectrumSection choices={exploration.choices} />{/if}
      <ReferencesSection choices={exploration.choices} />
    {/if}
    <DatasetSection {entry} />
    {#if !dataset.timeless || dataset.variables.some(({ unitAssumed }) => unitAssumed)}<ReadingSection
        {entry}
      />{/if}
    <NotesSection {entry} />
  {/if}
</aside>
