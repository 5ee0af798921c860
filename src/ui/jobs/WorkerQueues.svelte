<script lang="ts">
  import { listedJob } from '../../core/jobs/log';
  import type { QueueRow } from '../../core/jobs/queue';
  import { pool } from '../services/jobs.svelte';

  const STATES = ['running', 'queued', 'held'] as const;

  function count(rows: QueueRow[], state: QueueRow['state']): number {
    return rows.reduce((sum, row) => sum + (row.state === state ? row.count : 0), 0);
  }

  /** Interactive tasks come and go too fast to be read, so they are only counted. */
  function byTask(queue: QueueRow[]): [string, QueueRow[]][] {
    const groups: Record<string, QueueRow[]> = {};
    for (const row of queue)
      if (listedJob(row.job)) (groups[`Job ${row.job}: ${row.name}`] ??= []).push(row);
    return Object.entries(groups);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<div class="workers small" role="group" aria-label="Workers' queues" tabindex="0">
  <table>
    <thead>
      <tr class="soft">
        <th scope="col">Tasks</th>
        {#each STATES as state (state)}<th scope="col" class="state">{state}</th>{/each}
      </tr>
    </thead>
    {#each pool.queues as queue, index (index)}
      <tbody>
        <tr class="worker">
          <th scope="row">Worker {index + 1}</th>
          {#if queue}
            {#each STATES as state (state)}<td>{count(queue, state)}</td>{/each}
          {:else}
            <td colspan="3" class="soft">starts when needed</td>
          {/if}
        </tr>
        {#each byTask(queue ?? []) as [title, rows] (title)}
          <tr class="soft">
            <th scope="row" class="truncate" {title}>{title}</th>
            {#each STATES as state (state)}<td>{count(rows, state) || ''}</td>{/each}
          </tr>
        {/each}
      </tbody>
    {/each}
  </table>
</div>

<style>
  .workers {
    padding: 4px 14px 8px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
    background: var(--well);
  }

  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }

  th {
    font-weight: 400;
    text-align: left;
  }

  td,
  .state {
    text-align: right;
  }

  .state {
    width: 54px;
    text-transform: capitalize;
  }

  thead th,
  .worker > * {
    padding-top: 5px;
  }

  .worker th {
    font-weight: 600;
  }
</style>
