<script lang="ts">
  import { binsIn, binSpacing } from '../../core/signal/bands';
  import type { Band, BinGrid, FrequencyRange } from '../../core/signal/bands';
  import { clampFraction, fractionOf, valueAt } from '../../viz/plots/axis';
  import type { Axis } from '../../viz/plots/axis';
  import { niceStep } from '../../viz/colour-scale';
  import type { Choices } from '../state/choices.svelte';
  import { followDrag } from './drag';

  interface Props {
    choices: Choices;
    grid: BinGrid;
    axis: Axis;
    /** What a click chooses among. */
    bands: Band[];
    /** Whether a drag takes whole bands too. */
    snaps: boolean;
  }

  let { choices, grid, axis, bands, snaps }: Props = $props();

  let track: HTMLElement;
  const place = (frequency: number): number => clampFraction(fractionOf(axis, frequency));
  const span = $derived(choices.band && [place(choices.band.low), place(choices.band.high)]);

  function bandAt(fraction: number): Band {
    const distance = ({ centre }: Band): number =>
      Math.abs(Math.log(centre / Math.max(bands[0].low, valueAt(axis, fraction))));
    return bands.reduce((best, band) => (distance(band) < distance(best) ? band : best));
  }

  /** No more digits than the pointer can tell apart. */
  function frequencyAt(fraction: number): number {
    const step = niceStep(valueAt(axis, fraction + 0.01) - valueAt(axis, fraction), 5);
    return Number((step * Math.round(valueAt(axis, fraction) / step)).toPrecision(10));
  }

  /** A band between two bins would be empty, so it grows to take in the nearer one. */
  function holdingABin({ low, high }: FrequencyRange): FrequencyRange {
    const { start, end } = binsIn({ low, high }, grid);
    if (end > start) return { low, high };
    const spacing = binSpacing(grid);
    const bin = Math.max(1, Math.min(Math.round((low + high) / 2 / spacing), grid.width >> 1));
    return { low: (bin - 0.5) * spacing, high: (bin + 0.5) * spacing };
  }

  function choose(one: number, other: number, whole = snaps): void {
    const [left, right] = [Math.min(one, other), Math.max(one, other)];
    const { low, high } = whole
      ? { low: bandAt(left).low, high: bandAt(right).high }
      : holdingABin({ low: frequencyAt(left), high: frequencyAt(right) });
    if (low !== choices.band?.low || high !== choices.band.high) choices.band = { low, high };
  }

  /** A hair inside an edge, so that snapping keeps the band within rather than its neighbour. */
  const INSIDE = 1e-6;

  function sweep(press: PointerEvent): void {
    followDrag(
      press,
      track,
      ({ from, to }) => choose(from, to),
      (at) => choose(at, at, true),
    );
  }

  function resize(press: PointerEvent, fixed: number): void {
    followDrag(press, track, ({ to }) => choose(fixed + Math.sign(to - fixed) * INSIDE, to));
  }

  function slide(press: PointerEvent, [left, right]: number[]): void {
    followDrag(press, track, ({ from, to }) => {
      const shift = Math.min(1 - right, Math.max(-left, to - from));
      const inset = snaps ? (place(bandAt(left + INSIDE).high) - left) / 2 : 0;
      choose(left + shift + inset, right + shift - inset);
    });
  }
</script>

<!-- The band's limits and the buttons beside them do all this from the keyboard. -->
<div class="track" role="presentation" bind:this={track} onpointerdown={sweep}>
  {#if span && span[1] > span[0]}
    {@const [left, right] = span}
    <div class="band" style:left="{100 * left}%" style:width="{100 * (right - left)}%">
      <div
        class="edge low"
        role="presentation"
        onpointerdown={(press) => resize(press, right)}
      ></div>
      <div
        class="edge high"
        role="presentation"
        onpointerdown={(press) => resize(press, left)}
      ></div>
      <div
        class="grip"
        role="presentation"
        title="Drag to move the band"
        onpointerdown={(press) => slide(press, [left, right])}
      ></div>
    </div>
  {:else if !span}
    <p class="small soft">Drag across the spectrum to choose a band</p>
  {/if}
</div>

<style>
  .track {
    position: absolute;
    inset: 0;
    cursor: crosshair;
  }

  .track > *,
  .band > * {
    position: absolute;
  }

  .band {
    top: 0;
    bottom: 0;
    border: solid var(--accent);
    border-width: 0 1px;
    background: var(--accent-wash);
  }

  .edge {
    top: 0;
    bottom: 0;
    width: 9px;
    cursor: ew-resize;
  }

  .low {
    left: -5px;
  }

  .high {
    right: -5px;
  }

  .grip {
    inset: auto -1px -6px;
    height: 16px;
    border: solid transparent;
    border-width: 4px 0 6px;
    background: var(--accent) padding-box;
    cursor: grab;
  }

  p {
    bottom: 4px;
    left: 8px;
    padding: 0 4px;
    border-radius: 4px;
    background: var(--veil);
    pointer-events: none;
  }
</style>
