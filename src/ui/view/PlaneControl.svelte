<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Box } from '../../core/geometry/bounds';
  import { addScaled, AXES, dot } from '../../core/geometry/vector';
  import IconButton from '../controls/IconButton.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { focusHeadingAfter } from '../controls/rescue-focus';
  import Segmented from '../controls/Segmented.svelte';
  import Slider from '../controls/Slider.svelte';
  import { planeOf } from '../state/look.svelte';
  import type { PlaneSetting } from '../state/look.svelte';

  interface Props {
    name: string;
    plane: PlaneSetting;
    bounds: Box;
    onremove(): void;
  }

  let { name, plane = $bindable(), bounds, onremove }: Props = $props();

  const NORMALS = (['x', 'y', 'z', 'free'] as const).map((value) => ({
    value,
    label: value,
    hint: value === 'free' ? 'At any angle' : `At right angles to ${value}`,
  }));

  const { normal } = $derived(planeOf(plane));
  const offset = $derived(dot(plane.point, normal));
  /** The offsets at which the plane still touches the data's box. */
  const [min, max] = $derived(
    [Math.min, Math.max].map((pick) =>
      AXES.reduce<number>(
        (sum, axis) => sum + pick(normal[axis] * bounds.min[axis], normal[axis] * bounds.max[axis]),
        0,
      ),
    ),
  );

  function move(to: number): void {
    plane.point = addScaled(plane.point, normal, to - offset);
  }

  function remove(click: { currentTarget: HTMLElement }): void {
    onremove();
    focusHeadingAfter(click);
  }
</script>

<div class="plane" role="group" aria-label={name}>
  <div class="row">
    <span class="spacer">{name}</span>
    <Segmented label="Normal" options={NORMALS} bind:value={plane.axis} />
    <IconButton icon={X} label="Remove {name.toLowerCase()}" onclick={remove} />
  </div>
  <div class="row" title="Where the plane lies along its normal">
    <Slider label="Slide" {min} {max} bind:value={() => offset, move} />
    <NumberField
      label="Position"
      unit="m"
      digits={4}
      value={Number(offset.toFixed(9))}
      onchange={move}
    />
  </div>
  {#if plane.axis === 'free'}
    <dl class="facts wide">
      <dt title="The normal's direction about z, from x">Turn</dt>
      <dd>
        <Slider
          label="Turn about z"
          min={-180}
          max={180}
          step={1}
          text="{plane.azimuth}°"
          bind:value={plane.azimuth}
        />
      </dd>
      <dt title="The normal's angle above the x–y plane">Tilt</dt>
      <dd>
        <Slider
          label="Tilt towards z"
          min={-90}
          max={90}
          step={1}
          text="{plane.elevation}°"
          bind:value={plane.elevation}
        />
      </dd>
    </dl>
  {/if}
</div>

<style>
  .plane {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 6px 4px 6px 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    --control-height: 24px;
  }

  .plane > :not(:first-child) {
    padding-right: 6px;
  }
</style>
