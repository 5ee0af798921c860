<script lang="ts">
  import { formatNumber } from '../../../../core/model/format-number';
  import type { Curve } from '../../../../viz/plots/curve';
  import type { Figure } from '../../../../viz/plots/figure';
  import { polarPlace } from '../../../../viz/plots/polar';
  import { formatValue } from '../../figure/value-axis';
  import Plot from '../../plot/Plot.svelte';
  import Readings from '../../plot/Readings.svelte';

  interface Props {
    figure: Figure;
    /** These two take a place in the first curve. */
    nameAt(at: number): string;
    onchoose(at: number): void;
  }

  let { figure, nameAt, onchoose }: Props = $props();

  /** In degrees. A curve whose nearest point is further off has no value here. */
  const REACH = 2.5;
  const STEPS: Record<string, number | undefined> = {
    ArrowLeft: 1,
    ArrowUp: 1,
    ArrowRight: -1,
    ArrowDown: -1,
  };

  let width = $state(0);
  let height = $state(0);
  let cursor = $state<number | null>(null);
  const [own] = $derived(figure.curves);
  const centre = $derived(polarPlace(figure, { width, height }, 0, figure.y.min));

  const apart = (one: number, other: number): number => Math.abs(((one - other + 540) % 360) - 180);

  function nearest(angles: number[], to: number): number {
    return angles.reduce(
      (best, at, index) => (apart(at, to) < apart(angles[best], to) ? index : best),
      0,
    );
  }

  function readingsAt(angle: number): { curve: Curve; value: string }[] {
    return figure.curves.flatMap((curve) => {
      const at = nearest(curve.x, angle);
      if (apart(curve.x[at], angle) <= REACH)
        return { curve, value: formatValue(curve.y[at], curve.unit) };
      return [];
    });
  }

  function placeUnder(event: MouseEvent & { currentTarget: HTMLElement }): number {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const turn = Math.atan2(top + centre.y - event.clientY, event.clientX - left - centre.x);
    return nearest(own.x, (180 * turn) / Math.PI);
  }

  function pressKey(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step) cursor = cursor === null ? 0 : (cursor + step + own.x.length) % own.x.length;
    else if (event.key !== 'Enter') return;
    else if (cursor === null) cursor = 0;
    else onchoose(cursor);
    event.preventDefault();
  }
</script>

<Plot {figure} bind:areaWidth={width} bind:areaHeight={height}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="area"
    role="group"
    tabindex="0"
    aria-label="Directivity. The arrow keys go from point to point, and Enter pins or unpins one."
    onkeydown={pressKey}
    onclick={(event) => onchoose(placeUnder(event))}
    onpointermove={(event) => (cursor = placeUnder(event))}
    onpointerleave={() => (cursor = null)}
    onblur={() => (cursor = null)}
  >
    <div role="status">
      {#if cursor !== null && cursor < own.x.length}
        {const angle = $derived(own.x[cursor])}
        {const bearing = $derived(`${formatNumber(Number(angle.toFixed(2)), 5)}°`)}
        {const rim = $derived(polarPlace(figure, { width, height }, angle, figure.y.max))}
        {const spot = $derived(polarPlace(figure, { width, height }, angle, own.y[cursor]))}
        <svg aria-hidden="true">
          <line x1={centre.x} y1={centre.y} x2={rim.x} y2={rim.y} />
          <circle cx={spot.x} cy={spot.y} r="4" />
        </svg>
        <div class={['place', { leftward: rim.x > centre.x, low: rim.y < centre.y }]}>
          <Readings
            heading={nameAt(cursor) === bearing ? bearing : `${bearing} · ${nameAt(cursor)}`}
            readings={readingsAt(angle)}
          />
        </div>
      {/if}
    </div>
  </div>
</Plot>

<style>
  .area {
    height: 100%;
    outline-offset: 16px;
    cursor: pointer;
  }

  svg {
    position: absolute;
    overflow: visible;
    fill: var(--accent);
    pointer-events: none;
  }

  line {
    stroke: var(--ink-soft);
    stroke-dasharray: 3;
  }

  .place {
    position: absolute;
    top: -18px;
    right: -28px;
    pointer-events: none;
  }

  .leftward {
    right: auto;
    left: -28px;
  }

  .low {
    top: auto;
    bottom: -18px;
  }
</style>
