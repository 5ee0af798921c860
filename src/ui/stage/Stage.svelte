<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import CompareBar from '../compare/CompareBar.svelte';
  import { rescueFocus } from '../controls/rescue-focus';
  import Segmented from '../controls/Segmented.svelte';
  import { Comparison } from '../graphs/comparison.svelte';
  import { labelOf } from '../graphs/graph-kind';
  import GraphSlot from '../graphs/GraphSlot.svelte';
  import LoneValue from '../graphs/LoneValue.svelte';
  import ColumnsQuestion from '../reading/ColumnsQuestion.svelte';
  import Questions from '../reading/Questions.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Transport from '../viewer/Transport.svelte';
  import Viewer from '../viewer/Viewer.svelte';
  import { graphsFor, kindsFor } from './graphs';
  import LeadPane from './LeadPane.svelte';
  import ObserverStage from './ObserverStage.svelte';
  import Toolbar from './Toolbar.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  /** In pixels. Narrower than this, two graphs take turns. */
  const ROOM_FOR_TWO = 640;
  /** In per cent of the stage: about 290 pixels, which a spectrum needs to be read. */
  const GRAPH_SHARE = Math.min(50, Math.max(34, 29_000 / (innerHeight - 120)));

  const { dataset, entry, field, playback } = $derived(exploration);
  // svelte-ignore state_referenced_locally
  const comparison = new Comparison(exploration);
  const kinds = $derived(
    kindsFor(exploration).map((kind) => ({ value: kind.name, label: labelOf(kind, dataset) })),
  );
  const graphs = $derived(graphsFor(exploration));
  const other = $derived(workspace.comparedWith(entry));
  let width = $state(innerWidth);
  let tab = $state(0);

  $effect(() => (playback.moving ? playback.run() : undefined));
</script>

{#snippet panel(index: number)}
  {#key `${index} ${graphs[index]?.name}`}
    <GraphSlot {exploration} {comparison} {index} kind={graphs[index]} {kinds} />
  {/key}
{/snippet}

{#snippet panels()}
  {#if field && width < ROOM_FOR_TWO && graphs.length > 1}
    <div class="tabbed">
      <Segmented
        label="Graph"
        options={graphs.map((graph, value) => ({ value, label: labelOf(graph, dataset) }))}
        bind:value={tab}
      />
      {@render panel(tab)}
    </div>
  {:else}
    <PaneGroup direction={field ? 'horizontal' : 'vertical'}>
      {#each graphs.keys() as index (index)}
        {#if index > 0}<PaneResizer aria-label="Resize the second graph" />{/if}
        <Pane order={index} defaultSize={index > 0 ? 40 : undefined} minSize={20}>
          {#if field || index > 0}
            {@render panel(index)}
          {:else}
            <LeadPane {exploration}>{@render panel(index)}</LeadPane>
          {/if}
        </Pane>
      {/each}
    </PaneGroup>
  {/if}
{/snippet}

<div
  class="stage"
  role="region"
  aria-label="Stage"
  tabindex="-1"
  bind:clientWidth={width}
  {@attach (stage) => void rescueFocus(stage)}
>
  <Toolbar {exploration} />
  {#if other}<CompareBar {exploration} {other} />{/if}
  <ColumnsQuestion {entry} />
  {#if graphs.length > 2}
    <Questions {exploration} />
    <ObserverStage {exploration} {panel} stacked={width < ROOM_FOR_TWO} />
  {:else if field}
    <PaneGroup direction="vertical">
      <Pane order={0} minSize={20}>
        <div class="scene">
          <LeadPane {exploration}><Viewer {exploration} /></LeadPane>
          {#if playback.last > 0}<Transport {exploration} />{/if}
          {#if graphs.length === 0 && kinds.some(({ value }) => value === 'along')}
            <button
              class="button quiet small offer"
              onclick={() => entry.graphs.kinds.set(0, 'along')}
            >
              Graph against position
            </button>
          {/if}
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
    <LeadPane {exploration}><LoneValue {exploration} /></LeadPane>
  {/if}
</div>

<style>
  .stage,
  .scene {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .stage {
    outline: none;
  }

  .offer {
    border-top-color: var(--line);
    border-radius: 0;
    color: var(--ink-soft);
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
