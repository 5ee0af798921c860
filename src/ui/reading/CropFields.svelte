<script lang="ts">
  import type { Box } from '../../core/geometry/bounds';
  import { AXES } from '../../core/geometry/vector';
  import { formatNumber } from '../../core/model/format-number';
  import NumberField from '../controls/NumberField.svelte';

  interface Props {
    bounds: Box;
    crop: Box | undefined;
    onchange(crop: Box | undefined): void;
  }

  let { bounds, crop, onchange }: Props = $props();

  const box = $derived(crop ?? bounds);
  const axes = $derived(AXES.filter((axis) => bounds.min[axis] < bounds.max[axis]));

  function set(side: keyof Box, axis: number, limit: number): void {
    const next = { ...box, [side]: box[side].with(axis, limit) };
    const isWhole = AXES.every(
      (each) => next.min[each] <= bounds.min[each] && next.max[each] >= bounds.max[each],
    );
    onchange(isWhole ? undefined : next);
  }
</script>

{#snippet limit(side: keyof Box, axis: number)}
  <NumberField
    label="Crop {'xyz'[axis]} {side === 'min' ? 'from' : 'to'}"
    digits={4}
    size={8}
    value={box[side][axis]}
    onchange={(to) => set(side, axis, to)}
    onclear={() => set(side, axis, bounds[side][axis])}
  />
{/snippet}

{#each axes as axis (axis)}
  <span class="soft">Crop {'xyz'[axis]}</span>
  <div class="row">
    {@render limit('min', axis)}
    <span class="soft">to</span>
    {@render limit('max', axis)}
    <span class="soft small">
      of {formatNumber(bounds.min[axis])} to {formatNumber(bounds.max[axis])} m
    </span>
  </div>
{/each}

<style>
  .row {
    flex-wrap: wrap;
    row-gap: 4px;
  }
</style>
