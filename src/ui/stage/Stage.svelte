<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import Segmented from '../controls/Segmented.svelte';
  import AlongPanel from '../graphs/AlongPanel.svelte';
  import BandValuesPanel from '../graphs/BandValuesPanel.svelte';
  import LoneValue from '../graphs/LoneValue.svelte';
  import SpectrumPanel from '../graphs/SpectrumPanel.svelte';
  import TimePanel from '../graphs/TimePanel.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import Transport from '../viewer/Transport.svelte';
  import Viewer from '../viewer/Viewer.svelte';
  import { GRAPH_LABELS, graphsFor } from './graphs';
  import type { GraphName } from './graphs';
  import Questions from '../reading/Questions.svelte';
  import { handleShortcut } from './shortcuts';
  import Toolbar from './Toolbar.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  /** In pixels. Narrower than this, two graphs take turns. */
  const ROOM_FOR_TWO = 640;
  /** In per cent of the stage: about 290 pixels, which a spectrum needs to be read. */
  const GRAPH_SHARE = Math.min(50, Math.max(34, 29_000 / (innerHeight - 120)));

  const { dataset, field, playback } = $derived(exploration);
  const graphs = $derived(graphsFor(exploration));
  let width = $state(innerWidth);
  let tab = $state(0);

  $effect(() => (playback.moving ? playback.run() : undefined));
</script>

<svelte:window onkeydown={(event) => handleShortcut(event, exploration)} />

{#snippet panel(graph: GraphName)}
  {#if graph === 'spectrum'}
    <SpectrumPanel {exploration} />
  {:else if graph === 'time'}
    <TimePanel {exploration} />
  {:else if graph === 'along'}
    <AlongPanel {exploration} />
  {:else if dataset.bands}
    <BandValuesPanel {exploration} bands={dataset.bands} />
  {/if}
{/snippet}

{#snippet panels()}
  {#if field && width < ROOM_FOR_TWO && graphs.length > 1}
    <div class="tabbed">
      <Segmented
        label="Graph"
        options={graphs.map((graph, value) => ({ value, label: GRAPH_LABELS[graph] }))}
        bind:value={tab}
      />
      {@render panel(graphs[tab])}
    </div>
  {:else}
    <PaneGroup direction={field ? 'horizontal' : 'vertical'}>
      {#each graphs as graph, index (graph)}
        {#if index > 0}<PaneResizer aria-label="Resize the second graph" />{/if}
        <Pane order={index} defaultSize={index > 0 ? 40 : undefined} minSize={20}>
          {@render panel(graph)}
        </Pane>
      {/each}
    </PaneGroup>
  {/if}
{/snippet}

<div class="stage" bind:clientWidth={width}>
  <Toolbar {exploration} />
  <Questions {exploration} />
  {#if field}
    <PaneGroup direction="vertical">
      <Pane order={0} minSize={20}>
        <div class="scene">
          <Viewer {exploration} />
          {#if playback.last > 0}<Transport {exploration} />{/if}
        </div>
      </Pane>
      {#if graphs.length > 0}
        <PaneResizer aria-label="Resize the graphs" />
        <Pane order={1} defaultSize={GRAPH_SHARE} minSize={15}>
          {@render panels()}
        </Pane>
      {/if}
    </PaneGroup>
  {:else if graphs.length > 0}
    {@render panels()}
  {:else}
    <LoneValue {exploration} />
  {/if}
</div>

<style>
  .stage,
  .scene {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .tabbed {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
    font-size: 12px;
    --control-height: 24px;
  }

  .tabbed > :global(:first-child) {
    margin: 6px auto 0 12px;
  }
</style>
