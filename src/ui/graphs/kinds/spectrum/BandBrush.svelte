<script lang="ts">
  import { binsIn, binSpacing, fullRange } from '../../../../core/signal/bands';
  import type { Band, BinGrid, FrequencyRange } from '../../../../core/signal/bands';
  import { niceStep } from '../../../../viz/colour-scale';
  import { clampFraction, fractionOf, valueAt } from '../../../../viz/plots/axis';
  import type { Axis } from '../../../../viz/plots/axis';
  import type { Choices } from '../../../state/choices.svelte';
  import { followDrag } from '../../plot/drag';
  import type { Drag } from '../../plot/drag';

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

  /** What the band's bins really cover, which is what its level is the total of. */
  const summed = $derived(
    choices.summedRange && [choices.summedRange.low, choices.summedRange.high].map(place),
  );

  function bandAt(frequency: number): Band {
    const distance = ({ centre }: Band): number =>
      Math.abs(Math.log(centre / Math.max(bands[0].low, frequency)));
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

  function choose({ low, high }: FrequencyRange): void {
    if (low !== choices.band?.low || high !== choices.band.high) choices.band = { low, high };
  }

  /** From a frequency that stays as it is, to the pointer. */
  function stretch(fixed: number, fraction: number): void {
    const frequency = frequencyAt(fraction);
    const edge = snaps ? bandAt(frequency)[frequency > fixed ? 'high' : 'low'] : frequency;
    choose(holdingABin({ low: Math.min(fixed, edge), high: Math.max(fixed, edge) }));
  }

  function sweep(press: PointerEvent): void {
    function drag({ from, to }: Drag): void {
      const start = frequencyAt(from);
      stretch(snaps ? bandAt(start)[to > from ? 'low' : 'high'] : start, to);
    }
    followDrag(press, track, drag, (at) => choose(bandAt(valueAt(axis, at))));
  }

  function resize(press: PointerEvent, fixed: number): void {
    followDrag(press, track, ({ to }) => stretch(fixed, to));
  }

  /** The band keeps its width on the screen: its ratio on a logarithmic axis, else its hertz. */
  function slide(press: PointerEvent, { low, high }: FrequencyRange): void {
    const all = fullRange(grid);
    const [left, right] = [Math.max(low, axis.log ? all.low : 0), high].map((edge) =>
      fractionOf(axis, edge),
    );
    const [least, most] = [axis.log ? all.low : 0, all.high].map((end) => fractionOf(axis, end));
    followDrag(press, track, ({ from, to }) => {
      const shift = Math.min(
        Math.max(0, most - right),
        Math.max(Math.min(0, least - left), to - from),
      );
      const moved = { low: frequencyAt(left + shift), high: frequencyAt(right + shift) };
      if (!snaps) return choose(holdingABin(moved));
      const half = Math.sqrt(bands[0].high / bands[0].low);
      const first = bandAt(moved.low * half);
      choose({ low: first.low, high: Math.max(first.high, bandAt(moved.high / half).high) });
    });
  }
</script>

<!-- The band's limits and the buttons beside them do all this from the keyboard. -->
<div class="track" role="presentation" bind:this={track} onpointerdown={sweep}>
  {#if choices.band && span && span[1] > span[0]}
    {const band = $derived(choices.band)}
    {#if summed && !snaps}
      <div
        class="summed"
        style:left="{100 * summed[0]}%"
        style:width="{100 * (summed[1] - summed[0])}%"
      ></div>
    {/if}
    <div
      class={['band', { snaps }]}
      style:left="{100 * span[0]}%"
      style:width="{100 * (span[1] - span[0])}%"
    >
      <div
        class="edge low"
        role="presentation"
        onpointerdown={(press) => resize(press, band.high)}
      ></div>
      <div
        class="edge high"
        role="presentation"
        onpointerdown={(press) => resize(press, band.low)}
      ></div>
      <div
        class="grip"
        role="presentation"
        title="Drag to move the band"
        onpointerdown={(press) => slide(press, band)}
      ></div>
    </div>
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
  }

  .summed,
  .snaps {
    top: 0;
    bottom: 0;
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
</style>
