<script lang="ts">
  import Scissors from '@lucide/svelte/icons/scissors';
  import { clampFraction, fractionOf, valueAt } from '../../../../viz/plots/axis';
  import type { Axis } from '../../../../viz/plots/axis';
  import { followDrag } from '../../plot/drag';
  import { FEWEST_FRAMES } from '../../../state/choices.svelte';
  import type { Exploration } from '../../../state/exploration.svelte';

  interface Props {
    exploration: Exploration;
    axis: Axis;
    /** Where the first frame lies on the axis, and how far apart the frames are. */
    start: number;
    step: number;
  }

  let { exploration, axis, start, step }: Props = $props();

  const { entry, dataset, startUp } = $derived(exploration);
  let track: HTMLElement;
  let dragged = $state<number | null>(null);
  const frames = $derived(dragged ?? startUp);
  const edge = $derived(clampFraction(fractionOf(axis, start + frames * step)));

  function drag(press: PointerEvent): void {
    followDrag(press, track, ({ to }) => {
      const frame = Math.round((valueAt(axis, to) - start) / step);
      dragged = Math.max(0, Math.min(dataset.time.frames - FEWEST_FRAMES, frame));
    });
  }

  function release(): void {
    if (dragged) entry.adjust({ trim: (entry.corrections.trim ?? 0) + dragged });
    dragged = null;
  }
</script>

<!-- The inspector's "Starts at" does this from the keyboard. -->
<div
  class="track"
  role="presentation"
  bind:this={track}
  onpointerup={release}
  onpointercancel={() => (dragged = null)}
>
  <div class={['cut', { empty: frames === 0 }]} style:width="{100 * edge}%">
    <div class="handle" role="presentation" title="Drag to trim the start" onpointerdown={drag}>
      <Scissors size={12} />
    </div>
  </div>
</div>

<style>
  .track {
    position: absolute;
    inset: 0;
    pointer-events: none;
  }

  .cut {
    position: relative;
    height: 100%;
    border-right: 1px solid var(--caution);
    background: color-mix(in srgb, var(--caution) 14%, transparent);
  }

  .empty {
    border-color: transparent;
  }

  .handle {
    position: absolute;
    top: 0;
    left: 100%;
    display: grid;
    width: 20px;
    height: 20px;
    border: 1px solid var(--line-strong);
    border-radius: 0 var(--radius) var(--radius) 0;
    background: var(--panel);
    color: var(--ink-soft);
    cursor: ew-resize;
    pointer-events: auto;
    touch-action: none;
    place-content: center;
  }

  .handle:hover {
    color: var(--caution);
  }
</style>
