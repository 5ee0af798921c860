<script lang="ts">
  import type { Entry } from '../state/entry.svelte';
  import ColumnPreview from './ColumnPreview.svelte';
  import Strip from './Strip.svelte';
  import TimeColumn from './TimeColumn.svelte';

  let { entry }: { entry: Entry } = $props();

  const { table } = $derived(entry.dataset);
  const { settled } = $derived(entry);
  const showsColumns = $derived(entry.display.columns || (table?.doubt && !settled.has('columns')));

  function acceptColumns(): void {
    settled.add('columns');
    entry.display.columns = false;
  }
</script>

{#if table && showsColumns}
  <Strip label="Columns" onsubmit={acceptColumns}>
    {table.doubt || 'This is how the columns were read.'}
    {#snippet answers()}
      <span class="soft">Time</span>
      <TimeColumn {entry} {table} />
      <button class="button primary">Looks right</button>
    {/snippet}
    {#snippet below()}<ColumnPreview {table} />{/snippet}
  </Strip>
{/if}
