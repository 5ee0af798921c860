<script lang="ts">
  import type { Snippet } from 'svelte';
  import { marginOf } from '../../../viz/plots/figure';
  import type { Figure } from '../../../viz/plots/figure';
  import { theme } from '../../services/theme.svelte';
  import { getSlot } from '../slot.svelte';
  import type { Drawing } from '../slot.svelte';
  import { loadLibrary } from './library.svelte';

  interface Props {
    figure: Figure;
    marks?: Drawing['marks'];
    /** Of the plotting area, in pixels. */
    areaWidth: number;
    areaHeight: number;
    /** Fills the plotting area. */
    children: Snippet;
  }

  let {
    figure,
    marks,
    areaWidth = $bindable(),
    areaHeight = $bindable(),
    children,
  }: Props = $props();

  const slot = getSlot();
  $effect(() => {
    slot.drawing = { figure, marks };
    return () => (slot.drawing = null);
  });

  const library = loadLibrary();
  let width = $state(0);
  let height = $state(0);
  const margin = $derived(marginOf(figure));
  $effect.pre(() => {
    areaWidth = width - margin.left - margin.right;
    areaHeight = height - margin.top - margin.bottom;
  });
  const palette = $derived({
    font: theme.token('--font'),
    fontSize: 11,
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
</script>

<div class="graph" bind:clientWidth={width} bind:clientHeight={height}>
  {#await library then loaded}
    <div class="plot" aria-hidden="true" {@attach plot(loaded)}></div>
    <div
      class="plot"
      style:inset="{margin.top}px {margin.right}px {margin.bottom}px {margin.left}px"
    >
      {@render children()}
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

  .plot {
    position: absolute;
  }
</style>
