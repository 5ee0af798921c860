<script lang="ts">
  import type { Snippet } from 'svelte';
  import { clampFraction } from '../../../viz/plots/axis';
  import type { Figure } from '../../../viz/plots/figure';
  import type { Drawing } from '../slot.svelte';
  import HeatReadout from './HeatReadout.svelte';
  import Plot from './Plot.svelte';
  import Readout from './Readout.svelte';
  import type { ReadoutFormat } from './Readout.svelte';
  import type { Zoom } from './zoom.svelte';

  interface Props {
    label: string;
    figure: Figure;
    zoom: Zoom;
    /** For curves. A heat map's readout goes by the titles of its axes. */
    format?: ReadoutFormat;
    marks?: Drawing['marks'];
    /** Laid over the plotting area, whose width and height it is given. */
    overlay?: Snippet<[number, number]>;
    onheight?(pixels: number): void;
  }

  let { label, figure, zoom, format, marks, overlay, onheight }: Props = $props();

  let areaWidth = $state(0);
  let areaHeight = $state(0);
  /** The pointer's place along each axis, from 0 to 1. */
  let pointer = $state.raw<{ x: number; y: number } | null>(null);
  let area = $state<HTMLElement>();
  $effect(() => onheight?.(areaHeight));

  function fractionAt({ clientX }: MouseEvent): number {
    return clampFraction((clientX - (area?.getBoundingClientRect().left ?? 0)) / areaWidth);
  }

  function point(event: PointerEvent): void {
    const y = ((area?.getBoundingClientRect().bottom ?? 0) - event.clientY) / areaHeight;
    pointer = event.buttons ? null : { x: fractionAt(event), y };
  }

  function raise(by: number): void {
    pointer = { x: pointer?.x ?? 0.5, y: clampFraction((pointer?.y ?? 0.5) + by) };
  }

  function turnWheel(event: WheelEvent): void {
    event.preventDefault();
    const sideways = event.shiftKey ? event.deltaY || event.deltaX : event.deltaX;
    if (Math.abs(sideways) >= Math.abs(event.deltaY)) zoom.pan(sideways / areaWidth);
    else zoom.scale(Math.exp(event.deltaY / 400), fractionAt(event));
  }

  function pressKey(event: KeyboardEvent): void {
    if (event.target !== area) return;
    if (event.key === '+' || event.key === '=') zoom.scale(1 / 1.5, 0.5);
    else if (event.key === '-') zoom.scale(1.5, 0.5);
    else if (event.key === 'ArrowLeft') zoom.pan(-0.1);
    else if (event.key === 'ArrowRight') zoom.pan(0.1);
    else if (event.key === 'Enter') pointer = pointer ? null : { x: 0.5, y: 0.5 };
    else if (event.key === 'ArrowUp' && figure.heat) raise(0.02);
    else if (event.key === 'ArrowDown' && figure.heat) raise(-0.02);
    else return;
    event.preventDefault();
  }
</script>

<Plot {figure} {marks} bind:areaWidth bind:areaHeight>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="area"
    role="group"
    tabindex="0"
    aria-label="{label}. Plus and minus zoom, the arrow keys pan, and Enter reads the values at the centre."
    bind:this={area}
    onwheel={turnWheel}
    onkeydown={pressKey}
    onpointermove={point}
    onblur={() => (pointer = null)}
    onpointerleave={() => (pointer = null)}
  >
    {@render overlay?.(areaWidth, areaHeight)}
    {#if pointer && figure.heat}
      <HeatReadout {figure} heat={figure.heat} {pointer} />
    {:else if pointer && format}
      <Readout {figure} {format} fraction={pointer.x} />
    {/if}
    {#if zoom.zoomed}
      <button class="button small" onclick={() => zoom.reset()}>Show all</button>
    {/if}
  </div>
</Plot>

<style>
  .area {
    height: 100%;
    touch-action: pan-y;
  }

  button {
    position: absolute;
    right: 4px;
    bottom: 4px;
    --control-height: 22px;
  }
</style>
