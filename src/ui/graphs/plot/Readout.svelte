<script lang="ts" module>
  export interface ReadoutFormat {
    x(value: number): string;
    y(value: number, unit: string, x: number): string;
  }
</script>

<script lang="ts">
  import { fractionOf } from '../../../viz/plots/axis';
  import type { Figure } from '../../../viz/plots/figure';
  import Readings from './Readings.svelte';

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
        const [x, y] = [curve.x[index], curve.y[index]];
        const text = (value: number): string => format.y(value, curve.unit, x);
        const { lower, upper } = curve;
        const hasLimits = lower && upper && Number.isFinite(y);
        const limits = hasLimits ? `${text(lower[index])} to ${text(upper[index])}` : undefined;
        return { curve, x, value: text(y), limits };
      }),
  );

  const readings = $derived.by(() => {
    const closest = Math.min(...nearest.map(({ x }) => distance(x)));
    return nearest.filter(({ x }) => distance(x) <= closest + REACH);
  });
</script>

{#if readings.length > 0}
  {const left = $derived(fractionOf(figure.x, readings[0].x))}
  <div class="cursor" style:left="{100 * left}%">
    <div class={['place', { leftward: left > 0.55 }]}>
      <Readings heading={format.x(readings[0].x)} {readings} />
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

  /* At the foot, but one that is too tall hangs from the top, so that its heading stays in sight. */
  .place {
    position: absolute;
    top: 0;
    bottom: 6px;
    display: grid;
    align-content: safe end;
    left: 8px;
  }

  .leftward {
    right: 8px;
    left: auto;
  }
</style>
