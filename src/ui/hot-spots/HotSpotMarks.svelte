<script lang="ts">
  import type { Dataset } from '../../core/model/dataset';
  import { marks } from './marks.svelte';

  interface Props {
    dataset: Dataset;
    /** Changes whenever the scene is drawn. */
    drawn: number;
    locate(point: number): { x: number; y: number; hidden?: boolean } | null;
  }

  let { dataset, drawn, locate }: Props = $props();

  const flags = $derived.by(() => {
    void drawn;
    const points = marks.listed?.dataset === dataset ? marks.listed.points : [];
    const placed = points.flatMap((point, at) => {
      const place = locate(point);
      return place ? [{ point, rank: at + 1, ...place }] : [];
    });
    // The loudest lie on top, under the one that is pointed at in the list.
    const height = ({ point, rank }: (typeof placed)[number]): number =>
      point === marks.stressed ? 0 : -rank;
    return placed.sort((one, other) => height(one) - height(other));
  });
</script>

<!-- The list says all of this in words. -->
<svg class="small" aria-hidden="true">
  {#each flags as { point, rank, x, y, hidden } (point)}
    <g
      class={['hot-spot', { behind: hidden, stressed: point === marks.stressed }]}
      style:translate="{x}px {y}px"
    >
      <path d="M0 0L-5 -9.5A9 9 0 1 1 5 -9.5Z" />
      <text y="-13">{rank}</text>
    </g>
  {/each}
</svg>

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    font-variant-numeric: normal;
    font-weight: 600;
    pointer-events: none;
  }

  path {
    fill: var(--panel);
    stroke: var(--ink-soft);
  }

  text {
    fill: var(--ink);
    text-anchor: middle;
  }

  .behind:not(.stressed) {
    opacity: 0.45;
  }

  .stressed path {
    fill: var(--accent);
    stroke: var(--panel);
  }

  .stressed text {
    fill: var(--on-accent);
  }
</style>
