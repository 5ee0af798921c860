<script lang="ts">
  import { tick } from 'svelte';
  import type { GraphName } from './settings.svelte';
  import { getSlot } from './slot.svelte';

  const { index, kind, kinds, settings } = getSlot();
  const id = `graph-kind-${index}`;

  async function choose(chosen: GraphName): Promise<void> {
    // Set afresh, since the latest choice wins where two places ask for one graph.
    settings.kinds.delete(index);
    settings.kinds.set(index, chosen);
    // The new graph has a chooser of its own, which must keep the keyboard.
    await tick();
    document.getElementById(id)?.focus();
  }
</script>

<select
  {id}
  class="heading"
  aria-label="Kind of graph"
  title="Kind of graph"
  bind:value={() => kind, choose}
>
  {#each kinds() as { value, label } (value)}<option {value}>{label}</option>{/each}
</select>

<style>
  select {
    flex: none;
    margin-left: -9px;
    border-color: transparent;
    cursor: pointer;
    field-sizing: content;
  }

  select:hover {
    border-color: var(--line-strong);
  }

  option {
    color: var(--ink);
    font-size: var(--text-body);
    letter-spacing: 0;
    text-transform: none;
  }
</style>
