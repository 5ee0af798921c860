<script lang="ts">
  import type { Scene } from '../../viz/scene';
  import Triad from './Triad.svelte';

  let { scene, drawn, labels = [] }: { scene: Scene; drawn: number; labels?: string[] } = $props();

  const panels = $derived.by(() => {
    void drawn;
    return scene.panels();
  });
  /** Where all look the same way, one triad does, in the bottom left corner. */
  const alike = $derived(panels.every(({ axes }) => String(axes) === String(panels[0].axes)));
</script>

{#each panels as { x, y, width, height, axes }, index (index)}
  <div
    class="panel"
    style:left="{x}px"
    style:top="{y}px"
    style:width="{width}px"
    style:height="{height}px"
  >
    {#if labels[index]}<b class="small">{labels[index]}</b>{/if}
    {#if !alike}<Triad {axes} />{/if}
  </div>
{/each}
{#if alike && panels.length > 0}<div class="panel whole"><Triad axes={panels[0].axes} /></div>{/if}

<style>
  .panel {
    position: absolute;
    pointer-events: none;
  }

  .panel:not(.whole) :global(svg) {
    bottom: 4px;
    left: 4px;
    width: 46px;
    height: 46px;
  }

  .whole {
    inset: 0 0 calc(-1 * var(--below, 0px));
  }

  b {
    top: 4px;
    right: 4px;
    position: absolute;
    padding: 1px 6px;
    border-radius: 4px;
    background: var(--veil);
    font-weight: 600;
    white-space: nowrap;
  }
</style>
