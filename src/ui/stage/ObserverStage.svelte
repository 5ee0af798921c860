<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import type { Snippet } from 'svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import ObserverViewer from '../viewer/ObserverViewer.svelte';
  import Transport from '../viewer/Transport.svelte';
  import Viewer from '../viewer/Viewer.svelte';

  interface Props {
    exploration: Exploration;
    /** One of the three graphs: the last goes beside the 3D view. */
    panel: Snippet<[number]>;
    /** One below the other, for a narrow stage. */
    stacked: boolean;
  }

  let { exploration, panel, stacked }: Props = $props();
</script>

{#snippet scene()}
  <div class="scene">
    {#if exploration.field}
      <Viewer {exploration} />
      <Transport {exploration} />
    {:else}
      <ObserverViewer {exploration} />
    {/if}
  </div>
{/snippet}

{#if stacked}
  <div class="stack">
    {#each [2, 0, 1] as index (index)}{@render panel(index)}{/each}
    {@render scene()}
  </div>
{:else}
  <PaneGroup direction="vertical">
    <Pane order={0} defaultSize={52} minSize={20}>
      <PaneGroup direction="horizontal">
        <Pane order={0} minSize={20}>{@render scene()}</Pane>
        <PaneResizer aria-label="Resize the third graph" />
        <Pane order={1} minSize={20}>{@render panel(2)}</Pane>
      </PaneGroup>
    </Pane>
    <PaneResizer aria-label="Resize the graphs" />
    <Pane order={1} minSize={15}>
      <PaneGroup direction="horizontal">
        <Pane order={0} minSize={20}>{@render panel(0)}</Pane>
        <PaneResizer aria-label="Resize the second graph" />
        <Pane order={1} minSize={20}>{@render panel(1)}</Pane>
      </PaneGroup>
    </Pane>
  </PaneGroup>
{/if}

<style>
  .scene {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .stack {
    display: grid;
    grid-auto-rows: 360px;
    grid-template-columns: minmax(0, 1fr);
    min-height: 0;
    overflow-y: auto;
  }
</style>
