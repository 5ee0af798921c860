<script lang="ts">
  import type { TablePreview } from '../../core/model/table-preview';

  let { table }: { table: TablePreview } = $props();

  const ROLES = { time: 'time', steps: 'step number', variable: 'signal', unused: 'not used' };
  const MOST_ROWS = 3;
  const MOST_COLUMNS = 60;

  const columns = $derived(table.columns.slice(0, MOST_COLUMNS));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<div class="preview small" tabindex="0">
  <table aria-label="The top of the table">
    <thead>
      <tr>
        {#each columns as { name, unit, role } (name)}
          <th class={role}>{name}{unit ? ` (${unit})` : ''}<span>{ROLES[role]}</span></th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows.slice(0, MOST_ROWS) as row, line (line)}
        <tr>
          {#each columns as { name, role }, at (name)}<td class={role}>{row[at]}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .preview {
    flex-basis: 100%;
    overflow-x: auto;
  }

  table {
    margin: 0 0 4px 23px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    border-spacing: 0;
    background: var(--panel);
    text-align: right;
    white-space: nowrap;
  }

  th,
  td {
    padding: 1px 10px;
  }

  th {
    padding-block: 3px;
    border-bottom: 1px solid var(--line);
    font-weight: 600;
  }

  span {
    margin-left: 6px;
    color: var(--ink-soft);
    font-weight: 400;
  }

  .time,
  .steps {
    background: var(--accent-wash);
  }

  .unused {
    color: var(--ink-soft);
  }
</style>
