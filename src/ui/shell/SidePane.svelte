<script lang="ts">
  import CalculatePane from '../calculate/CalculatePane.svelte';
  import { form } from '../calculate/form.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import type { Entry } from '../state/entry.svelte';
  import { stage } from '../scene/stage.svelte';
  import ViewPane from '../view/ViewPane.svelte';
  import HeldInspector from './HeldInspector.svelte';

  let { entry }: { entry: Entry | null } = $props();

  const SIDES = [
    { value: 'inspect', label: 'Inspect', hint: 'Levels, pins and what was read' },
    {
      value: 'view',
      label: '3D view',
      hint: 'What is drawn: cuts, isosurfaces and other datasets',
    },
  ] as const;

  const exploration = $derived(entry?.exploration);
</script>

{#key form.draft ?? entry}
  {#if form.draft}
    <CalculatePane draft={form.draft} />
  {:else if exploration?.field}
    <div class="side">
      <div class="tabs">
        <Segmented label="Side pane" options={[...SIDES]} bind:value={stage.side} />
      </div>
      {#if stage.side === 'inspect'}
        <HeldInspector {entry} />
      {:else if stage.production}
        <ViewPane production={stage.production} />
      {/if}
    </div>
  {:else}
    <HeldInspector {entry} />
  {/if}
{/key}

<style>
  .side {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }

  .tabs {
    display: grid;
    align-items: center;
    height: calc(var(--bar-height) + 1px);
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
  }

  .tabs :global(label) {
    flex: 1;
    justify-content: center;
  }
</style>
