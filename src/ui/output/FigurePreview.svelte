<script lang="ts">
  import type { Look } from '../../viz/output/figure';
  import type { Darkroom } from './darkroom.svelte';
  import { renderFigure } from './render';
  import type { Studio } from '../scene/studio';

  interface Props {
    studio: Studio;
    darkroom: Darkroom;
    position: number;
    look: Look;
  }

  let { studio, darkroom, position, look }: Props = $props();

  /** A figure is laid out alike at any size, so a small one shows what a large one will be. */
  const LONGEST_SIDE = 1160;

  let canvas: HTMLCanvasElement;

  const small = $derived.by(() => {
    const shrink = Math.min(1, LONGEST_SIDE / Math.max(look.width, look.height));
    const [width, height] = [look.width, look.height].map((side) => Math.round(side * shrink));
    return { ...look, width, height };
  });
  // svelte-ignore state_referenced_locally (it holds the place; drawing sets the size from then on)
  const { width, height } = small;

  $effect(() => {
    const request = [canvas, position, small] as const;
    const controller = new AbortController();
    const { signal } = controller;
    darkroom.watch(
      darkroom.queue(() => renderFigure(studio, ...request, signal)),
      signal,
    );
    return () => controller.abort();
  });
</script>

<div role="img" aria-label="Preview">
  <canvas bind:this={canvas} {width} {height}></canvas>
</div>

<style>
  div {
    display: flex;
    flex: 1 1 300px;
    align-items: center;
    justify-content: center;
    min-width: 0;
    height: min(352px, 52vw);
    padding: 8px;
    border-radius: var(--radius);
    background: var(--canvas);
  }

  canvas {
    max-width: 100%;
    max-height: 100%;
    background: repeating-conic-gradient(#fff 0 25%, #e4e7eb 0 50%) 0 0 / 16px 16px;
    box-shadow: 0 0 0 1px var(--line-strong);
  }
</style>
