<script lang="ts">
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import SpectrumPanel from '../graphs/SpectrumPanel.svelte';
  import TimePanel from '../graphs/TimePanel.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import Transport from '../viewer/Transport.svelte';
  import Viewer from '../viewer/Viewer.svelte';
  import Questions from './Questions.svelte';
  import { handleShortcut } from './shortcuts';
  import Toolbar from './Toolbar.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { field, pins, playback } = $derived(exploration);
  let width = $state(0);

  $effect(() => (playback.moving ? playback.run() : undefined));
</script>

<svelte:window onkeydown={(event) => handleShortcut(event, exploration)} />

<div class="stage" bind:clientWidth={width}>
  <Toolbar {exploration} />
  <Questions {exploration} />
  <PaneGroup direction="vertical">
    {#if field}
      <Pane defaultSize={63} minSize={20}>
        <div class="scene">
          <Viewer {exploration} {field} />
          {#if playback.last > 0}<Transport {exploration} />{/if}
        </div>
      </Pane>
      <PaneResizer aria-label="Resize the graphs" />
      <Pane minSize={15}>
        <PaneGroup direction="horizontal">
          <Pane order={1} minSize={30}><SpectrumPanel {exploration} /></Pane>
          {#if pins.list.length > 0 && width > 600}
            <PaneResizer aria-label="Resize the time trace" />
            <Pane order={2} defaultSize={38} minSize={20}><TimePanel {exploration} /></Pane>
          {/if}
        </PaneGroup>
      </Pane>
    {:else}
      <Pane defaultSize={58} minSize={20}><SpectrumPanel {exploration} /></Pane>
      <PaneResizer aria-label="Resize the time trace" />
      <Pane minSize={15}><TimePanel {exploration} /></Pane>
    {/if}
  </PaneGroup>
</div>

<style>
  .stage,
  .scene {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
</style>
