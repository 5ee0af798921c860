<script lang="ts">
  import type { TablePreview } from '../../core/model/table-preview';
  import { toSI } from '../../core/model/units';
  import type { Entry } from '../state/entry.svelte';
  import { reread } from './reread';

  let { entry, table }: { entry: Entry; table: TablePreview } = $props();

  const UNITS = ['s', 'ms', 'µs', 'min', 'h'];

  const column = $derived(table.columns.find(({ role }) => role === 'time' || role === 'steps'));
  const unit = $derived.by(() => {
    if (column?.role === 'steps') return 'steps';
    const told = entry.node.kind === 'measurement' ? entry.node.reading.timeUnit : undefined;
    const written = toSI(told ?? (column?.unit || 's')).scale;
    return UNITS.find((name) => toSI(name).scale === written) ?? 's';
  });

  /** Afterwards the menu shows what was read, which is the old choice if the new one failed. */
  async function choose(
    menu: HTMLSelectElement,
    shown: string,
    timeColumn: string,
    timeUnit?: string,
  ): Promise<void> {
    menu.value = shown;
    await reread(entry, { timeColumn, timeUnit, stretch: undefined });
  }
</script>

<span class="time-column">
  <select
    aria-label="Time column"
    value={column?.name ?? ''}
    onchange={({ currentTarget: menu }) => choose(menu, column?.name ?? '', menu.value)}
  >
    <option value="">None</option>
    {#each table.columns as { name } (name)}<option value={name}>{name}</option>{/each}
  </select>
  {#if column}
    <select
      class="unit"
      aria-label="Unit of the time column"
      value={unit}
      onchange={({ currentTarget: menu }) => choose(menu, unit, column.name, menu.value)}
    >
      {#each [...UNITS, 'steps'] as name (name)}<option>{name}</option>{/each}
    </select>
  {/if}
</span>

<style>
  .time-column {
    display: flex;
    gap: 4px;
    max-width: 220px;
  }

  .unit {
    flex: none;
  }
</style>
