<script lang="ts">
  import type { Snippet } from 'svelte';
  import { clampFraction, MARGIN } from '../../viz/plots/axis';
  import type { Figure } from '../../viz/plots/figure';
  import { theme } from '../state/theme.svelte';
  import Readout from './Readout.svelte';
  import type { ReadoutFormat } from './Readout.svelte';
  import type { Zoom } from './zoom.svelte';

  interface Props {
    label: string;
    figure: Figure;
    zoom: Zoom;
    format: ReadoutFormat;
    /** Laid over the plotting area, whose width and height it is given. */
    overlay?: Snippet<[number, number]>;
    onheight?(pixels: number): void;
  }

  let { label, figure, zoom, format, overlay, onheight }: Props = $props();

  const library = import('../../viz/plots/plot');
  let width = $state(0);
  let height = $state(0);
  /** The pointer's place along the x axis, from 0 to 1. */
  let pointer = $state<number | null>(null);
  let area = $state<HTMLElement>();
  const areaWidth = $derived(width - MARGIN.left - MARGIN.right);
  const areaHeight = $derived(height - MARGIN.top - MARGIN.bottom);
  $effect(() => onheight?.(areaHeight));
  const palette = $derived({
    font: theme.token('--font'),
    text: theme.token('--ink-soft'),
    grid: theme.token('--line'),
    frame: theme.token('--line-strong'),
  });

  function plot({ drawFigure, clearFigure }: Awaited<typeof library>) {
    return (element: HTMLElement) => {
      $effect(() => {
        if (areaWidth < 20 || areaHeight < 20) return;
        const drawing = [figure, palette, { width, height }] as const;
        // At most once for each picture on the screen, however fast the figure changes.
        const request = requestAnimationFrame(() => drawFigure(element, ...drawing));
        return () => cancelAnimationFrame(request);
      });
      return () => clearFigure(element);
    };
  }

  function fractionAt({ clientX }: MouseEvent): number {
    return clampFraction((clientX - (area?.getBoundingClientRect().left ?? 0)) / areaWidth);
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
    else return;
    event.preventDefault();
  }
</script>

<div class="graph" bind:clientWidth={width} bind:clientHeight={height}>
  {#await library then loaded}
    <div class="plot" aria-hidden="true" {@attach plot(loaded)}></div>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      class="area"
      role="group"
      tabindex="0"
      aria-label="{label}. Plus and minus zoom, and the arrow keys pan."
      bind:this={area}
      style:inset="{MARGIN.top}px {MARGIN.right}px {MARGIN.bottom}px {MARGIN.left}px"
      onwheel={turnWheel}
      onkeydown={pressKey}
      onpointermove={(event) => (pointer = event.buttons ? null : fractionAt(event))}
      onpointerleave={() => (pointer = null)}
    >
      {@render overlay?.(areaWidth, areaHeight)}
      {#if pointer !== null}<Readout {figure} {format} fraction={pointer} />{/if}
      {#if zoom.zoomed}
        <button class="button small" onclick={() => zoom.reset()}>Show all</button>
      {/if}
    </div>
  {:catch}
    <div class="placeholder" role="alert">
      <p>The graphs could not be loaded. Check the connection and reload the page.</p>
    </div>
  {/await}
</div>

<style>
  .graph {
    position: relative;
    height: 100%;
    overflow: hidden;
    user-select: none;
  }

  .plot,
  .area {
    position: absolute;
  }

  .area {
    touch-action: pan-y;
  }

  button {
    position: absolute;
    right: 4px;
    bottom: 4px;
    --control-height: 22px;
  }
</style>
