<script lang="ts">
  import { AXES } from '../../core/geometry/vector';
  import { wholeBetween } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import type { Look } from '../state/look.svelte';

  let { look }: { look: Look } = $props();

  type Side = 'min' | 'max';

  function setSide(side: Side, axis: number, value: number): void {
    look.region = { ...look.region, [side]: look.region[side].with(axis, value) };
  }

  function check(side: Side, axis: number, value: number): string {
    const ordered = side === 'min' ? value < look.region.max[axis] : value > look.region.min[axis];
    return ordered ? '' : 'The region must end above where it starts.';
  }
</script>

<details>
  <summary class="soft">Region and resolution</summary>
  <dl class="facts">
    {#each AXES as axis (axis)}
      <dt title="Where the grid starts and ends. A smaller region shows finer structures.">
        {'xyz'[axis]}
      </dt>
      <dd class="row">
        {#each ['min', 'max'] as const as side (side)}
          <NumberField
            label="Region {'xyz'[axis]} {side === 'min' ? 'from' : 'to'}"
            unit="m"
            digits={4}
            value={Number(look.region[side][axis].toFixed(7))}
            check={(value) => check(side, axis, value)}
            onchange={(value) => setSide(side, axis, value)}
            onclear={() => setSide(side, axis, look.bounds[side][axis])}
          />
        {/each}
      </dd>
    {/each}
    <dt title="Grid points along the region's longest side">Resolution</dt>
    <dd>
      <NumberField
        label="Resolution"
        unit="points"
        size={3}
        value={look.resolution}
        check={wholeBetween(8, 256)}
        onchange={(to) => (look.resolution = to)}
      />
    </dd>
  </dl>
</details>

<style>
  summary {
    cursor: pointer;
  }

  dl {
    margin-top: 6px;
  }

  dd {
    gap: 4px;
  }
</style>
