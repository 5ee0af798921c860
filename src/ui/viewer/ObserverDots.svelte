<script lang="ts">
  import { vectorAt } from '../../core/geometry/vector';
  import { formatLevel } from '../../core/model/format-number';
  import { colourAt } from '../../viz/colour-maps';
  import type { ColourScale } from '../../viz/colour-scale';
  import { clampFraction } from '../../viz/plots/axis';
  import type { Scene } from '../../viz/scene';
  import type { Exploration } from '../state/exploration.svelte';
  import { pointName } from '../state/observers';

  interface Props {
    exploration: Exploration;
    scene: Scene;
    drawn: number;
    positions: Float64Array;
    levels: Float64Array | null;
    scale: ColourScale;
  }

  let { exploration, scene, drawn, positions, levels, scale }: Props = $props();

  /** More dots than this would run together, so only every so many is drawn. */
  const MOST_DOTS = 720;

  const { dataset, pins } = $derived(exploration);
  const count = $derived(positions.length / 3);
  const dots = $derived.by(() => {
    void drawn;
    const stride = Math.ceil(count / MOST_DOTS);
    const some = Array.from({ length: Math.ceil(count / stride) }, (_, at) => at * stride);
    // The pins come last, so that they lie on top.
    const points = [...some.filter((one) => !pins.has(one)), ...pins.list.map((pin) => pin.point)];
    return points.flatMap((point) => {
      const pixel = scene.pixelOf(vectorAt(positions, point));
      const pin = pins.list.find((one) => one.point === point);
      return pixel ? [{ point, pin, level: levels?.[point] ?? NaN, ...pixel }] : [];
    });
  });
  let hovered = $state(-1);
  const readout = $derived(dots.find(({ point }) => point === hovered));

  function colourOf(level: number): string {
    const fraction = clampFraction((level - scale.min) / (scale.max - scale.min));
    return Number.isNaN(fraction) ? 'grey' : colourAt(scale.map, fraction);
  }
</script>

<!-- The keyboard reaches every observer through the directivity and the table of levels. -->
<svg aria-hidden="true">
  {#each dots as { point, pin, level, x, y } (point)}
    <g
      role="presentation"
      transform="translate({x} {y})"
      onclick={() => pins.toggle(point)}
      onpointerenter={() => (hovered = point)}
      onpointerleave={() => (hovered = -1)}
    >
      {#if pin}<circle r="9" fill="var(--canvas)" stroke={pin.colour} stroke-width="2.5" />{/if}
      <circle r={count > 100 ? 3.5 : 5.5} fill={colourOf(level)} stroke="var(--ink-soft)" />
    </g>
  {/each}
</svg>
{#if readout}
  <div class="floating readout small" style:left="{readout.x}px" style:top="{readout.y}px">
    <b>{formatLevel(readout.level)} dB</b>
    <span class="soft">{pointName(dataset, readout.point)}</span>
  </div>
{/if}

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    stroke-width: 0.75;
    pointer-events: none;
  }

  g {
    cursor: pointer;
    pointer-events: all;
  }

  .readout {
    white-space: nowrap;
    translate: -50% calc(-100% - 12px);
  }
</style>
