<script lang="ts">
  import type { HTMLAttributes } from 'svelte/elements';
  import type { FrequencyRange } from '../../../core/signal/bands';
  import { clampFraction, fractionOf, valueAt } from '../../../viz/plots/axis';
  import type { Axis } from '../../../viz/plots/axis';
  import { followDrag } from './drag';

  interface Props extends HTMLAttributes<HTMLDivElement> {
    axis: Axis;
    /** The one of a result's bands that is on show, in the axis's unit. */
    band: FrequencyRange;
    /** With the value on the axis, for a click and all through a drag. */
    onchoose(value: number): void;
    /** Follows `onchoose` for a click, with its place up the graph, from 0 to 1. */
    onpick?(height: number): void;
  }

  let { axis, band, onchoose, onpick, children, ...attributes }: Props = $props();

  const [left, right] = $derived(
    [band.low, band.high].map((edge) => clampFraction(fractionOf(axis, Math.max(axis.min, edge)))),
  );

  function press(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const { bottom, height } = event.currentTarget.getBoundingClientRect();
    const choose = (fraction: number): void => onchoose(valueAt(axis, fraction));
    function click(at: number): void {
      choose(at);
      onpick?.((bottom - event.clientY) / height);
    }
    followDrag(event, event.currentTarget, ({ to }) => choose(to), click);
  }
</script>

<div class="track" role="presentation" {...attributes} onpointerdown={press}>
  {#if right > left}
    <div class="band" style:left="{100 * left}%" style:width="{100 * (right - left)}%"></div>
  {/if}
  {@render children?.()}
</div>

<style>
  .track {
    position: absolute;
    inset: 0;
    cursor: pointer;
  }

  .band {
    position: absolute;
    height: 100%;
    border: solid var(--accent);
    border-width: 0 1px;
    background: var(--accent-wash);
  }
</style>
