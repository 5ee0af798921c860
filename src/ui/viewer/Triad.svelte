<script lang="ts">
  /** The x, y and z axes, each as how far it points rightwards and upwards. */
  let { axes }: { axes: number[][] } = $props();

  // An axis that points at the viewer would only put its letter on the origin.
  const shown = $derived(
    axes
      .map(([right, up], axis) => ({ name: 'xyz'[axis], right, up }))
      .filter(({ right, up }) => Math.hypot(right, up) > 0.2),
  );
</script>

<svg viewBox="-30 -30 60 60" width="60" height="60" aria-hidden="true">
  <circle r="30" />
  {#each shown as { name, right, up } (name)}
    {const reach = $derived(15 + 7 / Math.hypot(right, up))}
    <line x2={15 * right} y2={-15 * up} />
    <text x={reach * right} y={-reach * up}>{name}</text>
  {/each}
</svg>

<style>
  svg {
    position: absolute;
    bottom: 10px;
    left: 10px;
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
