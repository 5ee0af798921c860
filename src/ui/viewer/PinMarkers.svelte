<script lang="ts">
  import type { Scene } from '../../viz/scene';
  import type { Exploration } from '../state/exploration.svelte';

  interface Props {
    exploration: Exploration;
    scene: Scene;
    drawn: number;
  }

  let { exploration, scene, drawn }: Props = $props();

  const markers = $derived.by(() => {
    void drawn;
    const { positions } = exploration.dataset.geometry;
    // In a grid of small panels, the numbers would cover the panels' names.
    const isNamed = scene.panels().length <= 2;
    return exploration.pins.list.flatMap((pin) => {
      const [x, y, z] = positions?.subarray(3 * pin.point, 3 * pin.point + 3) ?? [];
      return scene.panels().flatMap((_, panel) => {
        const place = scene.locate([x, y, z], panel);
        return place ? [{ pin, key: `${pin.point} ${panel}`, isNamed, ...place }] : [];
      });
    });
  });
</script>

{#each markers as { pin, key, x, y, hidden, isNamed } (key)}
  <div
    class={['marker', { behind: hidden }]}
    style:translate="{x}px {y}px"
    style:--pin={pin.colour}
  >
    {#if isNamed}<span class="small">{pin.number}</span>{/if}
  </div>
{/each}

<style>
  .marker {
    position: absolute;
    top: -7px;
    left: -7px;
    width: 14px;
    height: 14px;
    border: 2px solid white;
    border-radius: 50%;
    background: var(--pin);
    box-shadow: 0 0 0 1px #0008;
    pointer-events: none;
  }

  .behind {
    opacity: 0.4;
  }

  span {
    position: absolute;
    top: -3px;
    left: 16px;
    padding: 0 5px;
    border-radius: 4px;
    background: var(--veil);
    font-weight: 600;
  }
</style>
