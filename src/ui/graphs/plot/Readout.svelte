<script lang="ts" module>
  export interface ReadoutFormat {
    x(value: number): string;
    y(value: number, unit: string, x: number): string;
  }
</script>

<script lang="ts">
  import { fractionOf } from '../../../viz/plots/axis';
  import type { Figure } from '../../../viz/plots/figure';

  interface Props {
    figure: Figure;
    format: ReadoutFormat;
    /** The pointer's place along the x axis, from 0 to 1. */
    fraction: number;
  }

  let { figure, format, fraction }: Props = $props();

  /** As a fraction of the axis. A curve that ends further off has no value here. */
  const REACH = 0.03;

  const distance = (x: number): number => Math.abs(fractionOf(figure.x, x) - fraction);

  const nearest = $derived(
    figure.curves
      .filter((curve) => curve.style !== 'faint' && curve.x.length > 0)
      .map((curve) => {
        const index = curve.x.reduce(
          (best, x, at) => (distance(x) < distance(curve.x[best]) ? at : best),
          0,
        );
        return { curve, x: curve.x[index], y: curve.y[index], index };
      }),
  );

  const readings = $derived.by(() => {
    const closest = Math.min(...nearest.map(({ x }) => distance(x)));
    return nearest.filter(({ x }) => distance(x) <= closest + REACH);
  });
</script>

{#if readings.length > 0}
  {@const left = fractionOf(figure.x, readings[0].x)}
  <div class="cursor" style:left="{100 * left}%">
    <div class="readout small" class:leftward={left > 0.55}>
      <b>{format.x(readings[0].x)}</b>
      {#each readings as { curve, x, y, index } (curve)}
        <div class="row">
          <i style:background={curve.colour}></i>
          <span class="soft truncate spacer">{curve.name}</span>
          {format.y(y, curve.unit, x)}
        </div>
        {#if curve.lower && curve.upper && Number.isFinite(y)}
          <div class="limits soft">
            {format.y(curve.lower[index], curve.unit, x)} to {format.y(
              curve.upper[index],
              curve.unit,
              x,
            )}
          </div>
        {/if}
      {/each}
    </div>
  </div>
{/if}

<style>
  .cursor {
    position: absolute;
    top: 0;
    bottom: 0;
    border-left: 1px dashed var(--ink-soft);
    pointer-events: none;
  }

  .readout {
    position: absolute;
    bottom: 6px;
    left: 8px;
    width: max-content;
    max-width: 240px;
    padding: 4px 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--panel);
    white-space: nowrap;
  }

  .limits {
    text-align: right;
  }

  .leftward {
    right: 8px;
    left: auto;
  }

  .spacer {
    flex-basis: auto;
    font-variant-numeric: normal;
  }

  i {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
  }
</style>
