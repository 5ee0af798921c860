<script lang="ts">
  import type { SurfaceScene } from '../../viz/scene';

  let { scene, drawn }: { scene: SurfaceScene; drawn: number } = $props();

  const axes = $derived.by(() => {
    void drawn;
    return scene.axes().map(([right, up], axis) => ({ name: 'xyz'[axis], right, up }));
  });
</script>

<svg viewBox="-30 -30 60 60" width="60" height="60" aria-hidden="true">
  <circle r="30" />
  <!-- An axis that points at the viewer would only put its letter on the origin. -->
  {#each axes.filter(({ right, up }) => Math.hypot(right, up) > 0.2) as { name, right, up } (name)}
    {@const reach = 15 + 7 / Math.hypot(right, up)}
    <line x2={15 * right} y2={-15 * up} />
    <text x={reach * right} y={-reach * up}>{name}</text>
  {/each}
</svg>

<style>
  svg {
    position: absolute;
    bottom: 10px;
    left: 10px;
    pointer-events: none;
  }

  circle {
    fill: var(--veil);
  }

  line {
    stroke: var(--ink-soft);
    stroke-linecap: round;
    stroke-width: 1.25;
  }

  text {
    fill: var(--ink);
    font-size: 11px;
    text-anchor: middle;
    dominant-baseline: middle;
  }
</style>
