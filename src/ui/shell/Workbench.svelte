<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { MediaQuery } from 'svelte/reactivity';
  import { innerWidth } from 'svelte/reactivity/window';
  import EmptyStage from '../project/EmptyStage.svelte';
  import ProjectPane from '../project/ProjectPane.svelte';
  import Stage from '../stage/Stage.svelte';
  import { workspace } from '../state/workspace.svelte';
  import GeometryViewer from '../viewer/GeometryViewer.svelte';
  import SidePane from './SidePane.svelte';

  const { session, active: entry } = $derived(workspace);
  const exploration = $derived(entry?.exploration);

  const narrow = new MediaQuery('max-width: 900px');

  /** Panes are sized in per cent, but what the side panes hold has a natural width in pixels. */
  const share = (pixels: number): number =>
    Math.min(33, (100 * pixels) / (innerWidth.current ?? 1));
</script>

{#snippet stage()}
  {#key exploration ?? entry}
    {#if exploration}
      <Stage {exploration} />
    {:else if entry}
      <GeometryViewer {entry} />
    {:else}
      <EmptyStage {session} />
    {/if}
  {/key}
{/snippet}

{#if narrow.current}
  <div class="stacked">
    <div class="stage">
      {@render stage()}
    </div>
    <SidePane {entry} />
    <ProjectPane />
  </div>
{:else}
  <PaneGroup direction="horizontal">
    <Pane defaultSize={share(228)} minSize={share(160)} maxSize={35} collapsible>
      <ProjectPane />
    </Pane>
    <PaneResizer aria-label="Resize the project tree" />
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
