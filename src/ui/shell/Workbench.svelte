<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { MediaQuery } from 'svelte/reactivity';
  import { innerWidth } from 'svelte/reactivity/window';
  import DataPane from '../data/DataPane.svelte';
  import Stage from '../stage/Stage.svelte';
  import type { Entry } from '../state/entry.svelte';
  import GeometryViewer from '../viewer/GeometryViewer.svelte';
  import SidePane from './SidePane.svelte';

  let { entry }: { entry: Entry } = $props();

  const { exploration } = $derived(entry);

  const narrow = new MediaQuery('max-width: 900px');

  /** Panes are sized in per cent, but what the side panes hold has a natural width in pixels. */
  const share = (pixels: number): number =>
    Math.min(33, (100 * pixels) / (innerWidth.current ?? 1));
</script>

{#snippet stage()}
  {#key exploration ?? entry}
    {#if exploration}
      <Stage {exploration} />
    {:else}
      <GeometryViewer {entry} />
    {/if}
  {/key}
{/snippet}

{#if narrow.current}
  <div class="stacked">
    <div class="stage">
      {@render stage()}
    </div>
    <SidePane {entry} />
    <DataPane />
  </div>
{:else}
  <PaneGroup direction="horizontal">
    <Pane defaultSize={share(196)} minSize={share(140)} maxSize={35} collapsible><DataPane /></Pane>
    <PaneResizer aria-label="Resize the data list" />
    <Pane minSize={30}>
      {@render stage()}
    </Pane>
    <PaneResizer aria-label="Resize the inspector" />
    <Pane defaultSize={share(296)} minSize={share(272)} maxSize={40}>
      <SidePane {entry} />
    </Pane>
  </PaneGroup>
{/if}

<style>
  .stacked {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: max-content;
    height: 100%;
    overflow-y: auto;
  }

  .stage {
    height: max(640px, 100vh - 110px);
    border-bottom: 1px solid var(--line);
  }
</style>
