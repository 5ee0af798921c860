<script lang="ts">
  /** The x, y and z axes, each as how far it points rightwards and upwards. */
  let { axes }: { axes: number[][] } = $props();

  /** In radians. */
  const LEAST_ANGLE = 0.35;

  const arms = $derived(
    axes.map(([right, up], axis) => ({
      name: 'xyz'[axis],
      right,
      up,
      length: Math.hypot(right, up),
    })),
  );
  // An axis that points at the viewer would put its letter on the origin, or on a longer arm.
  const shown = $derived(
    arms.filter(({ right, up, length }) => {
      const isCovered = arms.some(
        (other) =>
          other.length > length &&
          other.right * right + other.up * up > other.length * length * Math.cos(LEAST_ANGLE),
      );
      return length > 0.2 && !isCovered;
    }),
  );
</script>

<svg viewBox="-30 -30 60 60" width="60" height="60" aria-hidden="true">
  <circle r="30" />
  {#each shown as { name, right, up, length } (name)}
    {const reach = $derived(15 + 7 / length)}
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
