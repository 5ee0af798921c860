<script lang="ts">
  import { getSlot } from '../slot.svelte';

  const slot = getSlot();
  const { chooserId: id, kind, kinds } = slot;
</script>

<select
  {id}
  class="heading"
  aria-label="Kind of graph"
  title="Kind of graph"
  bind:value={() => kind.name, (chosen) => slot.become(chosen)}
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
