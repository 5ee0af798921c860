<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { MediaQuery } from 'svelte/reactivity';
  import { innerWidth } from 'svelte/reactivity/window';
  import { form } from '../calculate/form.svelte';
  import EmptyStage from '../tree/EmptyStage.svelte';
  import ProjectPane from '../tree/ProjectPane.svelte';
  import Stage from '../stage/Stage.svelte';
  import { ownTask } from '../services/own-task';
  import { workspace } from '../state/workspace.svelte';
  import GeometryViewer from '../viewer/GeometryViewer.svelte';
  import SidePane from './SidePane.svelte';

  const { session, active: entry } = $derived(workspace);
  const exploration = $derived(entry?.exploration);

  // Laid out one after another, since all three in one task would hold up the page.
  const [stageTurn, sideTurn, treeTurn] = [ownTask(), ownTask(), ownTask()];

  const narrow = new MediaQuery('max-width: 900px');

  /** Panes are sized in per cent, but what the side panes hold has a natural width in pixels. */
  const share = (pixels: number): number =>
    Math.min(33, (100 * pixels) / (innerWidth.current ?? 1));

  /** The panes lie one under another, so whichever has just changed is brought into view. */
  function followChanges(stack: HTMLElement): void {
    $effect(() => {
      void entry;
      if (!stack.querySelector('[role=treeitem]:focus-visible')) stack.scrollTo({ top: 0 });
    });
    $effect(() => {
      if (form.draft) stack.querySelector('form[aria-label=Calculate]')?.scrollIntoView();
    });
  }
</script>

{#snippet stage()}
  {#await stageTurn then}
    {#key exploration ?? entry}
      {#if exploration}
        <Stage {exploration} />
      {:else if entry}
        <GeometryViewer {entry} />
      {:else}
        <EmptyStage {session} />
      {/if}
    {/key}
  {/await}
{/snippet}

{#if narrow.current}
  <div class="stacked" {@attach followChanges}>
    <div class="stage">
      {@render stage()}
    </div>
    {#await treeTurn then}
      <div class="tree"><ProjectPane /></div>
      <SidePane {entry} />
    {/await}
  </div>
{:else}
  <PaneGroup direction="horizontal">
    <Pane defaultSize={share(228)} minSize={share(160)} maxSize={35} collapsible>
      {#await treeTurn then}<ProjectPane />{/await}
    </Pane>
    <PaneResizer aria-label="Resize the project tree" />
    <Pane minSize={30}>
      {@render stage()}
    </Pane>
    <PaneResizer aria-label="Resize the inspector" />
    <Pane data-side-pane defaultSize={share(296)} minSize={share(272)} maxSize={40}>
      {#await sideTurn then}<SidePane {entry} />{/await}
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
  }

  /* A stack of graphs scrolls with the page, and not within it. */
  .stage:has(:global(.stack)) {
    height: auto;
  }

  .stage,
  .tree {
    border-bottom: 1px solid var(--line);
  }
</style>
