<script lang="ts">
  import Blend from '@lucide/svelte/icons/blend';
  import Grid3x3 from '@lucide/svelte/icons/grid-3x3';
  import Scan from '@lucide/svelte/icons/scan';
  import type { Scene } from '../../viz/scene';
  import IconButton from '../controls/IconButton.svelte';

  interface Props {
    scene: Scene;
    edges: boolean;
    smooth: boolean;
  }

  let { scene, edges = $bindable(), smooth = $bindable() }: Props = $props();

  const VIEWS = { x: 'Rear', y: 'Side', z: 'Top' };
</script>

<div class="tools" role="group" aria-label="View tools">
  {#each ['x', 'y', 'z'] as const as axis (axis)}
    {const label = $derived(`${VIEWS[axis]} view, along ${axis}`)}
    <button
      class="button quiet icon"
      aria-label={label}
      title={label}
      onclick={() => scene.viewAlong(axis)}
    >
      {axis}
    </button>
  {/each}
  <IconButton icon={Scan} label="Fit the view" onclick={() => scene.fit()} />
  <IconButton
    icon={Grid3x3}
    label="Mesh edges"
    aria-pressed={edges}
    onclick={() => (edges = !edges)}
  />
  <IconButton
    icon={Blend}
    label="Smooth colours"
    aria-pressed={smooth}
    onclick={() => (smooth = !smooth)}
  />
</div>

<style>
  .tools {
    display: flex;
    gap: 2px;
    padding: 3px;
    border-radius: 8px;
    background: var(--veil);
  }
</style>
