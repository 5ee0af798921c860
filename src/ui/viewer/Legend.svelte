<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { formatFixed, formatNumber } from '../../core/model/format-number';
  import { COLOUR_MAPS, colourAt } from '../../viz/colour-maps';
  import { tickStep } from '../../viz/colour-scale';
  import type { ColourScale } from '../../viz/colour-scale';
  import { nonZero } from '../controls/checks';
  import IconButton from '../controls/IconButton.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import type { Limits } from '../state/display.svelte';

  interface Props {
    unit: string;
    scale: ColourScale;
    /** Where typed limits go. Without it they cannot be typed. */
    range?: { limits: Limits | null };
  }

  let { unit, scale, range }: Props = $props();

  const STOPS = 32;
  const PIXELS_PER_TICK = 40;
  const LINE_PIXELS = 14;
  const DIGITS = 10;

  let height = $state(0);
  const { map, min, max } = $derived(scale);
  const { diverging } = $derived(COLOUR_MAPS[map]);
  const gradient = $derived(
    Array.from({ length: STOPS + 1 }, (_, stop) => colourAt(map, stop / STOPS)).join(),
  );
  const step = $derived(tickStep(scale, Math.max(2, height / PIXELS_PER_TICK)));
  const mark = $derived(
    scale.mark && scale.mark.value > min && scale.mark.value < max ? scale.mark : null,
  );
  const ticks = $derived.by(() => {
    // The ends are in the fields above and below the bar.
    const first = Math.floor(min / step + 1e-6) + 1;
    const count = Math.ceil(max / step - 1e-6) - first;
    return Array.from({ length: count }, (_, index) => (first + index) * step).filter(
      (tick) =>
        height > 2 * LINE_PIXELS &&
        (!mark || (height * Math.abs(tick - mark.value)) / (max - min) > LINE_PIXELS),
    );
  });
  const size = $derived(
    Math.max(3, ...[min, max].map((limit) => String(Number(limit.toPrecision(DIGITS))).length)),
  );

  function setLimits(limits: Limits | null): void {
    const target = range;
    if (target) target.limits = limits;
  }

  /** A diverging map stays centred on zero, so one limit sets both. */
  function setLimit(side: 'min' | 'max', value: number): void {
    const reach = Math.abs(value);
    setLimits(diverging ? { min: -reach, max: reach } : { min, max, [side]: value });
  }

  function check(side: 'min' | 'max', value: number): string {
    if (diverging) return nonZero(value);
    return (side === 'min' ? value < max : value > min) ? '' : 'The top must be above the bottom.';
  }
</script>

{#snippet limit(side: 'min' | 'max', label: string)}
  {#if range}<NumberField
      {label}
      {size}
      value={scale[side]}
      digits={DIGITS}
      check={(value) => check(side, value)}
      onchange={(value) => setLimit(side, value)}
      onclear={() => setLimits(null)}
    />{:else}<span class="end">{formatNumber(scale[side], DIGITS)}</span>{/if}
{/snippet}

<div
  class={['legend small', { marked: mark }]}
  role="group"
  aria-label="Colour scale"
  title={range && 'Type a limit to fix the colour range'}
>
  <div class="unit">
    <b>{scale.title ?? unit}</b>
    {#if range?.limits}
      <IconButton icon={RotateCcw} label="Automatic range" onclick={() => setLimits(null)} />
    {/if}
  </div>
  {@render limit('max', 'Top of the colour scale')}
  <div class="bar" bind:clientHeight={height} style:background="linear-gradient(0deg, {gradient})">
    {#each ticks as tick (tick)}
      <span class="soft" style:bottom="{(100 * (tick - min)) / (max - min)}%">
        {formatFixed(tick, step)}
      </span>
    {/each}
    {#if mark}
      <span class="mark" style:bottom="{(100 * (mark.value - min)) / (max - min)}%">
        {formatNumber(mark.value, 2)}
        {mark.label}
      </span>
    {/if}
  </div>
  {@render limit('min', 'Bottom of the colour scale')}
</div>

<style>
  .legend {
    display: grid;
    grid-template-rows: auto auto minmax(0, 1fr) auto;
    gap: 2px;
    min-width: 60px;
    padding: 4px 8px 8px;
    border-radius: var(--radius);
    background: var(--veil);
    --control-height: 22px;
    --field-line: var(--line);
    --field-fill: transparent;
  }

  .unit {
    display: flex;
    align-items: center;
    justify-content: space-between;
    height: var(--control-height);
  }

  b {
    font-weight: 600;
  }

  .bar {
    position: relative;
    width: 10px;
    margin: 5px 0;
    border-radius: 2px;
    box-shadow: 0 0 0 1px var(--line);
  }

  .end {
    line-height: var(--control-height);
  }

  .bar span {
    position: absolute;
    left: 15px;
    white-space: nowrap;
    translate: 0 50%;
  }

  .bar span::before {
    position: absolute;
    top: 50%;
    left: -5px;
    width: 3px;
    border-top: 1px solid var(--ink-soft);
    content: '';
  }

  .marked {
    min-width: 98px;
    justify-items: start;
  }

  .bar .mark::before {
    left: -17px;
    width: 15px;
    border-color: var(--ink);
    box-shadow: 0 0 0 1px var(--panel);
  }
</style>
